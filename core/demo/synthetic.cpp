#include "core/demo/synthetic.h"

#include "core/signal/extremes.h"

#include <numbers>
#include <random>

namespace plethora {
namespace {

constexpr double twoPi = 2 * std::numbers::pi;
constexpr double transitSeconds = 0.2; ///< from the R peak to the pulse's foot

/// The standard distributions differ between libraries, and the demo should not.
class Random {
public:
    explicit Random(unsigned seed) : m_engine(seed) {}
    double uniform() { return (static_cast<double>(m_engine()) + 0.5) / 4294967296.0; }
    double normal() {
        const double radius = std::sqrt(-2 * std::log(uniform()));
        return radius * std::cos(twoPi * uniform());
    }

private:
    std::mt19937 m_engine;
};

struct Pulse {
    double footS = 0;
    double height = 1;
    double pace = 1; ///< scales all times within the pulse: a fast heart has a short systole
    double dicroticWave = 0;
    bool premature = false;
};

double bell(double t, double centre, double width) {
    return std::exp(-0.5 * std::pow((t - centre) / width, 2));
}

/// 1 within an episode and 0 outside, with smooth ramps just inside its ends.
double presence(const std::vector<Script::Episode>& episodes, double t, double rampS) {
    for (const auto [start, end] : episodes)
        if (t > start && t < end)
            return 0.5 - 0.5 * std::cos(std::numbers::pi * std::min({1.0, (t - start) / rampS, (end - t) / rampS}));
    return 0;
}

double breath(const Script& script, double t) {
    return script.breathing * std::sin(twoPi * 0.24 * t + 0.8 * std::sin(twoPi * t / 47));
}

std::vector<Pulse> rhythm(const Script& script, Random& random) {
    std::vector<Pulse> pulses;
    auto premature = script.prematureS.begin();
    // Starting before the recording makes its first beat like any other.
    for (double t = -2.3 * 60 / script.bpm; t < script.durationS + 4;) {
        const double period = 60 / (script.bpm * (1 + 0.5 * presence(script.faster, t, 25)));
        Pulse pulse{t, 1 + 0.08 * breath(script, t - 1), std::min(1.15, std::pow(period / 0.85, 0.7)),
                    script.dicroticWave * (1 - presence(script.notchless, t, 4))};
        if (premature != script.prematureS.end() && t > *premature) {
            ++premature;
            pulse = {t - 0.3 * period, 0.6, pulse.pace * 0.9, pulse.dicroticWave * 0.5, true};
        }
        if (const double disorder = presence(script.irregular, t, 1); disorder > 0 && !pulses.empty()) {
            const double filling = std::min(1.15, (t - pulses.back().footS) / period);
            pulse.height *= std::lerp(1, std::pow(filling, 2.5), disorder);
            pulse.pace *= std::lerp(1, 0.85, disorder);
        }
        pulses.push_back(pulse);
        const double irregularity = script.irregularity + 0.3 * presence(script.irregular, t, 1);
        t += period * std::clamp(1 + 0.035 * breath(script, t) + irregularity * random.normal(),
                                 presence(script.irregular, t, 1) > 0 ? 0.42 : 0.55, 1.8);
    }
    return pulses;
}

/// A quick systolic wave, a slow run-off, and the reflected wave that makes the notch.
double pulseShape(const Pulse& pulse, double sinceFoot) {
    const double t = sinceFoot / pulse.pace;
    const auto wave = [t](double crest, double sharpness) {
        return std::pow(t / crest * std::exp(1 - t / crest), sharpness);
    };
    return pulse.height * (0.7 * wave(0.14, 3.2) + 0.36 * wave(0.26, 1.8) + pulse.dicroticWave * wave(0.43, 34));
}

double ecgShape(const Pulse& pulse, double t) {
    if (pulse.premature) // ventricular: wide, with no P wave, and the T wave turned over
        return 1.2 * bell(t, 0, 0.022) - 0.5 * bell(t, 0.06, 0.025) - 0.35 * bell(t, 0.26 * pulse.pace, 0.06);
    return 0.12 * bell(t, -0.16 * pulse.pace, 0.022) - 0.1 * bell(t, -0.025, 0.008) + bell(t, 0, 0.01) -
           0.22 * bell(t, 0.028, 0.009) + 0.28 * bell(t, 0.26 * pulse.pace, 0.045 * pulse.pace);
}

Span spanOf(const Script& script, double startS, double endS) {
    const auto at = [&](double t) { return static_cast<Index>(std::ceil(t * script.rateHz)); };
    return Span{at(startS), at(endS)}.clippedTo({0, std::llround(script.durationS * script.rateHz)});
}

/// Adds shape(t) to the samples between two times.
template <typename Shape>
void addWave(const Script& script, std::vector<double>& values, double startS, double endS, Shape shape) {
    const Span span = spanOf(script, startS, endS);
    for (Index i = span.begin; i < span.end; ++i)
        values[i] += shape(static_cast<double>(i) / script.rateHz);
}

Point truth(Index position) {
    return {position, PointState::Observed, Origin::Imported};
}

std::vector<Beat> trueBeats(const Script& script, const std::vector<Pulse>& pulses, std::span<const double> clean) {
    std::vector<Beat> beats;
    const auto isInner = [&](Index i) { return i > 0 && i + 1 < std::ssize(clean); };
    for (std::size_t k = 0; k + 1 < pulses.size(); ++k) {
        const Pulse& pulse = pulses[k];
        const Span systole = spanOf(script, pulse.footS + 0.04 * pulse.pace, pulse.footS + 0.3 * pulse.pace);
        const Index peak = systole.empty() ? 0 : extremeIn(clean, systole, Extreme::Maximum);
        if (!isInner(peak))
            continue;
        Beat& beat = beats.emplace_back(beatWithPeak(peak, Origin::Imported));
        Index onset = peak;
        while (onset > 0 && clean[onset - 1] < clean[onset])
            --onset;
        if (onset > 0 && onset < peak)
            beat[PointKind::Onset] = truth(onset);

        const Index end = spanOf(script, 0, std::min(pulses[k + 1].footS, pulse.footS + 0.55 * pulse.pace)).end;
        const auto tops = turningPoints(clean.subspan(peak, std::max<Index>(end - peak, 0)), Extreme::Maximum);
        if (!tops.empty()) {
            beat[PointKind::Notch] = truth(extremeIn(clean, {peak, peak + tops.front()}, Extreme::Minimum));
            beat[PointKind::Diastolic] = truth(peak + tops.front());
        } else if (isInner(end)) {
            beat[PointKind::Notch] = beat[PointKind::Diastolic] = Point(-1, PointState::Absent, Origin::Imported);
        }
    }
    return beats;
}

/// A few slow swings of random frequency, together larger than the pulse.
void addMotion(const Script& script, std::vector<double>& ppg, Script::Episode episode, Random& random) {
    for (int swing = 0; swing < 7; ++swing) {
        const double hz = 0.4 + 3.5 * random.uniform();
        const double phase = twoPi * random.uniform();
        addWave(script, ppg, episode.startS, episode.endS, [&](double t) {
            return presence(script.motion, t, 0.5) * 0.55 / std::sqrt(hz) * std::sin(twoPi * hz * t + phase);
        });
    }
}

Layer truthLayer(std::vector<Beat> beats, const SpanSet& gaps) {
    std::erase_if(beats, [&](const Beat& beat) { return gaps.contains(beat.anchor()); });
    for (Beat& beat : beats)
        for (Point& point : beat.points)
            if (point.placed() && gaps.contains(point.position()))
                point = {};
    return {suppliedLayerName, {SourceKind::File, "synthetic truth"}, BeatList(beats)};
}

} // namespace

Recording synthesize(const Script& script) {
    Random random(script.seed);
    const std::vector<Pulse> pulses = rhythm(script, random);
    const Span whole = spanOf(script, 0, script.durationS + 1);
    std::vector<double> ppg(whole.length());
    std::vector<double> ecg(whole.length());
    std::vector<Beat> rPeaks;
    for (const Pulse& pulse : pulses) {
        addWave(script, ppg, pulse.footS + 1e-9, pulse.footS + 3 * pulse.pace,
                [&](double t) { return pulseShape(pulse, t - pulse.footS); });
        const double r = pulse.footS - transitSeconds;
        addWave(script, ecg, r - 0.3, r + 0.6, [&](double t) { return ecgShape(pulse, t - r); });
        if (const Index position = std::llround(r * script.rateHz); whole.contains(position))
            rPeaks.push_back(beatWithPeak(position, Origin::Imported));
    }
    addWave(script, ppg, 0, script.durationS, [&](double t) { return 0.07 * breath(script, t); });
    std::vector<Beat> beats = trueBeats(script, pulses, ppg);
    std::vector<Artifact> artifacts;
    for (const Script::Episode episode : script.dead) {
        const Span span = spanOf(script, episode.startS, episode.endS);
        std::ranges::fill(std::span(ppg).subspan(span.begin, span.length()), 0.1);
        beats = truthLayer(beats, SpanSet({span})).beats.all();
        artifacts.push_back({span, "no pulse", Origin::Imported});
    }

    addWave(script, ppg, 0, script.durationS, [&](double) { return script.noise * random.normal(); });
    addWave(script, ecg, 0, script.durationS,
            [&](double t) { return 0.03 * breath(script, t) + 0.008 * random.normal(); });
    for (const Script::Episode episode : script.motion) {
        addMotion(script, ppg, episode, random);
        artifacts.push_back({spanOf(script, episode.startS, episode.endS), "motion", Origin::Imported});
    }
    std::vector<Span> gaps;
    for (const Script::Episode episode : script.gaps) {
        addWave(script, ppg, episode.startS, episode.endS, [](double) { return missingValue; });
        gaps.push_back(spanOf(script, episode.startS, episode.endS));
    }

    Recording recording{"Demo (synthetic)",
                        {{"PPG", "", script.rateHz, inMemory(std::move(ppg))},
                         {"ECG", "mV", script.rateHz, inMemory(std::move(ecg))}}};
    recording.labels[0] = truthLayer(beats, SpanSet(gaps));
    std::ranges::sort(artifacts, {}, [](const Artifact& artifact) { return artifact.span.begin; });
    recording.labels[0].artifacts = std::move(artifacts);
    recording.labels[1] = truthLayer(rPeaks, {});
    return recording;
}

Script demoScript() {
    return {.durationS = 600,
            .rateHz = 250,
            .bpm = 66,
            .faster = {{120, 220}},
            .notchless = {{260, 330}},
            .motion = {{52, 58}, {400, 418}},
            .gaps = {{470, 482}},
            .irregular = {{495, 590}},
            .dead = {{432, 450}},
            .prematureS = {6, 45, 95, 350, 357}};
}

} // namespace plethora
