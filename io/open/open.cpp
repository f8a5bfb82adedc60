#include "io/open/open.h"

#include "core/base/parallel.h"
#include "core/recording/channel_choice.h"
#include "core/signal/polarity.h"
#include "core/signal/pulse_period.h"
#include "core/signal/sources.h"
#include "core/text/text.h"
#include "io/base/hash.h"
#include "io/labels/annotations.h"
#include "io/open/formats.h"
#include "io/open/roles.h"

namespace plethora {
namespace {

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

/// Puts all that has a start of its own on the chosen channel's clock.
void alignWith(Recording& recording, std::size_t chosen) {
    if (recording.timings.empty())
        return;
    const ChannelTiming own = recording.timings[chosen];
    for (std::size_t i = 0; i < recording.channels.size(); ++i) {
        Channel& channel = recording.channels[i];
        const double lead = (recording.timings[i].startS - own.startS) * channel.rateHz;
        if (std::abs(lead) < static_cast<double>(mostSamples))
            channel.source = delayed(channel.source, std::llround(lead));
    }
    for (Annotation& annotation : recording.annotations)
        annotation.timeS -= own.startS;
    if (recording.startClockS)
        *recording.startClockS += own.startS;
    recording.resampling = own.resampling;
    recording.warnings.insert(recording.warnings.end(), own.warnings.begin(), own.warnings.end());
    recording.timings.clear();
}

/// A pulse on a large drift has a small share of the variation, but still a period.
bool showsPulse(const Channel& signal) {
    return holdsPulse(signal) ||
           std::ranges::any_of(probesOf(signal, 20, 5), [&](const std::vector<double>& probe) {
               return pulsePeriod(probe, std::max(4.0, signal.rateHz / 5)).has_value();
           });
}

void warnOfChoice(Recording& recording, const Channel& signal, bool isGuessed) {
    const std::string name = "\"" + signal.name + "\"";
    if (signal.rateHz < slowestPulseRateHz)
        recording.warnings.push_back("At " + numberText(signal.rateHz) + " Hz, " + name +
                                     " is sampled too slowly to hold a pulse wave, so no beats are looked for.");
    else if (isGuessed)
        recording.warnings.push_back(
            "No channel is named as a PPG; " + name +
            (showsPulse(signal) ? " looks most like one." : " is taken, though it shows no pulse."));
}

} // namespace

Recording readRecording(const Path& path, const ImportSettings& settings, Progress& progress) {
    Recording recording = readByContent({path, settings}, progress);
    if (recording.channels.empty())
        throw FileError(path, "it has no channel with samples");
    requireChannels(path, std::ssize(recording.channels));
    recording.name = toText(path.filename());
    return recording;
}

Recording readRecording(const Path& path, const ImportSettings& settings) {
    Progress progress;
    return readRecording(path, settings, progress);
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
    if (!settings.channel.empty())
        throw noSuchChannel(path, channels, settings.channel);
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
    alignWith(recording, chosen);
    Channel signal = recording.channels[chosen];
    if (!recording.annotations.empty()) {
        Layer& labels = recording.labels[chosen] =
            finish(rawLabelsOf(recording.annotations, signal), recording.name, signal, recording.warnings);
        labels.name = suppliedLayerName;
    }
    if (settings.rateHz)
        overrideRate(recording, chosen, *settings.rateHz);

    warnOfChoice(recording, recording.channels[chosen], isGuessed);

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
    const bool isEcg = findEcgByName({&signal, 1}).has_value();
    // Marks that came with the samples were made on them as they are.
    const bool hasMarks = (open.labels() && !open.labels()->beats.empty()) || !open.recording.setLayers.empty();
    open.isTurnedByLook =
        !settings.invert && !isEcg && !hasMarks && looksInverted(open.signal()) && showsPulse(open.signal());
    open.recording.channels[chosen].inverted = settings.invert.value_or(open.isTurnedByLook);
    signal = open.signal();
    open.settings = settings;
    open.settings.channel = referenceTo(open.recording.channels, chosen);
    open.settings.invert = signal.inverted;
    assignRoles(open, path);
    open.looksInverted = !open.isTurnedByLook && !isEcg && looksInverted(signal);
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
