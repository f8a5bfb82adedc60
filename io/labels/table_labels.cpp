#include "core/text/text.h"
#include "io/labels/annotations.h"
#include "io/labels/label_table.h"
#include "io/text/cells.h"

#include "io/labels/label_positions.h"
#include <utility>

namespace plethora {
namespace {

/// "peak_state" and "onset_to_peak_ms" name a point too, but do not say where it is.
bool holdsPlaces(const std::string& name) {
    return !hasWord(name,
                    "state origin amplitude amp height value values y interval intervals rate hz count number "
                    "label labels type confidence width") &&
           name.find("_to_") == std::string::npos;
}

/// Reads the columns of one table as positions in one signal.
class Reader {
public:
    Reader(const LabelTable& table, const LabelOptions& options, const Channel& signal, const Path& path,
           std::vector<std::string>& warnings)
        : m_table(table), m_options(options), m_signal(signal), m_path(path), m_warnings(warnings),
          m_positions(table, options, signal, path, warnings) {}

    RawLabels read() {
        RawLabels raw;
        const LabelColumn* start = m_options.column.empty() ? named("start starts begin from") : nullptr;
        const LabelColumn* end = named("end ends stop");
        const LabelColumn* duration = named("duration");
        start = start || !duration ? start : named("onset");
        const bool hasIntervals = start && (end || duration);
        if (hasIntervals)
            addIntervals(*start, end ? *end : *duration, end != nullptr, raw);
        std::map<PointKind, const LabelColumn*> points = pointColumns();
        std::erase_if(points, [&](const auto& entry) {
            return hasIntervals && (entry.second == start || entry.second == end);
        });
        if (points.empty() && !hasIntervals)
            return unnamedPoints();
        // Arrays from elsewhere are lists of their own, in which a row is no beat.
        const bool inRows =
            (!m_table.lines.empty() || m_table.find("peak_state")) &&
            std::ranges::none_of(points, [this](const auto& entry) { return m_positions.isMask(*entry.second); });
        raw.beats = inRows ? beatsByRow(points) : beatsByOrder(points);
        if (inRows && !hasIntervals)
            warnOfEmptyRows(raw.beats,
                            [](const Beat& beat) { return std::ranges::none_of(beat.points, &Point::placed); });
        return raw;
    }

private:
    template <typename Rows, typename Test>
    void warnOfEmptyRows(const Rows& rows, Test isEmpty) {
        const std::size_t first = std::ranges::find_if(rows, isEmpty) - rows.begin();
        if (first < std::min(rows.size(), m_table.lines.size()))
            m_warnings.push_back("Left out " + counted(std::ranges::count_if(rows, isEmpty), "row") + " of " +
                                 toText(m_path.filename()) + " with no position, first line " +
                                 std::to_string(m_table.lines[first]) + ".");
    }

    const LabelColumn* named(std::string_view words) const {
        const auto found =
            std::ranges::find_if(m_table.columns, [&](const LabelColumn& c) { return hasWord(c.name, words); });
        return found == m_table.columns.end() ? nullptr : &*found;
    }

    std::string_view cell(const std::string& name, std::size_t row) const {
        const LabelColumn* column = m_table.find(name);
        return column && row < column->cells.size() ? std::string_view(column->cells[row]) : "";
    }

    std::string columnList() const {
        std::vector<std::string> names(m_table.columns.size());
        for (std::size_t i = 0; i < names.size() && i < 20; ++i)
            names[i] = m_table.columns[i].name.empty() ? std::to_string(i + 1) : m_table.columns[i].name;
        std::erase(names, "");
        return joined(names);
    }

    std::map<PointKind, const LabelColumn*> pointColumns() const {
        std::map<PointKind, const LabelColumn*> points;
        for (std::size_t i = 0; i < m_table.columns.size(); ++i) {
            const LabelColumn& column = m_table.columns[i];
            const auto kind = pointNamedIn(column.name);
            if (!m_options.column.empty()) {
                if (lowered(m_options.column) == column.name || m_options.column == std::to_string(i + 1))
                    return {{m_options.point.value_or(kind.value_or(PointKind::Peak)), &column}};
            } else if (kind && holdsPlaces(column.name) && !isCounter(column) &&
                       (!points.contains(*kind) || column.name == nameOf(*kind))) {
                points[*kind] = &placesFor(column);
            }
        }
        if (!m_options.column.empty())
            throw FileError(m_path,
                            "it has no column " + excerpt(m_options.column) + "; its columns are " + columnList());
        return points;
    }

    /// MATLAB's findpeaks gives the heights first, and people call them peaks.
    const LabelColumn& placesFor(const LabelColumn& column) const {
        const auto found = std::ranges::find_if(m_table.columns, [&](const LabelColumn& other) {
            return namesPlaces(other.name) && !pointNamedIn(other.name) &&
                   other.cells.size() == column.cells.size() && rises(other) && !isCounter(other);
        });
        const bool areHeights = column.cells.size() > 4 && found != m_table.columns.end() && !rises(column) &&
                                !m_positions.isMask(column) && !m_table.find("peak_state");
        return areHeights ? *found : column;
    }

    /// "beat" often numbers the rows.
    static bool isCounter(const LabelColumn& column) {
        const auto& cells = column.cells;
        return !fromName<PointKind>(column.name) && cells.size() > 2 && cellNumber(cells[0]) <= 1 &&
               cellNumber(cells[2]) == cellNumber(cells[0]).value_or(0) + 2;
    }

