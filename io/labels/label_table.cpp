#include "io/labels/label_table.h"

#include "core/text/text.h"
#include "io/labels/annotations.h"
#include "io/text/cells.h"
#include "io/text/decode.h"
#include "io/text/stamps.h"
#include "io/text/table_layout.h"
#include <utility>

namespace plethora {
namespace {

constexpr std::array delimiters{';', '\t', ',', '|', ' '};

struct LabelRow {
    std::string_view text;
    Index line = 0;
};
using LabelRows = std::span<const LabelRow>;

bool isNumber(std::string_view cell) {
    return cellNumber(cell).has_value();
}

/// Whether "12,5" on every line is a rising list with decimal commas, and not intervals.
bool hasDecimalCommas(LabelRows rows) {
    bool pairsRise = true;
    for (const LabelRow& row : rows) {
        if (isMissing(trimmed(row.text)))
            continue;
        const Cells cells = splitCells(row.text, ',');
        if (!cellNumber(trimmed(row.text)) || cells.back().empty())
            return false;
        pairsRise = pairsRise && cells.size() == 2 && cellNumber(cells[1]) > cellNumber(cells[0]);
    }
    return !pairsRise;
}

/// A label may hold another delimiter, so the first that sets a number apart is taken.
char delimiterOf(std::string_view row) {
    const auto* found = std::ranges::find_if(delimiters, [&](char delimiter) {
        const Cells cells = splitCells(row, delimiter);
        const auto numbers = std::ranges::count_if(cells, isNumber);
        return cells.size() > 1 && numbers > 0 && (delimiter != ' ' || 2 * numbers >= std::ssize(cells));
    });
    return found == delimiters.end() ? noDelimiter : *found;
}

bool isLabelData(std::string_view row) {
    return delimiterOf(row) != noDelimiter || isNumber(splitCells(row, noDelimiter).front());
}

/// How many cells are names that we know; none where a cell has a decimal number in it, which is a damaged value.
Index knownNamesIn(const Cells& cells) {
    const auto holdsValue = [](std::string_view cell) {
        const std::size_t mark = cell.find_first_of(".,", cell.find_first_of("0123456789"));
        return mark != std::string_view::npos && cellNumber(cell.substr(mark - 1, 3)) && mark + 1 < cell.size();
    };
    const auto isKnown = [](std::string_view cell) {
        return !isMissing(cell) &&
               (pointNamedIn(cell) || namesPlaces(cell) || hasWord(cell, "start end duration rr ibi"));
    };
    return std::ranges::any_of(cells, holdsValue) ? 0 : std::ranges::count_if(cells, isKnown);
}

struct Layout {
    char delimiter = noDelimiter;
    std::optional<std::size_t> header;
    std::size_t firstRow = 0;
};

/// With no row of numbers, there may still be a header.
Layout layoutWithoutData(LabelRows rows, const Path& path) {
    for (std::size_t i = 0; i < rows.size(); ++i)
        for (const char delimiter : {',', ';', '\t', '|', ' '})
            if (const Cells cells = splitCells(rows[i].text, delimiter);
                std::ranges::any_of(cells,
                                    [](std::string_view cell) {
                                        return isOneOf(lowered(cell),
                                                       "onset peak notch diastolic start start_s peak_s");
                                    }) &&
                (delimiter != ' ' || 2 * knownNamesIn(cells) >= std::ssize(cells)))
                return {cells.size() > 1 ? delimiter : noDelimiter, i, i + 1};
    throw FileError(path,
                    "it has no header row with a column named peak, onset, notch or diastolic, and no numbers");
}

/// The header is the line above the data that names most of what we know, or else the nearest that fits. What lies
/// between it and the first good row is data with a fault, which is then reported.
Layout findLabelLayout(LabelRows rows, std::optional<char> stated, const Path& path) {
    std::vector<std::size_t> data;
    for (std::size_t i = 0; i < rows.size() && data.size() < 101; ++i)
        if (isLabelData(rows[i].text))
            data.push_back(i);
    if (data.empty())
        return layoutWithoutData(rows, path);
    const std::size_t typical = data[data.size() / 2];
    Layout layout{stated.value_or(delimiterOf(rows[typical].text)), {}, data.front()};
    const auto cellsAt = [&](std::size_t i) { return splitCells(rows[i].text, layout.delimiter); };
    const auto isWords = [&](std::size_t i) { return std::ranges::none_of(cellsAt(i), isNumber); };
    if (layout.delimiter == noDelimiter && data.front() > 0) // its rows may leave their last cells out
        for (const char delimiter : {';', '\t', ','})
            if (const Cells cells = splitCells(rows[data.front() - 1].text, delimiter);
                cells.size() > 1 && fromName<PointKind>(lowered(cells[0])))
                layout.delimiter = delimiter;
    const bool hasWideHeader =
        data.front() > 0 && knownNamesIn(cellsAt(data.front() - 1)) > 0 && cellsAt(data.front() - 1).size() > 1;
    if (layout.delimiter == ',' && !stated && !hasWideHeader && hasDecimalCommas(rows.subspan(data.front())))
        layout.delimiter = noDelimiter;

    const Cells typicalCells = cellsAt(typical);
    const std::size_t width = typicalCells.size();
    const auto namesOverNumbers = [&](Cells cells) { // a comment may say "good beat"
        for (std::size_t k = 0; k < std::min(cells.size(), width); ++k)
            cells[k] = isNumber(typicalCells[k]) || isMissing(typicalCells[k]) ? cells[k] : "";
        return knownNamesIn(cells);
    };
    Index most = 0;
    // A title may hold a number, so two lines that look like data may lie above the header.
    for (std::size_t i = 0; i < (data.size() < 3 ? typical : std::min(typical, data[2])); ++i) {
        const Cells cells = cellsAt(i);
        const Index names = isWords(i) && cells.size() + 1 >= width ? namesOverNumbers(cells) : 0;
        const bool isBelowHeader = layout.header == i - 1 && std::ranges::all_of(cells, [](std::string_view cell) {
                                       return cell.empty() || isUnit(cell) || cell == "samples";
                                   });
        if (!isBelowHeader && (names > most || (names > 0 && names == most && i < data.front()))) {
            most = names;
            layout.header = i;
        }
    }
    if (!layout.header && data.front() > 0 && cellsAt(data.front() - 1).size() == width)
        layout.header = data.front() - 1;
    layout.firstRow = layout.header ? *layout.header + 1 : data.front();
    return layout;
}

/// Names the columns, with the units of a second row, and passes over that row.
void nameLabelColumns(LabelRows rows, Layout& layout, LabelTable& table) {
    for (const std::string_view cell :
         splitCells(rows[layout.header.value_or(layout.firstRow)].text, layout.delimiter))
        table.columns.push_back({layout.header ? lowered(cellText(cell)) : ""});
    if (!layout.header || layout.firstRow == rows.size())
        return;
    const Cells units = splitCells(rows[layout.firstRow].text, layout.delimiter);
    const auto isTimeUnit = [](std::string_view cell) {
        return cell.find_first_of("0123456789") == std::string_view::npos &&
               isOneOf(joined(wordsOf(cell), ""), "s sec seconds ms samples");
    };
    if (std::ranges::any_of(units, isNumber) || std::ranges::none_of(units, [&](std::string_view cell) {
            return isTimeUnit(cell) || (cell != "-" && isUnit(cell));
        }))
        return;
    for (std::size_t i = 0; i < std::min(units.size(), table.columns.size()); ++i)
        if (isTimeUnit(units[i]))
            table.columns[i].name += " " + lowered(units[i]);
    ++layout.firstRow;
}

/// Gives the columns of a file with no header the names that their shape implies.
void nameByShape(LabelTable& table) {
    std::vector<LabelColumn>& columns = table.columns;
    const auto isText = [](const LabelColumn& column) { return !cellNumber(column.cells.front()); };
    if (table.lines.size() == 1 && columns.size() > 2 && std::ranges::none_of(columns, isText)) {
        LabelColumn list;
        for (const LabelColumn& column : columns)
            list.cells.push_back(column.cells.front());
        table.lines.resize(list.cells.size(), table.lines.front());
        columns = {list};
    } else if (columns.size() > 1 && isText(columns.back())) {
        columns.back().name = "label";
    }
    const auto isStep = [&](std::size_t row) {
        const auto at = [&](std::size_t column, std::size_t i) {
            return cellNumber(columns[column].cells[i]).value_or(missingValue);
        };
        return std::abs(at(0, row) - at(0, row - 1) - at(1, row)) < 0.01 * at(1, row);
    };
    if (columns.size() == 2 && table.lines.size() > 2 && isStep(1) && isStep(2)) {
        columns[0].name = "time";
        columns[1].name = "interval";
    } else if (std::ranges::count(columns, "", &LabelColumn::name) == 2) {
        columns[0].name = "start";
        columns[1].name = "end";
    }
}

LabelColumn columnOf(const std::string& name, const std::vector<double>& values) {
    LabelColumn column{name, std::vector<std::string>(values.size())};
    std::ranges::transform(values, column.cells.begin(), numberText);
    return column;
}

} // namespace

const LabelColumn* LabelTable::find(std::string_view name) const {
    const auto found = std::ranges::find(columns, name, &LabelColumn::name);
    return found == columns.end() ? nullptr : &*found;
}

bool namesPlaces(std::string_view name) {
    return hasWord(name, "sample samples index indices idx time times timestamp t position positions pos locs loc "
                         "locations x s ms seconds");
}

LabelTable labelTableOf(std::string_view text, const Path& path, std::vector<std::string>& warnings) {
    std::vector<LabelRow> rows;
    std::optional<char> stated;
    for (Lines lines(text); const auto row = lines.nextRow();) {
        if (const std::size_t mark = row->find("sep="); rows.empty() && mark <= 1 && row->size() > mark + 4)
            stated = (*row)[mark + 4];
        else if (!isComment(*row) && row->find_first_not_of(" \t,;|") != std::string_view::npos)
            rows.push_back({*row, lines.number() - std::ranges::count(*row, '\n')});
    }
    LabelTable table;
    if (!rows.empty() &&
        trimmed(rows.front().text).ends_with("IBI")) { // Empatica's: the session's start is its header
        const std::string_view start = splitCells(rows.front().text, ',').front();
        if (const auto seconds = cellNumber(start); seconds || isStamp(start)) {
            table.startClockS = seconds ? std::fmod(*seconds, 86400) : StampReader().read(start);
            rows.front().text = "peak_s,ibi";
            stated = ',';
        }
    }
    Layout layout = findLabelLayout(rows, stated, path);
    nameLabelColumns(rows, layout, table);
    const bool hasKnownHeader =
        layout.header && knownNamesIn(splitCells(rows[*layout.header].text, layout.delimiter)) > 0;
    for (std::size_t i = 0; i < layout.firstRow; ++i)
        if ((!hasKnownHeader || isLabelData(rows[i].text)) &&
            rows[i].text.find_first_of("0123456789") != std::string_view::npos)
            warnings.push_back("Line " + std::to_string(rows[i].line) + " of " + toText(path.filename()) + ", " +
                               excerpt(rows[i].text) + ", is taken as a title, and not as a mark.");
    for (const auto& [row, line] : std::span(rows).subspan(layout.firstRow)) {
        const Cells cells = splitCells(row, layout.delimiter);
        if (!std::all_of(cells.begin() + std::min(std::ssize(cells), std::ssize(table.columns)), cells.end(),
                         isMissing))
            throw FileError(path, "line " + std::to_string(line) + " has more values than the header has names");
        if (table.columns.size() * table.lines.size() > 32 * text.size())
            throw FileError(path, "line " + std::to_string(line) + " has far fewer values than the first");
        table.lines.push_back(line);
        for (std::size_t i = 0; i < table.columns.size(); ++i)
            table.columns[i].cells.push_back(i < cells.size() ? cellText(cells[i]) : "");
    }
    const auto isUnused = [](const LabelColumn& column) {
        return column.name.empty() && std::ranges::all_of(column.cells, &std::string::empty);
    };
    while (table.columns.size() > 1 && isUnused(table.columns.back()))
        table.columns.pop_back();
    if (!table.lines.empty() && !layout.header)
        nameByShape(table);
    return table;
}

LabelTable labelTableOf(const Arrays& arrays, Index samples) {
    LabelTable table;
    for (const StoredArray& array : arrays) {
        const std::string name = lowered(array.name);
        if (!array.read) {
            table.columns.push_back({name, array.texts});
        } else if (array.isScalar() && array.lastName() == "index_base") {
            table.indexBase = array.vector(0).front() == 0 ? 0 : 1;
        } else if (array.isScalar() && lowered(array.lastName()) == "fs" && array.vector(0).front() >= 1) {
            table.rateHz = array.vector(0).front();
        } else if (array.count() == 2 || (array.length() == 2 && speaksOfArtifact(name) &&
                                          !hasWord(name, "start starts begin end ends stop duration"))) {
            for (const Index edge : {0, 1})
                table.columns.push_back(
                    columnOf(name + (edge == 0 ? " start" : " end"), array.read(edge, array.columns != 2)));
        } else if (array.count() <= 1) {
            const std::vector<double> values = array.count() == 0 ? std::vector<double>() : array.vector(0);
            if (array.length() != samples || std::ranges::all_of(values, [](double v) { return v == 0 || v == 1; }))
                table.columns.push_back(columnOf(name, values));
        }
    }
    return table;
}

} // namespace plethora
