#include "io/labels/label_csv.h"

#include "core/text/text.h"
#include "io/text/cells.h"
#include "io/text/decode.h"

#include <ostream>

namespace plethora {
namespace {

std::string secondsCell(const Channel& signal, Index position) {
    return fixedText(signal.seconds(position), 6);
}

/// The header of a label table: which cell holds what.
struct Header {
    char delimiter = ',';
    std::vector<std::string> names;

    std::string_view cell(const Cells& row, const std::string& name) const {
        const auto column = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
        return column < std::min(names.size(), row.size()) ? row[column] : "";
    }
};

Header findHeader(const Path& path, Lines& lines) {
    while (const auto line = lines.next()) {
        for (const char delimiter : {',', ';', '\t', '|', ' '}) {
            Header header{delimiter};
            for (const std::string_view cell : splitCells(*line, delimiter))
                header.names.push_back(lowered(cellText(cell)));
            const auto points = std::ranges::count_if(
                header.names, [](const std::string& name) { return fromName<PointKind>(name).has_value(); });
            // A title may hold the word "peak" too.
            if (!isComment(*line) && points > 0 && (delimiter != ' ' || 2 * points >= std::ssize(header.names))) {
                if (header.names.size() == 1)
                    header.delimiter = noDelimiter;
                return header;
            }
        }
    }
    throw FileError(path, "it has no header row with a column named peak, onset, notch or diastolic");
}

/// Throws std::invalid_argument with what the row has that it should not.
Point readPoint(const Header& header, const Cells& row, PointKind kind) {
    const std::string name = nameOf(kind);
    const std::string_view stateCell = header.cell(row, name + "_state");
    const auto state = fromName<PointState>(lowered(stateCell));
    if (!state && !isMissing(stateCell))
        throw std::invalid_argument(excerpt(stateCell) + " where a state such as observed should be");
    const Origin origin =
        copied(fromName<Origin>(lowered(header.cell(row, name + "_origin"))).value_or(Origin::Imported));

    const std::string_view cell = header.cell(row, name);
    if (isMissing(cell))
        return state == PointState::Absent ? Point(-1, PointState::Absent, origin) : Point();
    const auto number = cellNumber(cell);
    if (!number || *number != std::round(*number) || std::abs(*number) > 1e14)
        throw std::invalid_argument(excerpt(cell) + " where a whole sample number should be");
    const bool hasPlace = state && *state != PointState::Unmarked && *state != PointState::Absent;
    return {std::llround(*number), hasPlace ? *state : PointState::Observed, origin};
}

/// Unmarks the points for which `unwanted` holds, and counts them.
template <typename Test>
Index unmark(Beat& beat, Test unwanted) {
    Index count = 0;
    for (Point& point : beat.points) {
        if (point.placed() && unwanted(point)) {
            point = {};
            ++count;
        }
    }
    return count;
}

/// Sorts the beats and unmarks what breaks their order, keeping every anchor that is not a repeat.
Index putInOrder(std::vector<Beat>& beats) {
    std::erase_if(beats, [](const Beat& beat) { return std::ranges::none_of(beat.points, &Point::placed); });
    std::ranges::stable_sort(beats, {}, &Beat::anchor);
    Index lost = 0;
    Index last = -1;
    std::vector<Beat> distinct;
    for (const Beat& beat : beats) {
        if (distinct.empty() || distinct.back().anchor() != beat.anchor())
            distinct.push_back(beat);
        else
            lost += std::ranges::count_if(beat.points, &Point::placed);
    }
    beats = std::move(distinct);
    for (std::size_t i = 0; i < beats.size(); ++i) {
        const Index anchor = beats[i].anchor();
        const Index limit = i + 1 < beats.size() ? beats[i + 1].anchor() : std::numeric_limits<Index>::max();
        const Point* peak = &beats[i][PointKind::Peak];
        lost += unmark(beats[i], [&](const Point& point) {
            const bool fits = point.position() > last && point.position() < limit &&
                              !(peak->placed() && &point < peak && point.position() >= anchor);
            last = fits ? point.position() : last;
            return !fits;
        });
    }
    std::erase_if(beats, [](const Beat& beat) { return !beat.wellFormed(); });
    return lost;
}

} // namespace

void writeBeatsCsv(std::ostream& out, const Layer& layer, const Channel& signal) {
    for (const char* suffix : {"", "_s", "_state", "_origin"})
        for (const PointKind kind : pointKinds)
            out << nameOf(kind) << suffix << ',';
    out << "confidence,artifact\n";
    for (const Beat& beat : layer.beats.all()) {
        for (const Point& point : beat.points)
            out << (point.placed() ? std::to_string(point.position()) : "") << ',';
        for (const Point& point : beat.points)
            out << (point.placed() ? secondsCell(signal, point.position()) : "") << ',';
        for (const Point& point : beat.points)
            out << (point.marked() ? nameOf(point.state()) : "") << ',';
        for (const Point& point : beat.points)
            out << (point.marked() ? nameOf(point.origin()) : "") << ',';
        const Interval* artifact = layer.intervalAt(beat.anchor());
        out << (beat.confidence >= 0 ? fixedText(beat.confidence, 3) : "") << ','
            << (artifact ? csvCell(artifact->label) : "") << '\n';
    }
}

void writeIntervalsCsv(std::ostream& out, const Layer& layer, const Channel& signal) {
    out << "start,end,label,start_s,end_s,origin\n";
    for (const auto& [span, label, origin, kind] : layer.intervals)
        out << std::to_string(span.begin) << ',' << std::to_string(span.end) << ',' << csvCell(label) << ','
            << secondsCell(signal, span.begin) << ',' << secondsCell(signal, span.end) << ',' << nameOf(origin)
            << '\n';
}

Layer readBeatsCsv(const Path& path, const Channel& signal, std::vector<std::string>& warnings) {
    const std::string text = readText(path);
    Lines lines(text);
    const Header header = findHeader(path, lines);
    std::vector<Beat> beats;
    Index outside = 0;
    while (const auto line = lines.next()) {
        if (isComment(*line))
            continue;
        const Cells row = splitCells(*line, header.delimiter);
        Beat& beat = beats.emplace_back();
        try {
            if (row.size() > header.names.size() && !isMissing(row.back()))
                throw std::invalid_argument("more values than the header has names");
            for (const PointKind kind : pointKinds)
                beat[kind] = readPoint(header, row, kind);
        } catch (const std::invalid_argument& fault) {
            throw FileError(path, "line " + std::to_string(lines.number()) + " has " + fault.what());
        }
        if (const auto confidence = cellNumber(header.cell(row, "confidence")); confidence >= 0 && confidence <= 1)
            beat.confidence = static_cast<float>(confidence.value_or(0));
        outside += unmark(beat, [&](const Point& point) { return !signal.whole().contains(point.position()); });
    }
    const Index disordered = putInOrder(beats);
    const std::string name = toText(path.filename());
    if (outside > 0)
        warnings.push_back("Left out " + counted(outside, "mark") + " of " + name + " outside the recording.");
    if (disordered > 0)
        warnings.push_back("Left out " + counted(disordered, "mark") + " of " + name +
                           ", repeated or out of order.");
    return {name, {SourceKind::File, name}, BeatList(beats)};
}

} // namespace plethora
