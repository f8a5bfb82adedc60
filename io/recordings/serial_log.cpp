// What a microcontroller prints: "red=76120, ir=98299", "R[76120] IR[98299]", or one such pair on each line.

#include "core/text/text.h"
#include "io/base/limits.h"
#include "io/recordings/text_input.h"
#include "io/recordings/time_column.h"
#include "io/text/stamps.h"

namespace plethora {
namespace {

using Pairs = std::vector<std::pair<std::string_view, double>>;

/// The Arduino monitor puts this between its own clock and each line.
constexpr std::string_view monitorArrow = " -> ";

/// None unless the line holds only such pairs, and perhaps words after them.
Pairs pairsIn(std::string_view line) {
    constexpr std::string_view separators = " \t,;|]>";
    if (const std::size_t arrow = line.find(monitorArrow); arrow != std::string_view::npos)
        line.remove_prefix(arrow + monitorArrow.size());
    Pairs pairs;
    for (std::size_t at = line.find_first_not_of(separators); at != std::string_view::npos;) {
        if (!pairs.empty() &&
            line.find_first_of("0123456789=:[", at) == std::string_view::npos) // such as "No finger?"
            break;
        const std::size_t mark = line.find_first_of("=:[", at);
        const std::size_t begin = mark == std::string_view::npos ? mark : line.find_first_not_of(" \t", mark + 1);
        if (begin == std::string_view::npos || std::isalpha(static_cast<unsigned char>(line[at])) == 0)
            return {};
        const std::string_view key = trimmed(line.substr(at, mark - at));
        const std::size_t end = std::min(line.find_first_of(separators, begin), line.size());
        const std::string_view cell = line.substr(begin, end - begin);
        const auto value = isMissing(cell) ? missingValue : cellNumber(cell);
        if (!value || key.find_first_of(",;\t") != std::string_view::npos)
            return {};
        pairs.emplace_back(key, *value);
        at = line.find_first_not_of(separators, end);
    }
    return pairs;
}

/// A key that is printed again starts the next row.
Table tableOfPairs(const TextInput& in) {
    Table table{{{{"clock", "", ColumnType::Stamp}}}};
    StampReader stamps;
    SkippedLines messages;
    for (Lines lines(in.text); const auto line = lines.next();) {
        Pairs pairs = pairsIn(*line);
        if (pairs.empty() && !trimmed(*line).empty()) {
            messages.add(lines.number(), *line);
            // A garbled line of samples keeps its place in time.
            if (table.columns.size() > 1 && line->starts_with(table.columns[1].name) &&
                line->find_first_of("=:[") == table.columns[1].name.size())
                pairs = {{line->substr(0, table.columns[1].name.size()), missingValue}};
        }
        for (const auto& [key, value] : pairs) {
            auto column = std::ranges::find(table.columns.begin() + 1, table.columns.end(), key, &Column::name);
            if (column == table.columns.end()) {
                requireChannels(in.path, std::ssize(table.columns));
                column = table.columns.insert(column, Column{ColumnHead{std::string(key)}});
            }
            std::vector<double>& clock = table.columns.front().values;
            if (column->values.size() == clock.size()) {
                const std::size_t arrow = line->find(monitorArrow);
                clock.push_back(stamps.read(line->substr(0, arrow == std::string_view::npos ? 0 : arrow))
                                    .value_or(missingValue));
            }
            column->values.resize(clock.size(), missingValue);
            column->values.back() = value;
        }
    }
    if (messages.count > 0)
        table.warnings.push_back(messages.warning());
    return table;
}

} // namespace

std::optional<Recording> readSerialLog(const TextInput& in) {
    const auto later = std::span(in.head).subspan(in.head.size() / 2);
    const auto hasPairs = [](std::string_view line) { return !pairsIn(line).empty(); };
    if (!in.settings.guessesAsToday() || later.size() < 16 ||
        4 * std::ranges::count_if(later, hasPairs) < 3 * std::ssize(later))
        return std::nullopt;
    Table table = tableOfPairs(in);
    const std::size_t rows = table.columns.front().values.size();
    std::vector<std::string> rare;
    std::erase_if(table.columns, [&](const Column& column) {
        const bool isRare = 2 * knownValues(column.values).size() < rows;
        if (isRare && column.type == ColumnType::Number)
            rare.push_back(excerpt(column.name));
        return isRare;
    });
    for (Column& column : table.columns)
        column.values.resize(rows, missingValue);
    if (!rare.empty())
        table.warnings.push_back("Left out what is printed only now and then: " + joined(rare) + ".");
    return in.read(std::move(table));
}

} // namespace plethora
