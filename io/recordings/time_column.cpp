#include "io/recordings/time_column.h"

#include "core/text/text.h"
#include "io/recordings/time_axis.h"

namespace plethora {
namespace {

/// Whether the values all but never fall, and end above their start.
bool climbs(const std::vector<double>& values) {
    Index falls = 0;
    for (std::size_t i = 1; i < values.size() && falls <= std::ssize(values) / 100; ++i)
        falls += values[i] < values[i - 1] ? 1 : 0;
    return values.size() > 1 && values.back() > values.front() && falls <= std::ssize(values) / 100;
}

bool countsRows(const Column& column) {
    return column.unit.empty() && usualStep(column.values) == 1 && climbs(column.values) &&
           !hasWord(column.name, "s ms msec millis milliseconds sec seconds");
}

bool isNamedAsTime(const Column& column) {
    const std::vector<std::string> words = wordsOf(column.name);
    const bool shortName =
        !words.empty() &&
        hasWord(words[0], "t ts s ms sec secs seconds millis milliseconds elapsed zeit temps tiempo");
    return lowered(column.name).find("time") != std::string::npos || (shortName && climbs(column.values));
}

/// A clock with no name must rise steadily. A pulse rate or a temperature may never fall either, but is flat for
/// long and then moves by whole steps.
bool risesAsAClock(const Column& column, bool hasRival) {
    const std::vector<double>& values = column.values;
    Index rises = 0;
    Index longestHold = 0;
    for (Index i = 1, since = 0; i < std::ssize(values); ++i) {
        since = values[i] > values[i - 1] ? 0 : since + 1;
        rises += since == 0 ? 1 : 0;
        longestHold = std::max(longestHold, since);
    }
    if (2 * rises > std::ssize(values) - 1)
        return true;
    return !hasRival && longestHold * rises < 20 * std::ssize(values) &&
           !hasWord(column.name, "rate hr bpm pulse spo temp temperature steps battery");
}

/// Higher for a better clock. A device's own count is steadier than the clock of the phone that logged it.
int rankOf(const Column& column) {
    const bool hasHoles = std::ranges::any_of(column.values, [](double value) { return std::isnan(value); });
    if (!(hasHoles ? climbs(knownValues(column.values)) : climbs(column.values)))
        return column.type == ColumnType::Stamp ? 1 : 0;
    return column.type == ColumnType::Stamp ? 2 : 3;
}

std::optional<double> secondsNamedIn(const std::string& named) {
    if (named.find("µs") != std::string::npos || named.find("μs") != std::string::npos ||
        hasWord(named, "us usec micros microseconds"))
        return 1e-6;
    if (hasWord(named, "ns nanos nanoseconds"))
        return 1e-9;
    if (hasWord(named, "ms msec millis milliseconds"))
        return 1e-3;
    if (hasWord(named, "s sec secs seconds"))
        return 1;
    if (hasWord(named, "min minutes"))
        return 60;
    return std::nullopt;
}

} // namespace

std::vector<double> knownValues(const std::vector<double>& values) {
    std::vector<double> known;
    std::ranges::copy_if(values, std::back_inserter(known), [](double value) { return !std::isnan(value); });
    return known;
}

ColumnUses findColumnUses(const Table& table, std::optional<std::size_t> named, const ImportSettings& settings) {
    const std::vector<Column>& columns = table.columns;
    const bool isAlone = columns.size() == 1;
    const auto isClock = [](const Column& column) {
        return !column.values.empty() && (column.type == ColumnType::Stamp || isNamedAsTime(column)) &&
               rankOf(column) >= 2;
    };
    const auto isBetter = [&](const Column& column, const Column& best) {
        return settings.guessesAsToday()
                   ? rankOf(column) > rankOf(best)
                   : best.type == ColumnType::Stamp && column.type == ColumnType::Number && climbs(column.values);
    };
    ColumnUses found{std::vector(columns.size(), ColumnUse::None)};
    bool isFirst = true;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const Column& column = columns[i];
        if (std::ranges::all_of(column.values, [](double value) { return std::isnan(value); }) ||
            (!isAlone && i != named && column.type == ColumnType::Number && countsRows(column)))
            continue;
        const auto leads = [&] {
            return isFirst && climbs(column.values) &&
                   (!settings.guessesAsToday() ||
                    risesAsAClock(column, std::any_of(columns.begin() + i + 1, columns.end(), isClock)));
        };
        const bool isTime =
            i == named || column.type == ColumnType::Stamp || (!isAlone && (isNamedAsTime(column) || leads()));
        found.uses[i] = isTime ? ColumnUse::Time : ColumnUse::Signal;
        if (isTime && (named ? i == named : !found.time || isBetter(column, columns[*found.time])))
            found.time = i;
        isFirst = false;
    }
    return found;
}

// With no unit named, the step tells: from 10 to 9999 Hz, only one of s, ms, us and ns fits.
double secondsPerUnit(const Column& column, const ImportSettings& settings, std::vector<std::string>& warnings) {
    if (column.type == ColumnType::Stamp)
        return 1;
    const std::string named = !settings.timeUnit.empty() ? settings.timeUnit
                              : column.unit.empty()      ? column.name
                                                         : column.unit;
    // PhysioNet gives the unit of a column that counts samples as "0.008 sec".
    const double factor = settings.guessesAsToday() ? cellNumber(named.substr(0, named.find(' '))).value_or(0) : 0;
    if (const auto seconds = secondsNamedIn(named))
        return *seconds * (factor > 0 && usualStep(column.values) == 1 ? factor : 1);
    const double step = usualStep(column.values);
    if (step <= 0.1001)
        return 1;
    for (const auto& [unit, name] : {std::pair{1e-3, "milli"}, std::pair{1e-6, "micro"}, std::pair{1e-9, "nano"}}) {
        if (step * unit <= 0.1001) {
            warnings.push_back(std::string("The time column names no unit; by its steps it is in ") + name +
                               "seconds.");
            return unit;
        }
    }
    throw BadStamps("has steps that fit no unit of time");
}

void fillStamps(std::vector<double>& stamps) {
    if (std::ranges::none_of(stamps, [](double stamp) { return std::isnan(stamp); }))
        return;
    std::vector<Index> known;
    for (Index i = 0; i < std::ssize(stamps); ++i)
        if (!std::isnan(stamps[i]))
            known.push_back(i);
    if (known.size() < 2)
        throw BadStamps("is empty");
    std::size_t next = 1;
    for (Index i = 0; i < std::ssize(stamps); ++i) {
        if (i > known[next] && next + 1 < known.size())
            ++next;
        const Index a = known[next - 1];
        const Index b = known[next];
        if (std::isnan(stamps[i]))
            stamps[i] = std::lerp(stamps[a], stamps[b], static_cast<double>(i - a) / static_cast<double>(b - a));
    }
}

} // namespace plethora
