// Sverediuk's extrema: Billauer's hysteresis with an adaptive threshold finds the peaks, and the same with a
// small threshold finds what lies between them. Departures from the paper are listed in docs/algorithms.md.

#include "core/detect/stretches.h"
#include "core/signal/extremes.h"
#include "core/stats/descriptive.h"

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
    bool seekingMaximum = false;
    Index best = window.begin;
    for (Index i = window.begin; i < window.end; ++i) {
        const double beyondBest = seekingMaximum ? x[i] - x[best] : x[best] - x[i];
        if (beyondBest > 0 || (beyondBest == 0 && !seekingMaximum)) {
            best = i;
        } else if (-beyondBest > threshold(i)) {
            if (seekingMaximum)
                turns.maxima.push_back(extremeIn(x, {best, i}, Extreme::Maximum));
            else
                turns.minima.push_back(best);
            seekingMaximum = !seekingMaximum;
            best = i;
        }
    }
    return turns;
}

/// The standard deviation, with values far outside the bulk pulled in, so that a spike does not hide the beats
/// beside it. A pulse wave has no such values.
double deviationOf(std::span<const double> values) {
    const double plain = standardDeviation(values);
    const double centre = mean(values);
    if (std::ranges::all_of(values, [&](double value) { return std::abs(value - centre) <= 4 * plain; }))
        return plain;
    std::vector<double> limited(values.begin(), values.end());
    const double low = quantile(limited, 0.05);
    const double high = quantile(limited, 0.95);
    if (low == high)
        return plain;
    for (double& value : limited)
        value = std::clamp(value, low - (high - low), high + (high - low));
    return standardDeviation(limited);
}

std::vector<double> thresholds(const Job& job, const Stretch& stretch) {
    const Index blockLength = std::clamp<Index>(stretch.samples(job.parameter("renew_s")), 1, 1 << 30);
    const Index judged = std::min(blockLength, stretch.length());
    std::vector<double> result;
    result.reserve(stretch.length());
    for (const Span block : stretch.blocks(blockLength)) {
        // A block that is cut short by an end of the stretch borrows from its neighbour.
        const double deviation =
            deviationOf(stretch.values.subspan(std::min(block.begin, stretch.length() - judged), judged));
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

std::vector<Beat> findBeats(const Job& job, const Stretch& stretch) {
    const std::span<const double> x = stretch.values;
    const std::vector<double> threshold = thresholds(job, stretch);
    const Turns main = findTurns(x, stretch.whole(), [&](Index i) { return threshold[i]; });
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

Findings run(const Job& job) {
    return detectBeats(job, 3 * job.parameter("renew_s"), [&](const Stretch& s) { return findBeats(job, s); });
}

} // namespace

Algorithm extremaAlgorithm() {
    return {
        .id = "extrema",
        .summary = "All four points from the turns of the unfiltered signal, with an adaptive threshold.",
        .citation = "Sverediuk MA. Automatic extremes detection algorithm for photoplethysmographic signals (in "
                    "Ukrainian). Ternopil Ivan Puluj National Technical University, 2015",
        .outputs = {"onset", "peak", "notch", "diastolic"},
        .parameters = {{"threshold", "The swing that confirms a peak, in standard deviations", 0.5, 0.05, 3},
                       {"renew_s", "How often the deviation is renewed, in seconds", 10, 2, 60},
                       {"dicrotic_share", "The swing that confirms a dicrotic wave, as a share of the amplitude",
                        0.03, 0.001, 0.5}},
        .run = run,
    };
}

} // namespace plethora
