#include "core/text/text.h"
#include "io/base/limits.h"
#include "io/recordings/readers.h"
#include "io/recordings/table_streams.h"
#include "io/recordings/time_axis.h"

namespace plethora {
namespace {

/// In seconds from the first, which is `startS` on the column's own clock.
std::vector<double> stampsOf(Column column, const ImportSettings& settings, Recording& recording, double& startS) {
    fillStamps(column.values);
    const double unit = secondsPerUnit(column, settings, recording.warnings);
    const double start = column.values.front();
    startS = start * unit;
    if (column.type == ColumnType::Stamp ? start > 0 : startS > 1e9 && startS < 4e9)
        recording.startClockS = std::fmod(startS, 86400);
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

/// Stamps that make no sense leave the rate at 0, and their fault in `fault`.
Recording recordingOf(Stream stream, const ImportSettings& settings, double& startS, std::string& fault) {
    Recording recording;
    TimeAxis axis;
    try {
        if (stream.time)
            axis = axisFrom(stampsOf(std::move(*stream.time), settings, recording, startS), settings, recording);
    } catch (const BadStamps& bad) {
        fault = bad.what();
        recording.warnings.push_back("The time column " + fault + ", and was not used.");
    }
    for (Column& column : stream.signals)
        recording.channels.push_back({column.name, column.unit, axis.rateHz, axis.place(std::move(column.values))});
    return recording;
}

} // namespace

void addPart(Recording& whole, Recording part, double startS) {
    for (std::size_t i = 0; i < part.channels.size(); ++i) {
        ChannelTiming timing = part.timings.contains(i) ? part.timings[i] : ChannelTiming{0, part.resampling};
        timing.startS += startS;
        timing.warnings.insert(timing.warnings.end(), part.warnings.begin(), part.warnings.end());
        whole.timings[whole.channels.size()] = timing;
        whole.channels.push_back(std::move(part.channels[i]));
    }
}

Recording recordingFromStamps(Table table) {
    Stream stream{std::move(table.columns.front())};
    std::move(table.columns.begin() + 1, table.columns.end(), std::back_inserter(stream.signals));
    double startS = 0;
    std::string fault;
    return recordingOf(std::move(stream), {}, startS, fault);
}

Recording recordingFromTable(Table table, const Path& path, const ImportSettings& settings) {
    requireChannels(path, std::ssize(table.columns) - 1);
    Recording recording;
    recording.restsOnGuesses = true;
    recording.warnings = table.warnings;
    const ColumnUses uses =
        findColumnUses(table, chosenTime(table, settings.timeColumn, path, recording), settings);
    if (std::ranges::count(uses.uses, ColumnUse::Signal) == 0)
        throw FileError(path, "it has no column of samples");
    if (uses.time)
        recording.timeColumn = table.columns[*uses.time].name.empty() ? std::to_string(*uses.time + 1)
                                                                      : table.columns[*uses.time].name;

    std::vector<Stream> streams = streamsOf(std::move(table), uses, settings);
    const auto timedApart = [](const Stream& a, const Stream& b) {
        return a.time && b.time && a.time->name != b.time->name;
    };
    if (streams.size() > 1 && timedApart(streams.front(), streams.back()))
        recording.timeColumn = "one for each channel";
    std::optional<double> firstS;
    for (Stream& stream : streams) {
        double startS = firstS.value_or(0);
        std::string fault;
        Recording part = recordingOf(std::move(stream), settings, startS, fault);
        if (!firstS)
            recording.startClockS = part.startClockS;
        firstS = firstS.value_or(startS);
        if (streams.size() == 1) {
            if (!fault.empty() && !settings.rateHz)
                throw RateNeeded(path, "the time column " + fault);
            recording.channels = std::move(part.channels);
            recording.resampling = part.resampling;
            std::ranges::move(part.warnings, std::back_inserter(recording.warnings));
        } else {
            addPart(recording, std::move(part), startS - *firstS);
        }
    }
    return recording;
}

} // namespace plethora
