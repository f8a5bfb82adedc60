#include "io/text/table_layout.h"

#include "core/text/text.h"
#include "io/text/stamps.h"

#include <algorithm>
#include <map>
#include <span>

namespace plethora {
namespace {

struct Line {
    std::string_view text;
    std::int64_t number = 0;
};

/// Also what is meant as a number and will be refused as one, such as "1,024.5": its column must not pass for
/// text and be dropped.
bool isMeantAsNumber(std::string_view cell) {
    return cellNumber(cell) || (cell.find_first_of("0123456789") != std::string_view::npos &&
                                cell.find_first_not_of("0123456789.,' \u00A0\u202F",
                                                       cell.starts_with('-') ? 1 : 0) == std::string_view::npos);
}

bool isValue(std::string_view cell) {
    return cellNumber(cell) || isStamp(cell);
}

/// The first lines that hold something. A long run of missing values is passed over, since it shows nothing.
std::vector<Line> headOf(std::string_view text, std::int64_t linesBefore) {
    std::vector<Line> head;
    std::size_t withDigits = 0;
    Lines lines(text, linesBefore);
    for (auto line = lines.nextRow(); line && withDigits < 600; line = lines.nextRow()) {
        const bool hasDigit = line->find_first_of("0123456789") != std::string_view::npos;
        withDigits += hasDigit && !isComment(*line) ? 1 : 0;
        if (hasDigit || (!trimmed(*line).empty() && head.size() < 2000))
            head.push_back({*line, lines.number() - std::ranges::count(*line, '\n')});
    }
    return head;
}

/// The later half of the head's rows: titles and headers lie above it.
std::vector<Line> bodyOf(std::vector<Line> head) {
    std::erase_if(head, [](const Line& line) {
        return isComment(line.text) || line.text.find_first_of("0123456789") == std::string_view::npos;
    });
    head.erase(head.begin(), head.begin() + std::ssize(head) / 2);
    return head;
}

template <typename Test>
bool most(const std::vector<Line>& lines, Test test) {
    return 2 * std::ranges::count_if(lines, test, &Line::text) > std::ssize(lines);
}

bool isTwoDigitRuns(std::string_view line) {
    line = trimmed(line);
    return std::ranges::count(line, ',') <= 1 && line.find_first_of(". \"") == std::string_view::npos &&
           cellNumber(line);
}

/// Whether rows such as "12,5" are one column with a decimal comma, and not two columns.
bool commaIsDecimal(const Path& path, const std::vector<Line>& head, const std::vector<Line>& body) {
    if (!std::ranges::all_of(body, isTwoDigitRuns, &Line::text) ||
        most(body, [](std::string_view line) { return trimmed(line).ends_with(','); }))
        return false;
    const auto first = std::ranges::find_if(head, isTwoDigitRuns, &Line::text);
    if (first != head.begin() && !isComment(first[-1].text))
        return splitCells(first[-1].text, ',').size() == 1;
    bool counts = true;
    double previous = -1e300;
    for (const Line& line : body) {
        const Cells cells = splitCells(line.text, ',');
        if (cells.size() == 1 || cells[0] == "-0" || (cells[1].size() > 1 && cells[1].front() == '0'))
            return true;
        const double value = cellNumber(cells[0]).value_or(previous);
        counts = counts && value > previous;
        previous = value;
    }
    if (counts)
        return false;
    throw FileError(path, "line " + std::to_string(first->number) + ", " + excerpt(first->text) +
                              ", could be two columns or one with a decimal comma; add a header row to tell which");
}

char findDelimiter(const Path& path, const std::vector<Line>& head, const std::vector<Line>& body) {
    const auto splits = [&](char delimiter) {
        return most(body, [&](std::string_view line) { return splitCells(line, delimiter).size() > 1; });
    };
    const auto allValues = [&](char delimiter) {
        return most(body, [&](std::string_view line) {
            return std::ranges::all_of(splitCells(line, delimiter), [](std::string_view cell) {
                return !cell.ends_with(',') && !cell.starts_with(',') && (isValue(cell) || isMissing(cell));
            });
        });
    };
    for (const char delimiter : {';', '|', '\t'})
        if (splits(delimiter) && (allValues(delimiter) || !allValues(',')))
            return delimiter;
    if (splits(' ') && (!splits(',') || (allValues(' ') && !allValues(','))))
        return ' ';
    return splits(',') && !commaIsDecimal(path, head, body) ? ',' : noDelimiter;
}

std::vector<ColumnHead> findColumns(const std::vector<Line>& body, char delimiter) {
    std::vector<Cells> rows;
    std::map<std::size_t, int> widths;
    for (const Line& line : body)
        ++widths[rows.emplace_back(splitCells(line.text, delimiter)).size()];
    const auto usual =
        std::ranges::max_element(widths.rbegin(), widths.rend(), {}, [](auto entry) { return entry.second; });
    std::vector<ColumnHead> columns(usual->first);
    for (std::size_t i = 0; i < columns.size(); ++i) {
        std::array<int, 3> votes{};
        for (const Cells& row : rows)
            if (i < row.size() && !isMissing(row[i]))
                ++votes.at(isMeantAsNumber(row[i]) && std::ranges::count(row[i], '.') != 2 ? 0
                           : isStamp(row[i])                                               ? 1
                                                                                           : 2);
        columns[i].type = static_cast<ColumnType>(std::ranges::max_element(votes) - votes.begin());
        columns[i].isBlank = std::ranges::max(votes) == 0;
    }
    return columns;
}

bool isDataRow(const TableLayout& layout, std::string_view line) {
    const Cells cells = splitCells(line, layout.delimiter);
    if (isComment(line) || cells.size() + 1 < layout.columns.size())
        return false;
    // A row that is half values is data with a fault, to be reported, and not a header to pass over.
    int values = 0;
    int others = 0;
    for (std::size_t i = 0; i < std::min(cells.size(), layout.columns.size()); ++i)
        if (layout.columns[i].type != ColumnType::Text && !isMissing(cells[i]))
            ++(isMeantAsNumber(cells[i]) || isStamp(cells[i]) ? values : others);
    return values > 0 && values >= others;
}

/// Neither a row of bare delimiters nor one of dashes, which is a units row, counts.
bool isRowOfMissing(const TableLayout& layout, std::string_view line) {
    const Cells cells = splitCells(line, layout.delimiter);
    return std::ranges::all_of(cells, isMissing) && std::ranges::count(cells, "-") == 0 &&
           (cells.size() == 1 || !std::ranges::all_of(cells, &std::string_view::empty));
}

std::string withoutBrackets(std::string_view cell) {
    return cellText(isUnit(cell) && cell.find_first_of("[(") == 0 ? cell.substr(1, cell.size() - 2) : cell);
}

/// The cells of a line that can be a header: one for each column, give or take empty ones at the end.
std::optional<Cells> headerCells(const TableLayout& layout, std::string_view line) {
    const bool commented = isComment(line);
    if (commented)
        line.remove_prefix(std::min(line.find_first_not_of("#%/ "), line.size()));
    Cells cells = splitCells(line, layout.delimiter);
    while (cells.size() > layout.columns.size() && cells.back().empty())
        cells.pop_back();
    if (cells.size() > 1 && cells.size() + 1 == layout.columns.size()) {
        const bool rowsEndInDelimiter =
            splitCells(Lines(layout.data).next().value_or(""), layout.delimiter).back().empty();
        cells.insert(rowsEndInDelimiter ? cells.end() : cells.begin(), ""); // R leaves its row names unnamed
    }
    const bool isProse = commented && cells.size() == 1 && cells[0].find(' ') != std::string_view::npos;
    const bool isBlank = std::ranges::all_of(cells, &std::string_view::empty);
    return cells.size() == layout.columns.size() && !isProse && !isBlank ? std::optional(cells) : std::nullopt;
}

/// A header may hold "V" or "s" as a name, but a title above it has fewer cells filled.
bool isUnitsRow(const Cells& row, const Cells& above, Guesses guesses) {
    const auto isUnitOrEmpty = [](std::string_view cell) { return cell.empty() || isUnit(cell); };
    return std::ranges::any_of(row, isUnit) &&
           (guesses == Guesses::Earlier || std::ranges::all_of(row, isUnitOrEmpty) ||
            std::ranges::count(above, "") <= std::ranges::count(row, "") + (row.size() > 3 ? 1 : 0));
}

void nameColumns(TableLayout& layout, std::span<const Line> above, Guesses guesses) {
    std::vector<Cells> rows; // nearest first; a comment counts only where nothing else does
    for (const bool comments : {false, true})
        for (auto line = above.rbegin(); line != above.rend() && (!comments || rows.empty()); ++line)
            if (auto cells = headerCells(layout, line->text); cells && isComment(line->text) == comments)
                rows.push_back(std::move(*cells));
    const bool hasUnits = rows.size() > 1 && isUnitsRow(rows[0], rows[1], guesses);
    if (layout.columns.size() == 1 && rows.size() > 1 && !hasUnits &&
        !std::ranges::all_of(rows[0][0], [](unsigned char c) { return (c >= 'A' && c < 0x80) || c == ' '; }))
        layout.warnings.push_back(excerpt(rows[0][0]) +
                                  ", above the first number, was taken as the column's name.");
    for (std::size_t i = 0; i < layout.columns.size() && !rows.empty(); ++i) {
        ColumnHead& column = layout.columns[i];
        column.name = cellText(rows[hasUnits ? 1 : 0][i]);
        const std::size_t bracket = column.name.find_last_of("[(");
        if (hasUnits)
            column.unit = withoutBrackets(rows[0][i]);
        else if (bracket != std::string::npos && isUnit(std::string_view(column.name).substr(bracket)))
            column.unit = withoutBrackets(std::string_view(column.name).substr(bracket));
    }
}

} // namespace

bool isUnit(std::string_view cell) {
    static constexpr std::array units{"s",   "sec",    "secs", "seconds", "ms",    "msec",     "us",   "µs", "ns",
                                      "min", "v",      "mv",   "uv",      "µv",    "au",       "a.u.", "nu", "%",
                                      "adu", "counts", "-",    "unit",    "units", "no_units", "mmhg"};
    const bool bracketed =
        (cell.starts_with('[') && cell.ends_with(']')) || (cell.starts_with('(') && cell.ends_with(')'));
    return bracketed || std::ranges::count(units, lowered(cell)) > 0;
}

TableLayout findLayout(const Path& path, std::string_view text, std::int64_t linesBefore, Guesses guesses) {
    const std::vector<Line> head = headOf(text, linesBefore);
    const std::vector<Line> body = bodyOf(head);
    TableLayout layout;
    if (!body.empty()) {
        layout.delimiter = findDelimiter(path, head, body);
        layout.columns = findColumns(body, layout.delimiter);
    }
    auto first = std::ranges::find_if(head, [&](const Line& line) { return isDataRow(layout, line.text); });
    if (first == head.end())
        throw FileError(path, "it holds no table of numbers");
    while (first != head.begin() && isRowOfMissing(layout, first[-1].text))
        --first;
    layout.data = Lines(text.substr(first->text.data() - text.data()), first->number - 1);
    nameColumns(layout, {head.begin(), first}, guesses);
    return layout;
}

} // namespace plethora
