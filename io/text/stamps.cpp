#include "io/text/stamps.h"

#include "core/text/text.h"

#include <algorithm>
#include <chrono>

namespace plethora {
namespace {

using Date = std::array<int, 3>;
constexpr double daySeconds = 86400;

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

/// The three numbers of a date as they are written; a month's name counts as its number.
std::optional<Date> parseDate(std::string_view text) {
    constexpr std::string_view months = "jan feb mar apr may jun jul aug sep oct nov dec";
    Date date{};
    std::size_t count = 0;
    for (std::size_t i = 0; i < text.size();) {
        int value = 0;
        if (isDigit(text[i])) {
            for (; i < text.size() && isDigit(text[i]); ++i)
                value = std::min(value * 10 + (text[i] - '0'), 99999);
        } else {
            const std::size_t end = std::min(text.find_first_not_of("abcdefghijklmnopqrstuvwxyz", i), text.size());
            const std::size_t month = end >= i + 3 ? months.find(text.substr(i, 3)) : std::string_view::npos;
            i = std::max(end, i + 1);
            if (month == std::string_view::npos)
                continue;
            value = static_cast<int>(month / 4) + 1;
        }
        if (count == date.size())
            return std::nullopt;
        date.at(count++) = value;
    }
    return count == date.size() ? std::optional(date) : std::nullopt;
}

/// The fewest days from one date to another under any order of their fields; forward, if there is such a reading.
std::optional<long> daysBetween(Date from, Date to) {
    using namespace std::chrono;
    std::optional<long> best;
    for (const Date order : {Date{0, 1, 2}, Date{2, 1, 0}, Date{2, 0, 1}}) {
        const auto civil = [&](Date d) {
            return year(std::min(d.at(order[0]), 9999)) / std::min(d.at(order[1]), 99) /
                   std::min(d.at(order[2]), 99);
        };
        if (!civil(from).ok() || !civil(to).ok())
            continue;
        const long step = (sys_days(civil(to)) - sys_days(civil(from))).count();
        if (!best || (step > 0 && (*best < 0 || step < *best)))
            best = step;
    }
    return best;
}

/// Takes a zone such as "z", "utc" or "+01:00" off the start of `rest`, and gives its offset.
double takeZoneSeconds(std::string_view& rest) {
    for (const std::string_view name : {"z", "utc", "gmt"})
        if (rest.starts_with(name))
            rest.remove_prefix(name.size());
    if (rest.size() < 3 || (rest[0] != '+' && rest[0] != '-'))
        return 0;
    const double hours = parseNumber(rest.substr(1, 2)).value_or(0);
    const double minutes = rest.size() >= 5 ? parseNumber(rest.substr(rest.size() - 2)).value_or(0) : 0;
    const double offset = (rest[0] == '-' ? -60 : 60) * (hours * 60 + minutes);
    rest = {};
    return offset;
}

} // namespace

std::optional<double> StampReader::read(std::string_view cell) {
    if (cell.starts_with('[') && cell.ends_with(']'))
        cell = cell.substr(1, cell.size() - 2);
    const std::string lower = lowered(cell);
    const std::string_view text = lower;
    std::size_t begin = text.find(':');
    if (begin == std::string_view::npos)
        return std::nullopt;
    while (begin > 0 && isDigit(text[begin - 1]))
        --begin;
    const std::size_t end = std::min(text.find_first_not_of("0123456789:.,", begin), text.size());
    std::optional<double> clock = parseElapsed(text.substr(begin, end - begin));
    if (!clock)
        return std::nullopt;

    std::string_view after = trimmed(text.substr(end));
    if (after.starts_with("am") || after.starts_with("pm")) {
        *clock += (*clock >= daySeconds / 2 ? -daySeconds / 2 : 0) + (after[0] == 'p' ? daySeconds / 2 : 0);
        after = trimmed(after.substr(2));
    }
    const double zone = takeZoneSeconds(after);
    const std::string dateText = std::string(text.substr(0, begin)) + " " + std::string(after);
    if (trimmed(dateText).empty()) {
        if (*clock < m_previousClockS - daySeconds / 2)
            m_midnightS += daySeconds;
        m_previousClockS = *clock;
    } else {
        const auto date = parseDate(dateText);
        if (!date)
            return std::nullopt;
        if (date != m_date) {
            const auto days = daysBetween(m_date.value_or(*date), *date);
            if (!days)
                return std::nullopt;
            m_midnightS += static_cast<double>(*days) * daySeconds;
            m_date = date;
        }
    }
    return m_midnightS + *clock - zone;
}

bool isStamp(std::string_view cell) {
    return StampReader().read(cell).has_value();
}

} // namespace plethora
