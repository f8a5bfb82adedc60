// Elgendi's two event-related moving averages. Departures from the paper are listed in docs/algorithms.md.

#include "core/detect/published/shared.h"
#include "core/signal/extremes.h"
#include "core/signal/filter.h"
#include "core/stats/descriptive.h"

namespace plethora {
namespace {

/// Stands in for the paper's mean over the whole record, which a single spike lifts above every beat: the
/// median of the means of the 2 s blocks within 10 s.
std::vector<double> localLevel(const Stretch& stretch, std::span<const double> energy) {
    const std::vector<Span> blocks = stretch.blocks(stretch.samples(2));
    std::vector<double> means;
    means.reserve(blocks.size());
    for (const Span block : blocks)
        means.push_back(mean(energy.subspan(block.begin, block.length())));
    const std::vector<double> medians = movingMedian(means, 5);
    std::vector<double> level;
    level.reserve(energy.size());
    for (std::size_t k = 0; k < blocks.size(); ++k)
        level.insert(level.end(), blocks[k].length(), medians[k]);
    return level;
}

} // namespace

std::vector<Beat> elgendiBeats(const Job& job, const Stretch& stretch) {
    const Filter band = butterworthBandPass(job.parameter("low_hz"), job.parameter("high_hz"), stretch.rateHz);
    const auto samplesOf = [&](const char* name) {
        return std::max<Index>(1, stretch.samples(job.parameter(name) / 1000));
    };
    std::vector<double> energy = filterZeroPhase(band, stretch.values, stretch.samples(3));
    for (double& value : energy)
        value = value > 0 ? value * value : 0;

    const Index peakWidth = samplesOf("peak_window_ms");
    const std::vector<double> peakMean = movingMean(energy, peakWidth);
    std::vector<double> threshold = movingMean(energy, samplesOf("beat_window_ms"));
    const std::vector<double> level = localLevel(stretch, energy);
    const double offset = job.parameter("offset");
    for (Index i = 0; i < stretch.length(); ++i)
        threshold[i] += offset * level[i];
    showCurve(job, stretch, "short mean", 0, peakMean);
    showCurve(job, stretch, "long mean + offset", 0, threshold);

    std::vector<Beat> beats;
    Index blockBegin = 0;
    for (Index i = 0; i <= stretch.length(); ++i) {
        if (i < stretch.length() && peakMean[i] > threshold[i])
            continue;
        if (i - blockBegin >= peakWidth) {
            const Index peak = extremeIn(energy, {blockBegin, i}, Extreme::Maximum);
            // A maximum on the edge of the signal is a slope that was cut off.
            if (peak > 0 && peak < stretch.length() - 1)
                beats.push_back(beatWithPeak(peak, Origin::Algorithm));
        }
        blockBegin = i + 1;
    }
    return beats;
}

Algorithm elgendiAlgorithm() {
    return {
        .id = "elgendi",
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
        .run = [](const Job& job) { return detectBeats(job, 14 + 8 / job.parameter("low_hz"), elgendiBeats); },
    };
}

} // namespace plethora
