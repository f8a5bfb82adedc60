// Elgendi's two event-related moving averages. Departures from the paper are listed in docs/algorithms.md.

#include "core/detect/published/shared.h"
#include "core/signal/descriptive.h"
#include "core/signal/extremes.h"
#include "core/signal/filter.h"

namespace plethora {
namespace {

/// Stands in for the paper's mean over the whole record, which a single spike lifts above every beat: the
/// median of the means of the 2 s blocks within 10 s.
void addLocalLevel(const Stretch& stretch, std::span<const double> energy, double share,
                   std::span<double> threshold) {
    const std::vector<Span> blocks = stretch.blocks(stretch.samples(2));
    std::vector<double> means;
    for (const Span block : blocks)
        means.push_back(mean(energy.subspan(block.begin, block.length())));
    const std::vector<double> medians = movingMedian(means, 5);
    for (std::size_t k = 0; k < blocks.size(); ++k)
        for (double& value : threshold.subspan(blocks[k].begin, blocks[k].length()))
            value += share * medians[k];
}

} // namespace

std::vector<Beat> elgendiBeats(const Job& job, const Stretch& stretch, std::vector<double> pulse) {
    const auto samplesOf = [&](const char* name) {
        return std::max<Index>(1, stretch.samples(job.parameter(name) / 1000));
    };
    std::vector<double> energy = std::move(pulse);
    for (double& value : energy)
        value = 0.5 * (value + std::abs(value)) * value; // the square of what is positive

    const Index peakWidth = samplesOf("peak_window_ms");
    const std::vector<double> peakMean = movingMean(energy, peakWidth);
    std::vector<double> threshold = movingMean(energy, samplesOf("beat_window_ms"));
    addLocalLevel(stretch, energy, job.parameter("offset"), threshold);
    showCurve(job, stretch, "short mean", 0, peakMean);
    showCurve(job, stretch, "long mean + offset", 0, threshold);

    std::vector<Beat> beats;
    const Index length = stretch.length();
    for (Index i = 0; i < length;) {
        while (i < length && !(peakMean[i] > threshold[i]))
            ++i;
        const Index blockBegin = i;
        while (i < length && peakMean[i] > threshold[i])
            ++i;
        if (i - blockBegin >= peakWidth) {
            const Index peak = extremeIn(energy, {blockBegin, i}, Extreme::Maximum);
            // A maximum on the edge of the signal is a slope that was cut off.
            if (peak > 0 && peak < stretch.length() - 1)
                beats.push_back(beatWithPeak(peak, Origin::Algorithm));
        }
    }
    return beats;
}

Algorithm elgendiAlgorithm() {
    return {
        .id = "elgendi",
        .title = "Two means",
        .summary = "A peak lies wherever a short mean of the squared pulse stays above a long one.",
        .citation =
            "Elgendi M, Norton I, Brearley M, Abbott D, Schuurmans D. Systolic peak detection in acceleration "
            "photoplethysmograms measured from emergency responders in tropical conditions. PLoS One "
            "8(10):e76585, 2013. doi:10.1371/journal.pone.0076585",
        .outputs = {"peak"},
        .parameters = {{"low_hz", "Start of the pass band, in Hz", 0.5, 0.1, 3},
                       {"high_hz", "End of the pass band, in Hz", 8, 4, 50},
                       {"peak_window_ms", "Length of the short mean and of the shortest peak, in ms", 111, 20, 400},
                       {"beat_window_ms", "Length of the long mean, in ms", 667, 200, 3000},
                       {"offset", "Share of the local level that is added to the long mean", 0.02, 0, 1}},
        .hasLane = true,
        // The margin covers the level's reach and the filter's memory.
        .run =
            [](const Job& job) {
                return findInStretches(job, 14 + 8 / job.parameter("low_hz"), [&](const Stretch& stretch) {
                    return Findings{elgendiBeats(
                        job, stretch, bandPassed(stretch, job.parameter("low_hz"), job.parameter("high_hz")))};
                });
            },
    };
}

} // namespace plethora
