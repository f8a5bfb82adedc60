#include "io/labels/label_table.h"

#include "core/text/text.h"
#include "io/labels/annotations.h"
#include "io/text/cells.h"
#include "io/text/decode.h"
#include <utility>

namespace plethora {
namespace {

constexpr std::array delimiters{';', '\t', ',', '|', ' '};

struct Layout {
    char delimiter = noDelimiter;
    std::vector<std::string> names;
    Lines rows{""};
};

std::vector<std::string> namesIn(std::string_view line, char delimiter) {
    std::vector<std::string> names;
    for (const std::string_view cell : splitCells(line, delimiter))
        names.push_back(lowered(cellText(cell)));
    return names;
}

/// A header with a column that is named exactly as a point.
std::optional<Layout> findPlainHeader(Lines lines) {
    while (const auto line = lines.next()) {
        for (const char delimiter : {',', ';', '\t', '|', ' '}) {
            std::vector<std::string> names = namesIn(*line, delimiter);
            const auto points = std::ranges::count_if(
                names, [](const std::string& name) { return fromName<PointKind>(name).has_value(); });
            if (points > 0 &&
                std::ranges::any_of(names, [](const std::string& n) { return cellNumber(n).has_value(); }))
                return std::nullopt; // a row of data that names its point
            // A title may hold the word "peak" too.
            if (!isComment(*line) && points > 0 && (delimiter != ' ' || 2 * points >= std::ssize(names)))
                return Layout{names.size() == 1 ? noDelimiter : delimiter, std::move(names), lines};
        }
    }
    return std::nullopt;
}

/// Whether "12,5" on every line is a rising list with decimal commas, and not intervals.
bool hasDecimalCommas(Lines lines) {
    bool pairsRise = true;
    while (const auto line = lines.next()) {
        if (isComment(*line) || isMissing(trimmed(*line)))
            continue;
        const Cells cells = splitCells(*line, ',');
        if (!cellNumber(trimmed(*line)))
            return false;
        pairsRise = pairsRise && cells.size() == 2 && cellNumber(cells[1]) > cellNumber(cells[0]);
    }
    return !pairsRise;
}

/// The data start at the first line that is half numbers or more; the line before names them if it fits.
std::optional<Layout> findData(Lines lines) {
    std::string_view before;
    std::string_view aboveThat;
    for (Lines rows = lines; const auto line = lines.next(); rows = lines) {
        if (isComment(*line) || trimmed(*line).empty())
            continue;
        const auto* found = std::ranges::find_if(delimiters, [&](char d) {
            const Cells parts = splitCells(*line, d); // a label may hold another delimiter
            return parts.size() > 1 &&
                   std::ranges::any_of(parts, [](std::string_view c) { return cellNumber(c).has_value(); });
        });
        const char delimiter =
            found == delimiters.end() || (*found == ',' && hasDecimalCommas(rows)) ? noDelimiter : *found;
        const Cells cells = splitCells(*line, delimiter);
        const auto numbers =
            std::ranges::count_if(cells, [](std::string_view c) { return cellNumber(c).has_value(); });
        if (numbers == 0 || (delimiter == ' ' && 2 * numbers < std::ssize(cells))) {
            aboveThat = std::exchange(before, *line);
            continue;
        }
        std::vector<std::string> names = namesIn(before, delimiter);
        if (std::vector<std::string> heads = namesIn(aboveThat, delimiter);
            heads.size() == names.size() && heads.size() > 1) {
            for (std::size_t i = 0; i < names.size(); ++i) // the second row has the units
                names[i] =
                    heads[i] + (isOneOf(joined(wordsOf(names[i]), ""), "s sec ms samples") ? " " + names[i] : "");
        }
        if (names.size() != cells.size())
            names.assign(cells.size(), "");
        return Layout{delimiter, std::move(names), rows};
    }
    return std::nullopt;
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
    if (std::ranges::count(columns, "", &LabelColumn::name) == 2) {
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

LabelTable readLabelText(const Path& path) {
    const std::string text = readText(path);
    auto layout = findPlainHeader(Lines(text));
    layout = layout ? layout : findData(Lines(text));
    if (!layout && hasWord(shortened(text, 40), "start") && hasWord(shortened(text, 40), "end"))
        return {{{"start"}, {"end"}}}; // no intervals
    if (!layout)
        throw FileError(path,
                        "it has no header row with a column named peak, onset, notch or diastolic, and no numbers");
    LabelTable table;
    for (const std::string& name : layout->names)
        table.columns.push_back({name});
    while (const auto line = layout->rows.next()) {
        if (isComment(*line) || trimmed(*line).empty())
            continue;
        const Cells row = splitCells(*line, layout->delimiter);
        if (row.size() > table.columns.size() && !isMissing(row.back()))
            throw FileError(path, "line " + std::to_string(layout->rows.number()) +
                                      " has more values than the header has names");
        if (table.columns.size() * table.lines.size() > 32 * text.size())
            throw FileError(path, "line " + std::to_string(layout->rows.number()) +
                                      " has far fewer values than the first");
        table.lines.push_back(layout->rows.number());
        for (std::size_t i = 0; i < table.columns.size(); ++i)
            table.columns[i].cells.push_back(i < row.size() ? cellText(row[i]) : "");
    }
    if (!table.lines.empty() && std::ranges::all_of(layout->names, &std::string::empty))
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
        } else if (array.count() == 2 || (array.length() == 2 && speaksOfArtifact(name))) {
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
