// Petersen's iterated function: f is a binary fraction whose digits say which of the last samples rose.
// Departures from the paper are listed in docs/algorithms.md.

#include "core/detect/resample.h"
#include "core/signal/extremes.h"

#include <utility>

namespace plethora {
namespace {

constexpr double fractalRateHz = 125;
/// The second threshold only tells that the newest sample did not rise.
constexpr double fallThreshold = 0.6;

/// The nearest of the sorted `places`, of which there is at least one.
Index nearest(const std::vector<Index>& places, Index target) {
    auto after = std::ranges::lower_bound(places, target);
    if (after == places.end() || (after != places.begin() && target - after[-1] < *after - target))
        --after;
    return *after;
}

std::vector<Beat> findPeaks(const Job& job, const Stretch& stretch) {
    const Resampled input(stretch, job.parameter("native_rate") != 0 ? stretch.rateHz : fractalRateHz);
    const std::vector<Index> maxima = turningPoints(stretch.values, Extreme::Maximum);
    const double threshold = job.parameter("threshold");
    std::vector<Beat> beats;
    std::vector<double> curve(job.inner ? input.length() : 0);
    double f = 0;
    for (Index n = 1; n < input.length(); ++n) {
        const double before =
            std::exchange(f, (static_cast<double>(input.values[n] > input.values[n - 1]) + f) / 2);
        if (before > threshold && f < fallThreshold && !maxima.empty())
            beats.push_back(beatWithPeak(nearest(maxima, input.toOriginal(n - 1)), Origin::Algorithm));
        if (job.inner)
            curve[n] = f;
    }
    showCurve(job, input, "f", 0, curve);
    showLevel(job, input, "upper threshold", 0, threshold);
    showLevel(job, input, "lower threshold", 0, fallThreshold);
    return beats;
}

} // namespace

Algorithm fractalAlgorithm() {
    return {
        .id = "fractal",
        .title = "Petersen",
        .summary = "A peak ends every long unbroken rise. It also marks strong dicrotic waves.",
        .citation = "Petersen CL, Ansermino JM, Dumont G. High-speed algorithm for plethysmograph peak detection "
                    "in real-time applications",
        .outputs = {"peak"},
        .parameters = {{"threshold", "The level of f before a peak; 0.999 means ten rises in a row", 0.999, 0.6,
                        0.9999999},
                       {"native_rate", "Run at the signal's own rate, not at the paper's 125 Hz", 0, 0, 1, true}},
        .run = [](const Job& job) { return detectBeats(job, 5, findPeaks); },
    };
}

} // namespace plethora
