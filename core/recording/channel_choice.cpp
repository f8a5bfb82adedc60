#include "core/recording/channel_choice.h"

#include "core/signal/descriptive.h"
#include "core/signal/filter.h"
#include "core/text/text.h"

namespace plethora {
namespace {

constexpr double slowestWaveformHz = 10;
constexpr double fastestWaveformHz = 1e5;

std::optional<std::size_t> findByWord(std::span<const Channel> channels, std::string_view words) {
    for (const std::string& word : wordsOf(words)) {
        for (std::size_t i = 0; i < channels.size(); ++i) {
            const std::vector<std::string> parts = wordsOf(channels[i].name);
            if (channels[i].rateHz >= slowestWaveformHz && std::ranges::count(parts, word) > 0)
                return i;
        }
    }
    return std::nullopt;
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
    return findByWord(channels, pulseWords);
}

std::optional<std::size_t> findEcgByName(std::span<const Channel> channels) {
    return findByWord(channels, "ecg ekg ii mlii iii avf avl avr");
}

std::size_t findPpgByContent(std::span<const Channel> channels, bool favourFirst) {
    double longestS = 0;
    for (const Channel& channel : channels)
        longestS = std::max(longestS, channel.seconds(channel.length()));
    std::vector<double> shares;
    for (const Channel& channel : channels) // a much shorter one is a list that lies beside the signals
        shares.push_back(channel.seconds(channel.length()) < longestS / 2 ? -1 : pulseBandShare(channel));
    shares.front() *= favourFirst ? 2 : 1;
    return std::ranges::max_element(shares) - shares.begin();
}

} // namespace plethora
