#include "core/signal/channel_choice.h"

#include "core/signal/filter.h"
#include "core/stats/descriptive.h"
#include "core/text/text.h"

namespace plethora {
namespace {

/// Slower channels hold trends, such as the pulse rate, and not a waveform.
constexpr double slowestWaveformHz = 10;

std::optional<std::size_t> findByWord(std::span<const Channel> channels, std::initializer_list<const char*> words) {
    for (const char* word : words) {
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
    return std::nullopt;
}

std::optional<std::size_t> findPpgByName(std::span<const Channel> channels) {
    return findByWord(channels, {"pleth", "ppg", "plethysmogram", "photoplethysmogram", "bvp"});
}

std::optional<std::size_t> findEcgByName(std::span<const Channel> channels) {
    return findByWord(channels, {"ecg", "ekg", "ii", "mlii", "iii", "avf", "avl", "avr"});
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
