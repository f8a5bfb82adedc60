#include "io/text/table.h"

#include "core/signal/channel.h"
#include "core/text/text.h"
#include "io/text/grouping_check.h"
#include "io/text/plain_rows.h"
#include "io/text/stamps.h"

namespace plethora {
namespace {

class RowReader {
public:
    RowReader(const Path& path, Table& table)
        : m_path(path), m_table(table), m_stamps(table.columns.size()), m_grouping(table.columns.size()) {}

    void read(const Cells& cells, std::int64_t line) {
        const std::size_t width = m_table.columns.size();
        const bool tooMany = cells.size() > width &&
                             !std::all_of(cells.begin() + std::ssize(m_table.columns), cells.end(), isMissing);
        if (tooMany || cells.size() + 1 < width)
            throw FileError(m_path, "line " + std::to_string(line) + " has " + counted(std::ssize(cells), "value") +
                                        " where the other rows have " + std::to_string(width));
        for (std::size_t i = 0; i < width; ++i) {
            const std::string_view cell = i < cells.size() ? cells[i] : "";
            Column& column = m_table.columns[i];
            if (column.isBlank && !isMissing(cell)) {
                column.isBlank = false;
                if (!cellNumber(cell) && !wordsOf(cell).empty() &&
                    std::ranges::all_of(column.values, [](double v) { return std::isnan(v); }))
                    column = {{column.name, column.unit, ColumnType::Text}};
            }
            if (column.type == ColumnType::Text)
                column.addText(cell);
            else
                column.values.push_back(value(i, cell, line));
        }
    }

    /// Whether rows of plain numbers may be read without it.
    bool canBePassedBy() const {
        return std::ranges::all_of(m_table.columns, [](const Column& c) { return c.type == ColumnType::Number; });
    }
    /// For each column, whether it may still turn out to have thousands separators.
    std::vector<char> watched() const {
        std::vector<char> result;
        for (const GroupingCheck& check : m_grouping)
            result.push_back(check.isCleared() ? 0 : 1);
        return result;
    }

    void finish() const {
        for (const GroupingCheck& check : m_grouping)
            check.finish(m_path, m_table.warnings);
    }

private:
    double value(std::size_t column, std::string_view cell, std::int64_t line) {
        const bool isTime = m_table.columns[column].type == ColumnType::Stamp;
        if (const auto parsed = isTime ? m_stamps[column].read(cell) : cellNumber(cell)) {
            if (!isTime)
                m_grouping[column].see(cell, *parsed, line);
            return *parsed;
        }
        if (isMissing(cell))
            return missingValue;
        throw FileError(m_path, "line " + std::to_string(line) + " has " + excerpt(cell) + " where a " +
                                    (isTime ? "time" : "number") + " should be");
    }