    /// By name, or in an array by its code.
    template <typename Enum>
    std::optional<Enum> enumIn(std::string_view text) const {
        const double code = m_table.lines.empty() ? cellNumber(text).value_or(-1) : -1;
        return code >= 0 && code < static_cast<double>(EnumNames<Enum>::values.size())
                   ? static_cast<Enum>(static_cast<int>(code))
                   : fromName<Enum>(lowered(text));
    }

    Point pointAt(PointKind kind, std::size_t row, double position) const {
        const std::string name = nameOf(kind);
        const std::string_view stateCell = cell(name + "_state", row);
        const auto state = enumIn<PointState>(stateCell);
        if (!state && !isMissing(stateCell))
            m_positions.fail(row, excerpt(stateCell) + " where a state such as observed should be");
        const Origin origin = copied(enumIn<Origin>(cell(name + "_origin", row)).value_or(Origin::Imported));
        if (std::isnan(position))
            return state == PointState::Absent ? Point(-1, PointState::Absent, origin) : Point();
        const bool hasPlace = state && *state != PointState::Unmarked && *state != PointState::Absent;
        return {nearestSample(position), hasPlace ? *state : PointState::Observed, origin};
    }

    std::vector<Beat> beatsByRow(const std::map<PointKind, const LabelColumn*>& points) {
        std::vector<Beat> beats;
        for (const auto& [kind, column] : points) {
            const std::vector<double> places = m_positions.points(*column);
            beats.resize(std::max(beats.size(), places.size()));
            for (std::size_t row = 0; row < places.size(); ++row)
                beats[row][kind] = pointAt(kind, row, places[row]);
        }
        for (std::size_t row = 0; row < beats.size(); ++row)
            if (const auto confidence = cellNumber(cell("confidence", row)); confidence >= 0 && confidence <= 1)
                beats[row].confidence = static_cast<float>(confidence.value_or(0));
        return beats;
    }

    std::vector<Beat> beatsByOrder(const std::map<PointKind, const LabelColumn*>& points) {
        std::vector<Annotation> marks;
        for (const auto& [kind, column] : points)
            for (const double position : m_positions.points(*column))
                if (!std::isnan(position))
                    marks.push_back({position / m_signal.rateHz, 0, nameOf(kind)});
        return rawLabelsOf(std::move(marks), m_signal).beats;
    }

    /// One column of places, and perhaps one that says what is at each.
    RawLabels unnamedPoints() {
        const LabelColumn* labels = named("label type kind point annotation symbol event");
        std::vector<const LabelColumn*> lists;
        for (const LabelColumn& column : m_table.columns)
            if (&column != labels && !isCounter(column) && (column.cells.size() > 1 || !m_table.lines.empty()))
                lists.push_back(&column);
        const auto isPlace = [this](const LabelColumn* column) {
            return namesPlaces(column->name) && !m_positions.holdsBeatIntervals(*column);
        };
        auto found = lists.size() == 1 ? lists.begin() : std::ranges::find_if(lists, isPlace);
        if (found == lists.end())
            found = std::ranges::find_if(
                lists, [](const LabelColumn* column) { return hasWord(column->name, "rr rri ibi nn nni ppi"); });
        if (found == lists.end())
            throw FileError(m_path, "it has no column named peak, onset, notch or diastolic, nor start and end",
                            {"pass --label-column with one of " + columnList(),
                             "type one of these as the Column: " + columnList()});
        std::vector<Annotation> marks;
        const std::vector<double> places = m_positions.points(**found);
        warnOfEmptyRows(places, [](double place) { return std::isnan(place); });
        for (std::size_t row = 0; row < places.size(); ++row) {
            const std::string_view text = labels && !m_options.point ? cell(labels->name, row) : "";
            if (!std::isnan(places[row])) // a single letter is a class of beat, as in WFDB
                marks.push_back(
                    {places[row] / m_signal.rateHz, 0,
                     text.size() > 1 ? std::string(text) : nameOf(m_options.point.value_or(PointKind::Peak))});
        }
        return rawLabelsOf(std::move(marks), m_signal);
    }

    /// In a BIDS table of events, those that do not speak of an artifact are notes.
    void addIntervals(const LabelColumn& start, const LabelColumn& other, bool isEnd, RawLabels& raw) {
        const auto [begins, ends] = m_positions.spans(start, other, isEnd);
        const LabelColumn* labels = named("label labels type description");
        for (std::size_t row = 0; row < begins.size(); ++row) {
            const bool isEvent = labels && labels->name == "trial_type";
            if (std::isnan(begins[row]) && std::isnan(ends[row]))
                continue;
            if (!(ends[row] >= begins[row]) && !(isEvent && std::isnan(ends[row])))
                m_positions.fail(row, "an interval with no end, or one before its start");
            const std::string_view given = labels ? cell(labels->name, row) : "";
            const std::string label = given.empty()           ? "artifact"
                                      : m_table.lines.empty() ? std::string(given)
                                                              : unguarded(given);
            const Index begin = nearestSample(begins[row]);
            const Span span{begin, std::max(begin + 1, nearestSample(ends[row]))};
            if (isEvent && !speaksOfArtifact(label))
                raw.notes.push_back({span, label, Origin::Imported});
            else
                raw.artifacts.push_back({span, label, Origin::Imported});
        }
    }

    const LabelTable& m_table;
    const LabelOptions& m_options;
    const Channel& m_signal;
    const Path& m_path;
    std::vector<std::string>& m_warnings;
    PositionReader m_positions;
};

} // namespace

RawLabels rawLabelsOf(const LabelTable& table, const LabelOptions& options, const Channel& signal, const Path& path,
                      std::vector<std::string>& warnings) {
    return Reader(table, options, signal, path, warnings).read();
}

} // namespace plethora
