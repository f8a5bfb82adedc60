#include "core/text/text.h"
#include "io/base/limits.h"
#include "io/recordings/readers.h"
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

bool isTime(const Column& column, bool isFirst) {
    return column.type == ColumnType::Stamp || isNamedAsTime(column) || (isFirst && climbs(column.values));
}

/// The seconds in one unit of the column. With no unit named, the step tells: from 10 to 9999 Hz, only one of
/// s, ms, us and ns fits.
double secondsPerUnit(const Column& column, std::vector<std::string>& warnings) {
    if (column.type == ColumnType::Stamp)
        return 1;
    const std::string named = column.unit.empty() ? column.name : column.unit;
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

/// Fills missing stamps along the line through the known ones on each side, or the nearest two.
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

/// In seconds from the first.
std::vector<double> stampsOf(Column column, const ImportSettings& settings, Recording& recording) {
    fillStamps(column.values);
    if (!settings.timeUnit.empty())
        column.unit = settings.timeUnit;
    const double unit = secondsPerUnit(column, recording.warnings);
    const double start = column.values.front();
    if (column.type == ColumnType::Stamp ? start > 0 : start * unit > 1e9 && start * unit < 4e9)
        recording.startClockS = std::fmod(start * unit, 86400);
    for (double& stamp : column.values)
        stamp = (stamp - start) * unit;
    if (!std::isfinite(column.values.back()))
        throw BadStamps("spans too long a time");
    return std::move(column.values);
}

TimeAxis axisFrom(std::vector<double> stamps, const ImportSettings& settings, Recording& recording) {
    TimeAxis axis = fitTimeAxis(stamps);
    // Some loggers stamp their first row when they start, and not when it is sampled.
    if (!settings.plain && !axis.gaps.empty() && axis.gaps.front().row == 1 &&
        static_cast<double>(axis.gaps.front().length) < 0.02 * axis.rateHz) {
        recording.warnings.push_back("The first row's stamp is " + counted(axis.gaps.front().length, "sample") +
                                     " early; that row is put next to the second.");
        axis.gaps.erase(axis.gaps.begin());
    }
    if (!settings.plain && isIrregular(stamps, axis)) {
        axis = resamplingAxis(std::move(stamps));
        recording.resampling = "linear, to " + fixedText(axis.rateHz, 4) + " Hz";
        recording.warnings.push_back("The sampling is irregular, so the signal was resampled (" +
                                     recording.resampling + ").");
    } else if (axis.strayS > std::max(0.05, 1 / axis.rateHz)) {
        recording.warnings.push_back("The time stamps are uneven, by up to " + fixedText(axis.strayS * 1000, 0) +
                                     " ms; the rows were taken as evenly spaced.");
    }
    return axis;
}

/// The column that the user named; the number of columns for none.
std::optional<std::size_t> chosenTime(const Table& table, const std::string& wanted, const Path& path,
                                      Recording& recording) {
    std::optional<std::size_t> found;
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        const Column& column = table.columns[i];
        if (column.values.empty() || table.columns.size() == 1)
            continue;
        recording.columns.push_back(column.name.empty() ? std::to_string(i + 1) : column.name);
        if (!found && !wanted.empty() &&
            (lowered(wanted) == lowered(column.name) || wanted == std::to_string(i + 1)))
            found = i;
    }
    if (!found && !wanted.empty() && wanted != noTimeColumn)
        throw FileError(path, "it has no column \"" + wanted + "\" to take the time from; its columns are " +
                                  joined(recording.columns));
    return found || wanted.empty() ? found : table.columns.size();
}

} // namespace

Recording recordingFromTable(Table table, const Path& path, const ImportSettings& settings) {
    requireChannels(path, std::ssize(table.columns) - 1);
    Recording recording;
    recording.warnings = table.warnings;
    const auto chosen = chosenTime(table, settings.timeColumn, path, recording);
    std::vector<Column> signals;
    std::optional<Column> time;
    bool isFirst = true;
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
        Column& column = table.columns[i];
        if (std::ranges::all_of(column.values, [](double value) { return std::isnan(value); }))
            continue;
        const bool alone = table.columns.size() == 1;
        if (!alone && i != chosen && column.type == ColumnType::Number && countsRows(column))
            continue;
        if (i == chosen || column.type == ColumnType::Stamp || (!alone && isTime(column, isFirst))) {
            // A device's own count is steadier than the clock of the phone that logged it.
            if (chosen ? i == chosen
                       : !time || (time->type == ColumnType::Stamp && column.type == ColumnType::Number &&
                                   climbs(column.values))) {
                recording.timeColumn = column.name.empty() ? std::to_string(i + 1) : column.name;
                time = std::move(column);
            }
        } else {
            if (column.name.empty())
                column.name = std::to_string(signals.size() + 1);
            signals.push_back(std::move(column));
        }
        isFirst = false;
    }
    if (signals.empty())
        throw FileError(path, "it has no column of samples");

    TimeAxis axis;
    try {
        if (time)
            axis = axisFrom(stampsOf(std::move(*time), settings, recording), settings, recording);
    } catch (const BadStamps& fault) {
        if (!settings.rateHz)
            throw RateNeeded(path, std::string("the time column ") + fault.what());
        recording.warnings.push_back(std::string("The time column ") + fault.what() + ", and was not used.");
    }
    for (Column& column : signals)
        recording.channels.push_back({column.name, column.unit, axis.rateHz, axis.place(std::move(column.values))});
    return recording;
}

} // namespace plethora
