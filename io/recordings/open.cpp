#include "io/recordings/open.h"

#include "core/signal/channel_choice.h"
#include "core/signal/polarity.h"
#include "core/text/text.h"
#include "io/hash.h"
#include "io/hdf5/hdf5.h"
#include "io/recordings/readers.h"
#include "io/text/decode.h"

namespace plethora {
namespace {

std::string foreignCause(std::string_view head) {
    if (head.starts_with("SQLite format 3"))
        return "it is a database or a review file, not a recording; open the recording that it belongs to";
    return "its format is not known; Plethora reads MAT 5 files, CapnoBase, its own reference sets, and text "
           "tables such as CSV";
}

std::size_t chooseChannel(Recording& recording, const std::string& wanted, const Path& path) {
    const std::vector<Channel>& channels = recording.channels;
    if (const auto found = wanted.empty() ? findPpgByName(channels) : findChannel(channels, wanted))
        return *found;
    if (!wanted.empty()) {
        std::vector<std::string> names(channels.size());
        std::ranges::transform(channels, names.begin(), &Channel::name);
        throw FileError(path, "it has no channel \"" + wanted + "\"; its channels are " + joined(names));
    }
    if (channels.size() == 1)
        return 0;
    const std::size_t likeliest = findPpgByContent(channels);
    recording.warnings.push_back("No channel is named as a PPG; \"" + channels[likeliest].name +
                                 "\" looks most like one.");
    return likeliest;
}

/// Gives the channel the user's rate. The others were timed by the same clock, so they change in proportion.
void overrideRate(Recording& recording, std::size_t chosen, double rateHz) {
    const double stated = recording.channels[chosen].rateHz;
    if (std::abs(rateHz / stated - 1) > 0.001)
        recording.warnings.push_back("The file gives " + numberText(stated) + " Hz, but it is read at " +
                                     numberText(rateHz) + " Hz, as was asked.");
    for (Channel& channel : recording.channels)
        channel.rateHz = channel.rateHz == stated ? rateHz : channel.rateHz * rateHz / stated;
    for (auto& [channel, layer] : recording.labels)
        for (RatePoint& point : layer.rate)
            point = {point.timeS * (stated / rateHz), point.bpm * (rateHz / stated)};
}

} // namespace

Recording readRecording(const Path& path, const ImportSettings& settings) {
    const std::string head = readBytes(path, 4096);
    Recording recording;
    if (auto set = hdf5::hasSignature(head) ? readReferenceSet(path) : std::nullopt)
        recording = std::move(*set);
    else if (hdf5::hasSignature(head))
        recording = readCapnoBase(path);
    else if (head.starts_with("MATLAB 5"))
        recording = readMat5(path, settings);
    else if (looksLikeText(head))
        recording = recordingFromTable(readTable(path), path, settings);
    else
        throw FileError(path, foreignCause(head));
    recording.name = toText(path.filename());
    return recording;
}

OpenRecording applySettings(Recording recording, const ImportSettings& settings, const Path& path) {
    for (Channel& channel : recording.channels) {
        if (channel.rateHz == 0 && !settings.rateHz)
            throw RateNeeded(path);
        if (channel.rateHz == 0)
            channel.rateHz = settings.rateHz.value_or(0);
        if (!(channel.rateHz > 0 && channel.rateHz <= highestRateHz))
            throw FileError(path, "it gives " + numberText(channel.rateHz) + " Hz as the rate of " + channel.name +
                                      ", which cannot be right");
    }
    const std::size_t chosen = chooseChannel(recording, settings.channel, path);
    if (settings.rateHz)
        overrideRate(recording, chosen, *settings.rateHz);

    OpenRecording open{std::move(recording), chosen};
    Channel& signal = open.recording.channels[chosen];
    open.gaps = findGaps(signal);
    if (open.gaps.totalLength() == signal.length())
        throw FileError(path, "the channel " + signal.name + " has no samples");
    open.signalHash = hashOf(signal);
    signal.inverted = settings.invert.value_or(false);
    // Where two channels share a name, only the number tells them apart.
    const bool nameIsEnough = findChannel(open.recording.channels, signal.name) == chosen;
    open.settings = {nameIsEnough ? signal.name : std::to_string(chosen + 1), settings.rateHz, signal.inverted};
    if (const auto ecg = findEcgByName(open.recording.channels); ecg != chosen)
        open.ecgIndex = ecg;
    open.looksInverted = !findEcgByName({&signal, 1}) && looksInverted(signal);
    return open;
}

std::optional<double> rateInName(const Path& path) {
    const std::string name = lowered(toText(path.filename()));
    for (std::size_t hz = name.find("hz", 1); hz != std::string::npos; hz = name.find("hz", hz + 1)) {
        const std::size_t end = name.find_last_not_of(" _", hz - 1) + 1;
        const std::size_t begin = end == 0 ? 0 : name.find_last_not_of("0123456789.", end - 1) + 1;
        const auto rate = parseNumber(std::string_view(name).substr(begin, end - begin));
        if (rate && *rate >= lowestRateHz && *rate <= highestRateHz)
            return rate;
    }
    return std::nullopt;
}

} // namespace plethora
