#include "core/text/text.h"
#include "io/labels/annotations.h"
#include "io/labels/label_table.h"
#include "io/text/cells.h"

#include <utility>

namespace plethora {
namespace {

using enum LabelUnit;

constexpr const char* placeWords =
    "sample samples index indices idx time times t position positions pos locs loc x s ms seconds";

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
        : m_table(table), m_options(options), m_signal(signal), m_path(path), m_warnings(warnings) {}

    RawLabels read() {
        RawLabels raw;
        const LabelColumn* start = m_options.column.empty() ? named("start starts begin from") : nullptr;
        const LabelColumn* end = named("end ends stop");
        const LabelColumn* duration = named("duration");
        start = start || !duration ? start : named("onset");
        const bool hasIntervals = start && (end || duration);
        if (hasIntervals)
            raw.artifacts = intervals(*start, end, duration);
        std::map<PointKind, const LabelColumn*> points = pointColumns();
        std::erase_if(points, [&](const auto& entry) {
            return hasIntervals && (entry.second == start || entry.second == end);
        });
        if (points.empty() && !hasIntervals)
            return unnamedPoints();
        // Arrays from elsewhere are lists of their own, in which a row is no beat.
        const bool inRows =
            (!m_table.lines.empty() || m_table.find("peak_state")) &&
            std::ranges::none_of(points, [this](const auto& entry) { return isMask(*entry.second); });
        raw.beats = inRows ? beatsByRow(points) : beatsByOrder(points);
        return raw;
    }

private:
    [[noreturn]] void fail(std::size_t row, const std::string& what) const {
        throw FileError(m_path, (row < m_table.lines.size() ? "line " + std::to_string(m_table.lines[row])
                                                            : "row " + std::to_string(row + 1)) +
                                    " has " + what);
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
                points[*kind] = &column;
            }
        }
        if (!m_options.column.empty())
            throw FileError(m_path,
                            "it has no column " + excerpt(m_options.column) + "; its columns are " + columnList());
        return points;
    }

    /// "beat" often numbers the rows.
    static bool isCounter(const LabelColumn& column) {
        const auto& cells = column.cells;
        return !fromName<PointKind>(column.name) && cells.size() > 2 && cellNumber(cells[0]) <= 1 &&
               cellNumber(cells[2]) == cellNumber(cells[0]).value_or(0) + 2;
    }

    /// As NeuroKit2 writes them: a row a sample, with 1 at each point.
    bool isMask(const LabelColumn& column) const {
        return std::ssize(column.cells) == m_signal.length() &&
               std::ranges::all_of(column.cells, [](const std::string& text) {
                   return cellNumber(text) == 0 || cellNumber(text) == 1;
               });
    }

    LabelUnit unitOf(const LabelColumn& column) {
        if (m_options.unit != Auto)
            return m_options.unit;
        if (hasWord(column.name, "ms msec milliseconds"))
            return Milliseconds;
        if (hasWord(column.name, "s sec secs second seconds"))
            return Seconds;
        if (m_table.indexBase)
            return *m_table.indexBase == 0 ? Samples : SamplesFrom1;
        const bool isOurColumn = fromName<PointKind>(column.name) && !m_table.find("duration");
        if (!m_table.fromMatlab &&
            (isOurColumn || hasWord(column.name, "sample samples") || m_table.find("start_s")))
            return Samples;
        const bool fractions = std::ranges::any_of(column.cells, [](const std::string& text) {
            const double number = cellNumber(text).value_or(0);
            return std::isfinite(number) && number != std::round(number);
        });
        const LabelUnit guess = fractions || hasWord(column.name, "time times t onset") ? Seconds
                                : m_table.fromMatlab                                    ? SamplesFrom1
                                                                                        : Samples;
        const LabelUnit unit = guess == Seconds && !fractions && isOurColumn ? SamplesFrom1 : guess;
        if (!std::exchange(m_guessed, true))
            m_warnings.push_back(toText(m_path.filename()) + " does not give its unit, and is read as " +
                                 (unit == Seconds   ? "seconds"
                                  : unit == Samples ? "samples from 0"
                                                    : "samples from 1") +
                                 "; --label-unit says otherwise.");
        return unit;
    }

    /// In samples from 0, not yet rounded; NaN for an empty cell.
    std::vector<double> positions(const LabelColumn& column, LabelUnit unit) const {
        const bool inSamples = unit == Samples || unit == SamplesFrom1;
        const double perSecond = inSamples         ? m_options.rateHz.value_or(m_signal.rateHz)
                                 : unit == Seconds ? 1
                                                   : 1000;
        std::vector<double> values;
        for (const std::string& text : column.cells) {
            const auto number = isMissing(text) ? missingValue : cellNumber(text);
            if (!number || std::abs(*number) > 1e14 || (inSamples && std::abs(*number - std::round(*number)) > 0))
                fail(values.size(), excerpt(text) + (inSamples ? " where a whole sample number should be"
                                                               : " where a time should be"));
            values.push_back((*number - (unit == SamplesFrom1 ? 1 : 0)) * (m_signal.rateHz / perSecond));
        }
        return values;
    }

    std::vector<double> positions(const LabelColumn& column) {
        if (!isMask(column))
            return positions(column, unitOf(column));
        std::vector<double> ones;
        for (std::size_t i = 0; i < column.cells.size(); ++i)
            if (cellNumber(column.cells[i]) == 1)
                ones.push_back(static_cast<double>(i));
        return ones;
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
            fail(row, excerpt(stateCell) + " where a state such as observed should be");
        const Origin origin = copied(enumIn<Origin>(cell(name + "_origin", row)).value_or(Origin::Imported));
        if (std::isnan(position))
            return state == PointState::Absent ? Point(-1, PointState::Absent, origin) : Point();
        const bool hasPlace = state && *state != PointState::Unmarked && *state != PointState::Absent;
        return {nearestSample(position), hasPlace ? *state : PointState::Observed, origin};
    }

    std::vector<Beat> beatsByRow(const std::map<PointKind, const LabelColumn*>& points) {
        std::vector<Beat> beats;
        for (const auto& [kind, column] : points) {
            const std::vector<double> places = positions(*column);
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
            for (const double position : positions(*column))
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
        const auto isPlace = [](const LabelColumn* column) { return hasWord(column->name, placeWords); };
        const auto found = lists.size() == 1 ? lists.begin() : std::ranges::find_if(lists, isPlace);
        if (found == lists.end())
            throw FileError(m_path, "it has no column named peak, onset, notch or diastolic, nor start and end; "
                                    "pass --label-column with one of " +
                                        columnList());
        std::vector<Annotation> marks;
        const std::vector<double> places = positions(**found);
        for (std::size_t row = 0; row < places.size(); ++row) {
            const std::string_view text = labels && !m_options.point ? cell(labels->name, row) : "";
            if (!std::isnan(places[row])) // a single letter is a class of beat, as in WFDB
                marks.push_back(
                    {places[row] / m_signal.rateHz, 0,
                     text.size() > 1 ? std::string(text) : nameOf(m_options.point.value_or(PointKind::Peak))});
        }
        return rawLabelsOf(std::move(marks), m_signal);
    }

    std::vector<Artifact> intervals(const LabelColumn& start, const LabelColumn* end, const LabelColumn* duration) {
        LabelUnit unit = unitOf(start);
        if (m_guessed && unit != Seconds && unitOf(end ? *end : *duration) == Seconds)
            unit = Seconds;
        const std::vector<double> begins = positions(start, unit);
        const std::vector<double> ends =
            end ? positions(*end, unit) : positions(*duration, unit == SamplesFrom1 ? Samples : unit);
        const LabelColumn* labels = named("label labels type description");
        std::vector<Artifact> found;
        for (std::size_t row = 0; row < begins.size(); ++row) {
            if (std::isnan(begins[row]) && (row >= ends.size() || std::isnan(ends[row])))
                continue;
            // Those who count from 1 give the last sample, and not the one after it.
            const double last = row >= ends.size() ? missingValue
                                : end              ? ends[row] + (unit == SamplesFrom1 ? 1 : 0)
                                                   : begins[row] + ends[row];
            if (!(last >= begins[row]))
                fail(row, "an interval with no end, or one before its start");
            const std::string_view label = labels ? cell(labels->name, row) : "";
            const Index begin = nearestSample(begins[row]);
            found.push_back({{begin, std::max(begin + 1, nearestSample(last))},
                             label.empty()           ? "artifact"
                             : m_table.lines.empty() ? std::string(label)
                                                     : unguarded(label),
                             Origin::Imported});
        }
        return found;
    }

    const LabelTable& m_table;
    const LabelOptions& m_options;
    const Channel& m_signal;
    const Path& m_path;
    std::vector<std::string>& m_warnings;
    bool m_guessed = false;
};

} // namespace

RawLabels rawLabelsOf(const LabelTable& table, const LabelOptions& options, const Channel& signal, const Path& path,
                      std::vector<std::string>& warnings) {
    return Reader(table, options, signal, path, warnings).read();
}

} // namespace plethora
