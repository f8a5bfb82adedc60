#include "core/text/text.h"
#include "io/hdf5/hdf5.h"
#include "io/recordings/readers.h"

namespace plethora {
namespace {

std::vector<double> optionalNumbers(const H5::Group& file, const std::string& path) {
    return hdf5::exists(file, path) ? hdf5::readNumbers(file, path) : std::vector<double>();
}

/// CapnoBase counts samples from 1. What is no number, or far outside, lands just outside the channel.
Index toPosition(double number, const Channel& channel) {
    return std::isnan(number) ? -1
                              : std::llround(std::clamp(number - 1, -1.0, static_cast<double>(channel.length())));
}

BeatList readPeaks(const H5::Group& file, const Channel& channel, std::vector<std::string>& warnings) {
    const std::vector<double> numbers = optionalNumbers(file, "labels/" + channel.name + "/peak/x");
    std::vector<Beat> beats;
    for (const double number : numbers)
        if (const Index position = toPosition(number, channel); channel.whole().contains(position))
            beats.push_back(beatWithPeak(position, Origin::Imported));
    std::ranges::sort(beats, {}, &Beat::anchor);
    beats.erase(std::unique(beats.begin(), beats.end()), beats.end());
    if (beats.size() < numbers.size())
        warnings.push_back("Left out " + counted(std::ssize(numbers) - std::ssize(beats), "peak label") + " of " +
                           channel.name + ", repeated or outside the recording.");
    return BeatList(beats);
}

std::vector<Interval> readArtifacts(const H5::Group& file, const Channel& channel,
                                    std::vector<std::string>& warnings) {
    const std::vector<double> edges = optionalNumbers(file, "labels/" + channel.name + "/artif/x");
    std::vector<Interval> intervals;
    for (std::size_t i = 0; i + 1 < edges.size(); i += 2) {
        const Span span =
            Span{toPosition(edges[i], channel), toPosition(edges[i + 1], channel) + 1}.clippedTo(channel.whole());
        if (!span.empty())
            intervals.push_back({span, "artifact", Origin::Imported});
    }
    std::ranges::sort(intervals);
    if (const Index lost = (std::ssize(edges) + 1) / 2 - std::ssize(intervals); lost > 0)
        warnings.push_back("Left out " + counted(lost, "artifact label") + " of " + channel.name +
                           ", with no end or outside the recording.");
    return intervals;
}

std::vector<RatePoint> readRate(const H5::Group& file, const Channel& channel) {
    const std::vector<double> times = optionalNumbers(file, "reference/hr/" + channel.name + "/x");
    const std::vector<double> rates = optionalNumbers(file, "reference/hr/" + channel.name + "/y");
    std::vector<RatePoint> series;
    for (std::size_t i = 0; i < std::min(times.size(), rates.size()); ++i)
        if (std::isfinite(times[i]) && (series.empty() || times[i] > series.back().timeS))
            series.push_back({times[i], rates[i]});
    return series;
}

} // namespace

Recording readCapnoBase(const Path& path) {
    Recording recording;
    hdf5::withLibrary(path, hdf5::damagedCause, [&] {
        const H5::H5File file = hdf5::openForReading(path);
        for (const std::string name : {"pleth", "ecg", "co2"}) {
            if (!hdf5::exists(file, "signal/" + name + "/y"))
                continue;
            const std::vector<double> rate = optionalNumbers(file, "param/samplingrate/" + name);
            const Channel channel{name, "", rate.empty() ? 0 : rate.front(),
                                  inMemory(hdf5::readNumbers(file, "signal/" + name + "/y"))};
            if (hdf5::exists(file, "labels/" + name))
                recording.labels[recording.channels.size()] = {suppliedLayerName,
                                                               {SourceKind::File, toText(path.filename())},
                                                               readPeaks(file, channel, recording.warnings),
                                                               readArtifacts(file, channel, recording.warnings),
                                                               readRate(file, channel)};
            recording.channels.push_back(channel);
        }
    });
    if (recording.channels.empty())
        throw FileError(path,
                        "it is a MAT 7.3 or HDF5 file, but not a CapnoBase recording: it has no signal/pleth/y");
    return recording;
}

} // namespace plethora
