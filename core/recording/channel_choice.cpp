#include "core/recording/channel_choice.h"

#include "core/signal/descriptive.h"
#include "core/signal/filter.h"
#include "core/text/text.h"
#include <set>

namespace plethora {
namespace {

constexpr double slowestWaveformHz = 10;
constexpr double fastestWaveformHz = 1e5;

constexpr const char* ecgWords = "ecg ekg ii mlii iii avf avl avr";
/// What stands beside a pulse wave, often under a like name.
constexpr const char* statusWords =
    "status state flag flags quality sqi valid gain current rate bpm peak peaks trigger "
    "marker event counter count index seq battery";
constexpr const char* otherSensorWords =
    "acc accel accx accy accz gyro gyroscope mag eda gsr temp temperature resp eeg emg eog";
constexpr const char* lightWords = "ir infrared red green led pulse puls";

/// In the order of the words.
std::vector<std::size_t> findByWord(std::span<const Channel> channels, std::string_view words) {
    std::vector<std::size_t> found;
    for (const std::string& word : wordsOf(words))
        for (std::size_t i = 0; i < channels.size(); ++i)
            if (channels[i].rateHz >= slowestWaveformHz && hasWord(channels[i].name, word))
                found.push_back(i);
    return found;
}

/// Whether it takes more values than a flag does, somewhere.
bool takesManyValues(const Channel& channel) {
    constexpr std::size_t mostOfAFlag = 4;
    constexpr int probes = 21;
    const Index length = std::min(channel.length(), channel.samples(8));
    std::set<double> values;
    for (int probe = 0; probe < probes && values.size() <= mostOfAFlag; ++probe)
        for (const double value :
             channel.read(Span{0, length}.shifted((channel.length() - length) * probe / (probes - 1))))
            if (!std::isnan(value) && values.size() <= mostOfAFlag)
                values.insert(value);
    return values.size() > mostOfAFlag;
}

/// How far the name and the kind of values let a channel's looks count.
double weightOf(const Channel& channel) {
    if (!takesManyValues(channel) || hasWord(channel.name, statusWords))
        return 0.1;
    if (hasWord(channel.name, ecgWords) || hasWord(channel.name, otherSensorWords))
        return 0.2;
    return hasWord(channel.name, lightWords) ? 2 : 1;
}

double pulseBandShare(const Channel& channel) {
    if (channel.rateHz < slowestWaveformHz)
        return -1;
    const Filter band = butterworthBandPass(0.7, 4, channel.rateHz);
    std::vector<double> shares;
    for (const std::vector<double>& probe : probesOf(channel, 8, 21))
        shares.push_back(rootMeanSquare(filterZeroPhase(band, probe, std::ssize(probe))) /
                         standardDeviation(probe));
    return shares.empty()
               ? 0
               : median(shares) + std::ranges::min(shares); // an accelerometer is in the band only at times
}

} // namespace

bool isWaveform(const Channel& channel) {
    return channel.rateHz >= slowestWaveformHz && channel.rateHz <= fastestWaveformHz;
}

bool holdsPulse(const Channel& channel) {
    constexpr double leastShare = 0.3; // of pulseBandShare, which goes up to 2
    return pulseBandShare(channel) > leastShare;
}

std::optional<std::size_t> findChannel(std::span<const Channel> channels, std::string_view nameOrNumber) {
    const std::string_view wanted = trimmed(nameOrNumber);
    auto found = std::ranges::find(channels, wanted, &Channel::name);
    if (found == channels.end())
        found = std::ranges::find(channels, lowered(wanted), [](const Channel& c) { return lowered(c.name); });
    if (found != channels.end())
        return found - channels.begin();
    for (std::size_t i = 0; i < channels.size(); ++i)
        if (std::to_string(i + 1) == wanted)
            return i;
    // "/data/ppg", "data.ppg" and "ppg" all mean data/ppg, and "pleth" means pleth_y, where no other is meant.
    std::string path = "/" + lowered(wanted.substr(wanted.starts_with('/') ? 1 : 0));
    std::ranges::replace(path, '.', '/');
    const auto isMeant = [&](const Channel& channel) {
        return ("/" + lowered(channel.name)).ends_with(path) || lowered(channel.name) == lowered(wanted) + "_y";
    };
    if (std::ranges::count_if(channels, isMeant) == 1)
        return std::ranges::find_if(channels, isMeant) - channels.begin();
    // "PPG" means "PPG, Fingertip PPG recorded using bedside monitor".
    const auto startsSo = [&](const Channel& channel) {
        return lowered(channel.name.substr(0, channel.name.find_first_of(" ,;:(["))) == lowered(wanted);
    };
    if (!wanted.empty() && std::ranges::count_if(channels, startsSo) == 1)
        return std::ranges::find_if(channels, startsSo) - channels.begin();
    return std::nullopt;
}

std::optional<std::size_t> findPpgByName(std::span<const Channel> channels) {
    const std::vector<std::size_t> named = findByWord(channels, pulseWords);
    if (named.size() > 1)
        for (const bool passesOverStatus : {true, false})
            for (const std::size_t i : named)
                if (!(passesOverStatus && hasWord(channels[i].name, statusWords)) && takesManyValues(channels[i]))
                    return i;
    // A lone "ppg_status" is not the PPG if another channel could be.
    if (named.empty() || (channels.size() > named.size() && hasWord(channels[named.front()].name, statusWords) &&
                          !holdsPulse(channels[named.front()])))
        return std::nullopt;
    return named.front();
}

std::optional<std::size_t> findEcgByName(std::span<const Channel> channels) {
    const std::vector<std::size_t> named = findByWord(channels, ecgWords);
    return named.empty() ? std::nullopt : std::optional(named.front());
}

std::size_t findPpgByContent(std::span<const Channel> channels, bool favourFirst) {
    double longestS = 0;
    for (const Channel& channel : channels)
        longestS = std::max(longestS, channel.seconds(channel.length()));
    std::vector<double> shares;
    for (const Channel& channel : channels) // a much shorter one is a list that lies beside the signals
        shares.push_back(
            channel.seconds(channel.length()) < longestS / 2 ? -1 : weightOf(channel) * pulseBandShare(channel));
    shares.front() *= favourFirst ? 2 : 1;
    return std::ranges::max_element(shares) - shares.begin();
}

} // namespace plethora
