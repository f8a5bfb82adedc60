// Petersen's iterated function: f is a binary fraction whose digits say which of the last samples rose.
// Departures from the paper are listed in docs/algorithms.md.

#include "core/detect/resample.h"
#include "core/signal/extremes.h"

namespace plethora {
namespace {

constexpr double paperRateHz = 125;
/// The second threshold only tells that the newest sample did not rise.
constexpr double fallThreshold = 0.6;

/// The nearest of the sorted `places`, of which there is at least one.
Index nearest(const std::vector<Index>& places, double target) {
    auto after = std::ranges::lower_bound(places, target, {}, [](Index p) { return static_cast<double>(p); });
    if (after == places.end() ||
        (after != places.begin() && target - static_cast<double>(after[-1]) < static_cast<double>(*after) - target))
        --after;
    return *after;
}

std::vector<Beat> findPeaks(const Job& job, const Stretch& stretch) {
    const Resampled input = resample(stretch, job.parameter("native_rate") != 0 ? stretch.rateHz : paperRateHz);
    const std::vector<Index> maxima = turningPoints(stretch.values, Extreme::Maximum);
    const double threshold = job.parameter("threshold");
    std::vector<Beat> beats;
    double f = 0;
    for (Index n = 1; n < input.length() && !maxima.empty(); ++n) {
        const double previous = f;
        f = ((input.values[n] > input.values[n - 1] ? 1 : 0) + previous) / 2;
        if (f < fallThreshold && previous > threshold)
            beats.push_back(
                beatWithPeak(nearest(maxima, input.toOriginal(static_cast<double>(n - 1))), Origin::Algorithm));
    }
    return beats;
}

} // namespace

Algorithm fractalAlgorithm() {
    return {
        .id = "fractal",
        .summary = "A peak ends every long unbroken rise. It also marks strong dicrotic waves.",
        .citation = "Petersen CL, Ansermino JM, Dumont G. High-speed algorithm for plethysmograph peak detection "
                    "in real-time applications",
        .outputs = {"peak"},
        .parameters = {{"threshold", "The level of f before a peak; 0.999 means ten rises in a row", 0.999, 0.6,
                        0.9999999},
                       {"native_rate", "Run at the signal's own rate, not at the paper's 125 Hz", 0, 0, 1, true}},
        .run =
            [](const Job& job) { return detectBeats(job, 5, [&](const Stretch& s) { return findPeaks(job, s); }); },
    };
}

} // namespace plethora
