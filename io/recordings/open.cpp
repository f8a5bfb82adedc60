#include "io/recordings/open.h"

#include "core/parallel.h"
#include "core/signal/channel_choice.h"
#include "core/signal/polarity.h"
#include "core/text/text.h"
#include "io/edf/edf_file.h"
#include "io/hash.h"
#include "io/hdf5/hdf5.h"
#include "io/labels/annotations.h"
#include "io/recordings/readers.h"
#include "io/text/decode.h"
#include "io/wfdb/header.h"

namespace plethora {
namespace {

std::string foreignCause(const Path& path, std::string_view head) {
    if (std::error_code error; std::filesystem::exists(Path(path).replace_extension(".hea"), error))
        return "it is no signal file of the WFDB header beside it; if it holds annotations, open the header, and "
               "use this file as a layer";
    if (head.starts_with("SQLite format 3"))
        return "it is a database or a review file, not a recording; open the recording that it belongs to";
    if (head.starts_with("PK\x03\x04"))
        return "it is a zip archive, such as .xlsx or .npz; unpack it, or save it as CSV";
    return "its format is not known; Plethora reads EDF, BDF, WFDB (with its .hea file beside it), MAT, HDF5, "
           "NumPy, "
           "WAV, and text tables such as CSV";
}

Recording readByContent(const Path& path, const ImportSettings& settings, Progress& progress) {
    if (const auto header = settings.plain ? std::nullopt : findWfdbHeader(path))
        return readWfdb(*header);
    const std::string head = readBytes(path, 4096);
    if (hasEdfSignature(head))
        return readEdf(path);
    if (isOneOf(lowered(toText(path.extension())), ".edf .bdf") && !settings.plain && !hdf5::hasSignature(head))
        throw FileError(path,
                        "it is not an EDF or BDF file, whatever its name: it does not start with their header");
    if (isOneOf(head.substr(0, 4), "RIFF RIFX RF64 fLaC"))
        return readSound(path);
    for (const auto read : {readReferenceSet, readCapnoBase})
        if (auto recording = hdf5::hasSignature(head) ? read(path) : std::nullopt)
            return std::move(*recording);
    if (auto arrays = readArrays(path, head))
        return recordingFromArrays(std::move(*arrays), path, settings);
    if (!looksLikeText(head))
        throw FileError(path, foreignCause(path, head));
    return readTextRecording(path, settings, progress);
}

bool isPlausible(double rateHz) {
    return rateHz > 1e-3 && rateHz <= highestRateHz;
}

/// A channel with no rate gets the chosen one's, or else the user's.
void settleRates(Recording& recording, std::size_t chosen, const ImportSettings& settings, const Path& path) {
    std::vector<Channel>& channels = recording.channels;
    if (channels[chosen].rateHz == 0 && !settings.rateHz)
        throw RateNeeded(path);
    const Channel signal = channels[chosen];
    for (Channel& channel : channels)
        if (channel.rateHz == 0)
            channel.rateHz = signal.rateHz != 0 ? signal.rateHz : settings.rateHz.value_or(0);
    const double rateHz = channels[chosen].rateHz;
    if (!isPlausible(rateHz))
        throw FileError(path, "it gives " + numberText(rateHz) + " Hz as the rate of " + signal.name +
                                  ", which cannot be right");
}

/// Gives the channel the user's rate. The others were timed by the same clock, so they change in proportion.
void overrideRate(Recording& recording, std::size_t chosen, double rateHz) {
    const double stated = recording.channels[chosen].rateHz;
    if (std::abs(rateHz / stated - 1) > 0.001)
        recording.warnings.push_back("The file gives " + numberText(stated) + " Hz, but it is read at " +
                                     numberText(rateHz) + " Hz, as was asked.");
    for (Channel& channel : recording.channels)
        channel.rateHz = channel.rateHz == stated ? rateHz : channel.rateHz * rateHz / stated;
    if (recording.frameRateHz)
        *recording.frameRateHz *= rateHz / stated;
    for (auto& [channel, layer] : recording.labels)
        for (RatePoint& point : layer.rate)
            point = {point.timeS * (stated / rateHz), point.bpm * (rateHz / stated)};
}

} // namespace

Recording readRecording(const Path& path, const ImportSettings& settings, Progress& progress) {
    Recording recording = readByContent(path, settings, progress);
    if (recording.channels.empty())
        throw FileError(path, "it has no channel with samples");
    recording.name = toText(path.filename());
    return recording;
}

Recording readRecording(const Path& path, const ImportSettings& settings) {
    Progress unwatched;
    return readRecording(path, settings, unwatched);
}

std::size_t chooseChannel(const Recording& recording, const ImportSettings& settings, const Path& path,
                          bool& isGuessed) {
    std::vector<Channel> channels = recording.channels;
    for (Channel& channel : channels) // for the choice alone
        channel.rateHz = channel.rateHz == 0           ? settings.rateHz.value_or(100)
                         : isPlausible(channel.rateHz) ? channel.rateHz
                                                       : 1;
    isGuessed = false;
    if (const auto found =
            settings.channel.empty() ? findPpgByName(channels) : findChannel(channels, settings.channel))
        return *found;
    if (!settings.channel.empty()) {
        std::vector<std::string> names(channels.size());
        std::ranges::transform(channels, names.begin(), &Channel::name);
        throw FileError(path, "it has no channel \"" + settings.channel + "\"; its channels are " + joined(names));
    }
    if (const auto found =
            recording.pulseChannel.empty() ? std::nullopt : findChannel(channels, recording.pulseChannel))
        return *found;
    isGuessed = channels.size() > 1;
    return isGuessed ? findPpgByContent(channels, recording.firstIsLikeliest) : 0;
}

OpenRecording applySettings(Recording recording, const ImportSettings& settings, const Path& path) {
    bool isGuessed = false;
    const std::size_t chosen = chooseChannel(recording, settings, path, isGuessed);
    settleRates(recording, chosen, settings, path);
    Channel signal = recording.channels[chosen];
    if (isGuessed)
        recording.warnings.push_back("No channel is named as a PPG; \"" + signal.name + "\" looks most like one.");
    if (!recording.annotations.empty()) {
        Layer& labels = recording.labels[chosen] =
            finish(draftOf(recording.annotations, signal), recording.name, signal, recording.warnings);
        labels.name = suppliedLayerName;
    }
    if (settings.rateHz)
        overrideRate(recording, chosen, *settings.rateHz);

    OpenRecording open{std::move(recording), chosen};
    open.channelIsGuessed = isGuessed;
    if (const auto& absent = open.recording.absentSignal) {
        open.gaps = absent->gaps;
        open.signalHash = absent->hash;
    } else {
        parallelFor(2, [&](Index task) {
            if (task == 0)
                open.signalHash = hashOf(signal);
            else
                open.gaps = findGaps(signal);
        });
    }
    if (open.gaps.totalLength() == signal.length())
        throw FileError(path, "the channel " + signal.name + " has no samples");
    if (const auto check = open.recording.checks.find(chosen); check != open.recording.checks.end())
        if (const std::string warning = check->second(); !warning.empty())
            open.recording.warnings.push_back(warning);
    open.recording.channels[chosen].inverted = settings.invert.value_or(false);
    signal = open.signal();
    // Where two channels share a name, only the number tells them apart.
    const bool nameIsEnough = findChannel(open.recording.channels, signal.name) == chosen;
    open.settings = settings;
    open.settings.channel = nameIsEnough ? signal.name : std::to_string(chosen + 1);
    open.settings.invert = signal.inverted;
    if (const auto ecg = findEcgByName(open.recording.channels);
        ecg && ecg != chosen && isPlausible(open.recording.channels[*ecg].rateHz))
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
