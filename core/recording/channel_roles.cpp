#include "core/recording/channel_roles.h"

#include "core/recording/channel_choice.h"
#include "core/signal/descriptive.h"
#include "core/signal/filter.h"
#include "core/signal/kernels.h"
#include "core/text/text.h"

#include <algorithm>

namespace plethora {

namespace {

using Indices = std::vector<std::size_t>;

constexpr double roleProbeSeconds = 8;
constexpr int roleProbeCount = 21;
/// The R wave lies in this band (Elgendi 2013), and a pulse wave almost wholly below it.
constexpr double qrsLowHz = 8;
constexpr double qrsHighHz = 20;
/// The QRS band against the pulse band, by RMS: under 0.1 for a PPG, and under 0.4 for an accelerometer on a wrist.
constexpr double leastEcgBandRatio = 0.5;
/// Noise has a kurtosis of 3, and a train of R waves more.
constexpr double leastEcgKurtosis = 4;
/// Movement grows and fades on all three axes at once: the least correlation of their log amplitudes.
constexpr double leastAxisCorrelation = 0.7;
/// With the pulse, in the pulse band, in the best quarter of the probes: for a further pulse, and for a channel
/// that is too much like the pulse to be an axis.
constexpr double leastPulseCorrelation = 0.6;
constexpr double mostAxisPulseCorrelation = 0.8;

/// A channel at the same few times as each other channel. A probe with a gap or no variation is empty.
struct ChannelProbes {
    std::vector<std::vector<double>> pulseBand;
    std::vector<std::vector<double>> qrsBand; ///< none where the rate is too low
};

ChannelProbes probe(const Channel& channel) {
    ChannelProbes probes;
    const Index length = std::min(channel.length(), channel.samples(roleProbeSeconds));
    for (int i = 0; i < roleProbeCount; ++i) {
        const std::vector<double> values =
            channel.read(Span{0, length}.shifted((channel.length() - length) * i / (roleProbeCount - 1)));
        const bool isUsable = firstMissing(values) == values.size() && extentOf(values).height() > 0;
        const auto band = [&](double lowHz, double highHz) {
            return filterZeroPhase(butterworthBandPass(lowHz, highHz, channel.rateHz), values, length);
        };
        probes.pulseBand.push_back(isUsable ? band(0.7, 4) : std::vector<double>());
        if (channel.rateHz > 2.5 * qrsHighHz)
            probes.qrsBand.push_back(isUsable ? band(qrsLowHz, qrsHighHz) : std::vector<double>());
    }
    return probes;
}

/// Above 1 for a channel that looks like an ECG.
double ecgLikeness(const ChannelProbes& probes) {
    std::vector<double> ratios;
    std::vector<double> kurtoses;
    for (std::size_t i = 0; i < probes.qrsBand.size(); ++i) {
        if (probes.qrsBand[i].empty())
            continue;
        std::vector<double> squares = probes.qrsBand[i];
        for (double& value : squares)
            value *= value;
        ratios.push_back(std::sqrt(mean(squares)) / rootMeanSquare(probes.pulseBand[i]));
        kurtoses.push_back(std::pow(rootMeanSquare(squares) / mean(squares), 2));
    }
    return median(ratios) > leastEcgBandRatio ? median(kurtoses) / leastEcgKurtosis : 0;
}

double waveCorrelation(const ChannelProbes& a, const ChannelProbes& b) {
    std::vector<double> correlations;
    for (int i = 0; i < roleProbeCount; ++i)
        if (!a.pulseBand[i].empty() && a.pulseBand[i].size() == b.pulseBand[i].size())
            correlations.push_back(correlation(a.pulseBand[i], b.pulseBand[i]));
    return correlations.empty() ? 0 : quantile(correlations, 0.75);
}

double amplitudeCorrelation(const ChannelProbes& a, const ChannelProbes& b) {
    std::vector<double> first;
    std::vector<double> second;
    for (int i = 0; i < roleProbeCount; ++i) {
        if (!a.pulseBand[i].empty() && !b.pulseBand[i].empty()) {
            first.push_back(std::log(rootMeanSquare(a.pulseBand[i])));
            second.push_back(std::log(rootMeanSquare(b.pulseBand[i])));
        }
    }
    return first.empty() ? 0 : correlation(first, second);
}

class RoleGuesser {
public:
    RoleGuesser(std::span<const Channel> channels, std::size_t pulse, const ChannelRoles& roles)
        : m_channels(channels), m_pulse(pulse), m_roles(roles) {}

