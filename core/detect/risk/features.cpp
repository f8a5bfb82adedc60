#include "core/detect/risk/features.h"

#include "core/detect/ours/tracker.h"
#include "core/detect/risk/echo.h"
#include "core/detect/risk/waves.h"
#include "core/signal/filter.h"

#include <numbers>

namespace plethora::risk {
namespace {

/// The pass band in Hz: from under the slowest pulse, 30 a minute, to the harmonics that shape a shoulder.
constexpr double featureLowHz = 0.4;
constexpr double featureHighHz = 9;
/// The usual level is the median over this many groups of frames to each side: 5 s.
constexpr Index usualLevelReach = 8;
/// Frames of padding, in which the upstroke of a pulse that the stretch's start cuts can lie.
constexpr Index paddingFrames = 4;
constexpr Index samplesPerGroup = samplesPerFrame * framesPerGroup;
/// The tracker reads two minutes around a stretch, which is not worth it for a scrap between two gaps.
constexpr double shortestTrackedS = 4;
/// Beats of the tracker that are further apart have a gap between them.
constexpr double longestTrackedIntervalS = 2.2;
/// Noise under this share of the slope tells only of the recorder.
constexpr double noiseFloor = 0.2;
/// Keeps a level above 0, whatever the units.
constexpr double leastPower = 1e-200;

/// The RMS of a series around each group of frames.
struct Levels {
    std::vector<double> local; ///< over 2 s
    std::vector<double> usual;
};

Levels levelsOf(std::span<const double> values, const std::vector<Span>& groups) {
    std::vector<double> energies;
    for (const Span group : groups) {
        double& energy = energies.emplace_back();
        for (const double value : values.subspan(group.begin, group.length()))
            energy += value * value;
    }
    Levels levels;
    for (Index k = 0; k < std::ssize(groups); ++k) {
        const Span near = Span{k, k + 1}.widened(1).clippedTo({0, std::ssize(groups)});
        double energy = 0;
        for (Index i = near.begin; i < near.end; ++i)
            energy += energies[i];
        const auto count = static_cast<double>(groups[near.end - 1].end - groups[near.begin].begin);
        levels.local.push_back(std::sqrt(energy / count + leastPower));
    }
    levels.usual = movingMedian(levels.local, usualLevelReach);
    return levels;
}

/// The values over their level, which passes in a straight line from the middle of one group to that of the next.
/// It is mostly the usual level, so that a weak beat stays weak; but the local one counts, so that the pulse is in
/// scale soon after a jump in gain.
std::vector<double> levelled(std::span<const double> values, const Levels& levels,
                             const std::vector<Span>& groups) {
    std::vector<double> gains;
    for (std::size_t k = 0; k < groups.size(); ++k)
        gains.push_back(1 / (levels.usual[k] * std::sqrt(std::sqrt(levels.local[k] / levels.usual[k]))));
    std::vector<double> result(values.size());
    const Index last = std::ssize(groups) - 1;
    for (Index k = -1; k <= last; ++k) {
        const Index middle = groups.front().end + k * samplesPerGroup - samplesPerGroup / 2;
        const double from = gains[std::max<Index>(k, 0)];
        const double step = (gains[std::min(k + 1, last)] - from) / samplesPerGroup;
        const Span span = Span{middle, middle + samplesPerGroup}.clippedTo({0, std::ssize(values)});
        for (Index i = span.begin; i < span.end; ++i)
            result[i] = values[i] * (from + step * (static_cast<int>(i - middle) + 0.5));
    }
    return result;
}

/// Linear for the values of a pulse, and a square root for those of a jolt.
float compressed(float value) {
    return value / std::sqrt(std::sqrt(1 + value * value / 4));
}

/// Compresses the values, or every other one, into the columns from `first` on.
template <Index Stride>
void putSamples(std::span<const double> values, Index lead, Feature first, Frames& frames) {
    constexpr double largest = 50;
    constexpr Index columns = samplesPerFrame / Stride;
    std::vector<float> all(frames.count() * columns);
    for (Index i = lead % Stride; i < std::ssize(values); i += Stride)
        all[(lead + i) / Stride] = static_cast<float>(std::min(std::max(values[i], -largest), largest));
    std::ranges::transform(all, all.begin(), [](float value) { return compressed(value); });
    for (Index frame = 0; frame < frames.count(); ++frame)
        std::copy_n(&all[frame * columns], columns, &frames.at(frame, first));
}

float logRatio(double a, double b) {
    constexpr double largest = 4;
    return static_cast<float>(std::clamp(std::log(a / b), -largest, largest));
}

Index floorTo(Index value, Index step) {
    return value - (value % step + step) % step;
}

void addRhythm(const Job& job, const Stretch& input, Frames& frames) {
    const Channel& signal = job.signal;
    const Span needed = input.owned.widened(input.samples(networkReachSeconds));
    const Span span = Span{signal.samples(static_cast<double>(needed.begin) / featureRateHz),
                           signal.samples(static_cast<double>(needed.end) / featureRateHz)};
    const PulseTrack track =
        trackPulse({signal, job.furtherPulses, job.motion},
                   span.widened(signal.samples(trackerMarginSeconds)).clippedTo(signal.whole()));
    const std::vector<Beat> beats = inferBeats(track, signal);
    auto next = beats.begin();
    for (Index frame = 0; frame < frames.count(); ++frame) {
        if (frames.at(frame, Present) == 0)
            continue;
        const double timeS = frames.timeS(frame);
        frames.at(frame, Cleaned) = compressed(
            static_cast<float>(valueAt(track.pulse, timeS * trackerRateHz - static_cast<double>(track.offset))));
        while (next != beats.end() && signal.seconds(next->anchor()) <= timeS)
            ++next;
        if (next == beats.begin() || next == beats.end())
            continue;
        const Beat& last = *std::prev(next);
        const double intervalS = signal.seconds(next->anchor() - last.anchor());
        if (intervalS > longestTrackedIntervalS)
            continue;
        const double phase = 2 * std::numbers::pi * (timeS - signal.seconds(last.anchor())) / intervalS;
        // Twice the reliability has about the spread of the other features.
        const double strength = last.confidence + next->confidence;
        frames.at(frame, Rhythm) = static_cast<float>(strength * std::cos(phase));
        frames.at(frame, Rhythm + 1) = static_cast<float>(strength * std::sin(phase));
    }
}

} // namespace

std::vector<double> pulseWave(const Stretch& input) {
    return bandPassed(input, featureLowHz, featureHighHz);
}

Frames pulseFeatures(const Job& job, const Stretch& input, std::span<const double> wave) {
    const std::vector<double> slope = derivative(wave);
    std::vector<double> bend(wave.size());
    std::vector<double> rest(wave.size());
    const std::span<const double> x = input.values;
    for (Index i = 1; i + 1 < input.length(); ++i) {
        bend[i] = (wave[i + 1] - wave[i]) - (wave[i] - wave[i - 1]);
        rest[i] = (x[i + 1] - x[i]) - (x[i] - x[i - 1]) - bend[i];
    }
    const std::vector<Span> groups = input.blocks(samplesPerGroup);
    const Levels slopeLevels = levelsOf(slope, groups);
    const Levels restLevels = levelsOf(rest, groups);

    Frames frames{floorTo(input.offset / samplesPerFrame - paddingFrames, framesPerGroup), FeatureCount};
    const Index last = (input.offset + input.length() - 1) / samplesPerFrame + paddingFrames;
    frames.values.resize((floorTo(last, framesPerGroup) + framesPerGroup - frames.first) * FeatureCount);
    const Index lead = input.offset - frames.first * samplesPerFrame;
    const std::vector<double> scaled = levelled(wave, levelsOf(wave, groups), groups);
    putSamples<2>(scaled, lead, Wave, frames);
    putSamples<1>(levelled(slope, slopeLevels, groups), lead, Slope, frames);
    putSamples<1>(levelled(bend, levelsOf(bend, groups), groups), lead, Bend, frames);
    for (Index k = 0; k < std::ssize(groups); ++k) {
        const double local = slopeLevels.local[k];
        const float level = logRatio(local, slopeLevels.usual[k]);
        const float noise = logRatio(restLevels.local[k] + noiseFloor * local, local);
        const Span own = groups[k].shifted(lead);
        for (Index frame = own.begin / samplesPerFrame; frame * samplesPerFrame < own.end; ++frame) {
            const Span samples = Span{frame * samplesPerFrame, (frame + 1) * samplesPerFrame}.clippedTo(own);
            frames.at(frame, Level) = level;
            frames.at(frame, Noise) = noise;
            frames.at(frame, Present) = static_cast<float>(samples.length()) / samplesPerFrame;
        }
    }
    addEcho(frames);
    addWaveComparison(scaled, lead, frames);
    if ((!job.furtherPulses.empty() || !job.motion.empty()) && input.length() >= input.samples(shortestTrackedS))
        addRhythm(job, input, frames);
    return frames;
}

} // namespace plethora::risk
