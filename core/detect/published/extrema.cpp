// Sverediuk's extrema: Billauer's hysteresis with an adaptive threshold finds the peaks, and the same with a
// small threshold finds what lies between them. Departures from the paper are listed in docs/algorithms.md.

#include "core/detect/published/shared.h"
#include "core/signal/descriptive.h"
#include "core/signal/extremes.h"

namespace plethora {
namespace {

struct Turns {
    std::vector<Index> maxima;
    std::vector<Index> minima; ///< minima[i] comes before maxima[i]
};

/// A turn counts once the signal has come back from it by more than threshold(i). The search starts with a
/// minimum. A flat top counts at its middle, and a flat trough at its end, where the rise starts.
template <typename Threshold>
Turns findTurns(std::span<const double> x, Span window, Threshold threshold) {
    Turns turns;
    for (Index i = window.begin; i < window.end;) {
        Index trough = i;
        for (double lowest = x[i]; i < window.end && x[i] - lowest <= threshold(i); ++i)
            if (x[i] <= lowest) {
                lowest = x[i];
                trough = i;
            }
        if (i == window.end)
            break;
        turns.minima.push_back(trough);
        const Index rise = i;
        for (double highest = x[i]; i < window.end && highest - x[i] <= threshold(i); ++i)
            highest = std::max(highest, +x[i]);
        if (i < window.end)
            turns.maxima.push_back(extremeIn(x, {rise, i}, Extreme::Maximum));
    }
    return turns;
}

std::vector<double> thresholds(const Job& job, const Stretch& stretch) {
    const Index blockLength = std::clamp<Index>(stretch.samples(job.parameter("renew_s")), 1, 1 << 30);
    const Index judged = std::min(blockLength, stretch.length());
    std::vector<double> result;
    result.reserve(stretch.length());
    for (const Span block : stretch.blocks(blockLength)) {
        // A block that is cut short by an end of the stretch borrows from its neighbour.
        const double deviation =
            standardDeviation(stretch.values.subspan(std::min(block.begin, stretch.length() - judged), judged));
        result.insert(result.end(), block.length(), job.parameter("threshold") * deviation);
    }
    return result;
}

Point found(Index position, PointState state = PointState::Observed) {
    return {position, state, Origin::Algorithm};
}

/// With no dicrotic wave, the two points are where the falling limb passes 2/3 and 1/2 of the amplitude.
void inferDicroticPoints(std::span<const double> x, Span limb, double amplitude, Beat& beat) {
    const double foot = x[limb.begin] - amplitude;
    Index i = limb.begin + 1;
    for (const auto& [kind, share] : {std::pair{PointKind::Notch, 2.0 / 3}, std::pair{PointKind::Diastolic, 0.5}}) {
        const double level = foot + share * amplitude;
        const Index earliest = i;
        while (i < limb.end && x[i] > level)
            ++i;
        if (i >= limb.end)
            return;
        if (i > earliest && x[i - 1] - level < level - x[i])
            --i;
        beat[kind] = found(i++, PointState::Inferred);
    }
}

std::vector<Beat> extremaBeats(const Job& job, const Stretch& stretch) {
    const std::span<const double> x = stretch.values;
    const std::vector<double> threshold = thresholds(job, stretch);
    const Turns main = findTurns(x, stretch.whole(), [&](Index i) { return threshold[i]; });
    if (job.inner) {
        // The level that the signal must cross to confirm the last turn.
        std::vector<double> level(x.size(), missingValue);
        for (const auto& [turns, sign] : {std::pair{&main.minima, 1}, std::pair{&main.maxima, -1}})
            for (const Index turn : *turns)
                for (Index i = turn;
                     i < stretch.length() && sign * (x[std::max(i - 1, turn)] - x[turn]) <= threshold[i]; ++i)
                    level[i] = x[turn] + sign * threshold[i];
        showCurve(job, stretch, "signal", 0, x);
        showCurve(job, stretch, "level to cross", 0, level);
        showCurve(job, stretch, "threshold", 1, threshold);
    }
    const double innerShare = job.parameter("dicrotic_share");

    std::vector<Beat> beats;
    Index onset = main.minima.empty() ? 0 : main.minima.front();
    for (std::size_t k = 0; k < main.maxima.size(); ++k) {
        const Index peak = main.maxima[k];
        Beat& beat = beats.emplace_back(beatWithPeak(peak, Origin::Algorithm));
        if (onset > 0) // the first sample is where the signal was cut, not where a pulse began
            beat[PointKind::Onset] = found(onset);
        const double amplitude = x[peak] - x[onset];
        const double inner = innerShare * std::max(amplitude, threshold[peak]);

        const bool isLast = k + 1 == main.maxima.size();
        const bool risesAgain = k + 1 < main.minima.size();
        const Index end = isLast ? stretch.length() : main.maxima[k + 1] + 1;
        const Turns between = findTurns(x, {peak, end}, [&](Index) { return inner; });
        // The paper's correction: the next onset is the last local minimum, and not the lowest one.
        if (risesAgain)
            onset = between.minima.empty() ? main.minima[k + 1] : between.minima.back();
        const Span limb{peak, risesAgain ? onset : end};

        if (!between.maxima.empty() && between.maxima.front() < limb.end) {
            beat[PointKind::Notch] = found(between.minima.front());
            beat[PointKind::Diastolic] = found(between.maxima.front());
        } else if (amplitude > 0) {
            inferDicroticPoints(x, limb, amplitude, beat);
        }
    }
    return beats;
}

/// The paper's condition (4): a beat counts only if its rise is within 30% of the mean rise of its 10 s, and its
/// fall to the next onset is at most half as much again.
std::vector<Beat> gatedBeats(const Job& job, const Stretch& stretch) {
    const std::vector<Beat> beats = extremaBeats(job, stretch);
    const auto above = [&](const Beat& beat, const Beat& base) {
        const Point onset = base[PointKind::Onset];
        return onset.placed() ? stretch.values[beat.anchor()] - stretch.values[onset.position()] : missingValue;
    };
    std::vector<Beat> kept;
    for (const Span block : stretch.blocks(stretch.samples(job.parameter("renew_s")))) {
        const auto first = std::ranges::lower_bound(beats, block.begin, {}, &Beat::anchor);
        const auto last = std::ranges::lower_bound(beats, block.end, {}, &Beat::anchor);
        std::vector<double> rises;
        for (auto beat = first; beat != last; ++beat)
            if (!std::isnan(above(*beat, *beat)))
                rises.push_back(above(*beat, *beat));
        const double usual = mean(rises);
        for (auto beat = first; beat != last; ++beat) {
            const double rise = above(*beat, *beat) / usual;
            const bool fallsTooFar =
                beat + 1 != beats.end() && above(*beat, beat[1]) / usual > job.parameter("most_fall");
            if (rise >= job.parameter("least_rise") && rise <= job.parameter("most_rise") && !fallsTooFar)
                kept.push_back(*beat);
        }
    }
    return kept;
}

} // namespace

std::vector<Beat> extremaPeaks(const Job& job, const Stretch& stretch) {
    const std::vector<double> threshold = thresholds(job, stretch);
    std::vector<Beat> beats;
    for (const Index peak :
         findTurns(stretch.values, stretch.whole(), [&](Index i) { return threshold[i]; }).maxima)
        beats.push_back(beatWithPeak(peak, Origin::Algorithm));
    return beats;
}

Algorithm extremaAlgorithm() {
    return {
        .id = "extrema",
        .title = "Sverediuk",
        .summary = "All four points from the turns of the unfiltered signal, with an adaptive threshold.",
        .citation = "Sverediuk MA. Automatic extremes detection algorithm for photoplethysmographic signals (in "
                    "Ukrainian). Ternopil Ivan Puluj National Technical University, 2015",
        .outputs = {"onset", "peak", "notch", "diastolic"},
        .parameters = {{"threshold", "The swing that confirms a peak, in standard deviations", 0.5, 0.05, 3},
                       {"renew_s", "How often the deviation is renewed, in seconds", 10, 2, 60},
                       {"dicrotic_share", "The swing that confirms a dicrotic wave, as a share of the amplitude",
                        0.03, 0.001, 0.5}},
        .hasLane = true,
        .run = [](const Job& job) { return detectBeats(job, 3 * job.parameter("renew_s"), extremaBeats); },
    };
}

Algorithm extremaGatedAlgorithm() {
    Algorithm algorithm = extremaAlgorithm();
    algorithm.id = "extrema-gated";
    algorithm.title = "Usual beats";
    algorithm.summary = "As extrema, less the beats of unusual amplitude. It is meant for averaging shapes.";
    algorithm.parameters.insert(algorithm.parameters.end(),
                                {{"least_rise", "The smallest rise, as a share of the mean", 0.7, 0, 1},
                                 {"most_rise", "The largest rise, as a share of the mean", 1.3, 1, 10},
                                 {"most_fall", "The largest fall, as a share of the mean rise", 1.5, 1, 10}});
    algorithm.hasLane = false;
    algorithm.run = [](const Job& job) { return detectBeats(job, 3 * job.parameter("renew_s"), gatedBeats); };
    return algorithm;
}

} // namespace plethora