    Indices byName(ChannelRole role) const {
        Indices found =
            named(role == ChannelRole::Motion ? "acc accel accelerometer acceleration accx accy accz ax ay az"
                                              : pulseWords);
        if (role == ChannelRole::Ecg) {
            const auto ecg = findEcgByName(m_channels);
            return ecg && isFree(*ecg) ? Indices{*ecg} : Indices();
        }
        if (role == ChannelRole::Motion)
            return found.empty() ? named("gyro gyroscope") : found;
        // A name such as "ppg_quality" has the word too.
        std::erase_if(found, [&](std::size_t i) { return !holdsPulse(m_channels[i]); });
        return findEcgByName(m_channels.subspan(m_pulse, 1)) ? Indices() : found;
    }

    Indices byContent(ChannelRole role) {
        if (!isWaveform(m_channels[m_pulse]))
            return {};
        if (role == ChannelRole::Motion)
            return axes();
        Indices found;
        double best = 1;
        for (std::size_t i = 0; i < m_channels.size(); ++i) {
            if (!isFree(i))
                continue;
            if (role == ChannelRole::AlsoPulse && likenessToPulse(i) > leastPulseCorrelation)
                found.push_back(i);
            if (role == ChannelRole::Ecg && ecgLikeness(probesAt(i)) > best) {
                best = ecgLikeness(probesAt(i));
                found = {i};
            }
        }
        return found;
    }

private:
    bool isFree(std::size_t i) const {
        const auto has = [&](const auto& role) { return std::ranges::count(role.second, i) > 0; };
        return i != m_pulse && isWaveform(m_channels[i]) && std::ranges::none_of(m_roles, has);
    }

    Indices named(std::string_view words) const {
        Indices found;
        for (std::size_t i = 0; i < m_channels.size(); ++i)
            if (isFree(i) && hasWord(m_channels[i].name, words))
                found.push_back(i);
        return found;
    }

    const ChannelProbes& probesAt(std::size_t i) {
        if (!m_probes.contains(i))
            m_probes[i] = probe(m_channels[i]);
        return m_probes[i];
    }

    double likenessToPulse(std::size_t i) { return waveCorrelation(probesAt(i), probesAt(m_pulse)); }

    /// The three neighbouring channels whose amplitudes go together best.
    Indices axes() {
        Indices found;
        double best = leastAxisCorrelation;
        for (std::size_t x = 0; x + 2 < m_channels.size(); ++x) {
            const Indices three{x, x + 1, x + 2};
            const auto suits = [&](std::size_t i) {
                return isFree(i) && likenessToPulse(i) < mostAxisPulseCorrelation;
            };
            if (!std::ranges::all_of(three, suits))
                continue;
            double least = 1;
            for (std::size_t k = 0; k < three.size(); ++k)
                least = std::min(least, amplitudeCorrelation(probesAt(three[k]), probesAt(three[(k + 1) % 3])));
            if (least > best) {
                best = least;
                found = three;
            }
        }
        return found;
    }

    std::span<const Channel> m_channels;
    std::size_t m_pulse;
    const ChannelRoles& m_roles;
    std::map<std::size_t, ChannelProbes> m_probes;
};

} // namespace

std::vector<ChannelRole> guessRoles(std::span<const Channel> channels, std::size_t pulse, ChannelRoles& roles) {
    RoleGuesser guesser(channels, pulse, roles);
    std::vector<ChannelRole> open;
    // Further pulses come last, since steps make an accelerometer look like one.
    for (const ChannelRole role : {ChannelRole::Ecg, ChannelRole::Motion, ChannelRole::AlsoPulse}) {
        if (roles.contains(role))
            continue;
        Indices found = guesser.byName(role);
        if (found.empty() && !findPpgByName(channels))
            open.push_back(role);
        roles[role] = std::move(found);
    }
    for (const ChannelRole role : open)
        roles[role] = guesser.byContent(role);
    std::erase_if(open, [&](ChannelRole role) { return roles[role].empty(); });
    return open;
}

} // namespace plethora