    const Path& m_path;
    Table& m_table;
    std::vector<StampReader> m_stamps;
    std::vector<GroupingCheck> m_grouping;
};

/// A message that a device printed between its samples, or a header that is repeated. One word alone may be a
/// damaged sample, and is not passed over.
bool isMessage(std::string_view line, const Cells& cells, const Table& table) {
    if (std::ranges::any_of(cells, [](std::string_view cell) { return cellNumber(cell) || isStamp(cell); }))
        return false;
    bool fits = cells.size() + 1 >= table.columns.size() && cells.size() <= table.columns.size();
    for (std::size_t i = 0; fits && i < cells.size(); ++i)
        fits = table.columns[i].type == ColumnType::Text || isMissing(cells[i]);
    const bool isHeader = !table.columns.front().name.empty() && cells.front() == table.columns.front().name;
    return !fits && !std::ranges::all_of(cells, isMissing) && (isHeader || wordsOf(line).size() > 1);
}

/// The text without the empty rows, and rows of bare delimiters, at its end.
std::string_view withoutTail(std::string_view text) {
    const std::size_t last = text.find_last_not_of(" \t\r\n,;|");
    return text.substr(0, last == std::string_view::npos ? 0 : text.find_first_of("\r\n", last));
}

Column rowAsColumn(const Path& path, const Table& table) {
    Column column;
    for (const Column& cell : table.columns) {
        if (cell.type == ColumnType::Number)
            column.values.push_back(cell.values.front());
        else if (&cell != &table.columns.front()) // which may be the row's name
            throw FileError(path, "it holds no table of numbers: value " +
                                      std::to_string(&cell - table.columns.data() + 1) + " on line " +
                                      std::to_string(table.firstLine) + " is not a number");
    }
    while (!column.values.empty() && std::isnan(column.values.back())) // the row ends in a delimiter
        column.values.pop_back();
    return column;
}

} // namespace

void Column::addText(std::string_view cell) {
    constexpr std::size_t mostCategories = 64;
    if (codes.empty() && !categories.empty())
        return;
    const std::size_t code = std::ranges::find(categories, cell) - categories.begin();
    if (code == categories.size())
        categories.emplace_back(cell);
    codes.push_back(static_cast<std::uint8_t>(code));
    if (categories.size() > mostCategories)
        codes.clear();
}

std::string SkippedLines::warning() const {
    return "Left out " + counted(count, "line") + " of text among the samples" + (count > 1 ? ", first " : ": ") +
           first + ".";
}

void SkippedLines::add(std::int64_t number, std::string_view line) {
    if (count++ == 0)
        first = "line " + std::to_string(number) + ", " + excerpt(line);
}

Table parseTable(const Path& path, std::string_view text, std::int64_t linesBefore, Progress& progress,
                 Guesses guesses) {
    const std::string_view content = withoutTail(text);
    TableLayout layout = findLayout(path, content, linesBefore, guesses);
    Table table{.firstLine = layout.data.number() + 1, .warnings = layout.warnings};
    for (const ColumnHead& head : layout.columns)
        table.columns.push_back({head});

    RowReader reader(path, table);
    Cells cells;
    Index rows = 0;
    Index emptyLines = 0;
    constexpr Index rowsBetweenLooks = 50000;
    Index nextLook = 5000;
    int misses = 0;
    SkippedLines messages;
    while (const auto line = layout.data.nextRow()) {
        // An empty line is a missing value only where a row is one value.
        if (isComment(*line) ||
            (table.columns.size() > 1 && line->find_first_not_of(' ') == std::string_view::npos))
            continue;
        splitCells(*line, layout.delimiter, cells);
        if (isMessage(*line, cells, table)) {
            messages.add(layout.data.number(), *line);
            continue;
        }
        if (layout.data.rest().empty() && content.size() == text.size() && cells.size() < table.columns.size()) {
            table.warnings.push_back("The file is cut short: its last line, " +
                                     std::to_string(layout.data.number()) + ", is incomplete and was left out.");
            break;
        }
        reader.read(cells, layout.data.number());
        ++rows;
        emptyLines += trimmed(*line).empty() ? 1 : 0;
        for (Index plain = rows == nextLook ? 1 : 0; plain > 0;
             nextLook = rows + (plain > 0 ? 0 : rowsBetweenLooks)) {
            progress.report(1 -
                            static_cast<double>(layout.data.rest().size()) / static_cast<double>(content.size()));
            plain = reader.canBePassedBy() && misses < 8
                        ? readPlainRows(layout.data, {layout.delimiter, reader.watched()}, table)
                        : 0;
            misses = plain > 0 ? 0 : misses + 1;
            rows += plain;
        }
    }
    if (10 * messages.count > rows)
        throw FileError(path, "it has " + counted(messages.count, "line") +
                                  " of text where numbers should be, first " + messages.first);
    if (messages.count > 0)
        table.warnings.push_back(messages.warning());
    if (emptyLines > 0)
        table.warnings.push_back("Took " + counted(emptyLines, "empty line") + " as missing.");
    reader.finish();
    if (rows > 1 && reader.canBePassedBy() && std::ranges::none_of(table.columns, &Column::isBlank))
        table.plainForm = {layout.delimiter, reader.watched()};
    // A header file or a list of settings has a few numbers among its words.
    const auto isWords = [](const Column& column) { return column.type == ColumnType::Text; };
    if (rows > 1 && rows < 16 && table.columns.back().name.empty() && std::ranges::any_of(table.columns, isWords))
        throw FileError(path, "it holds no table of numbers");
    if (rows == 1 && table.columns.size() > 1 && table.columns.back().name.empty())
        table.columns = {rowAsColumn(path, table)};
    return table;
}

} // namespace plethora
