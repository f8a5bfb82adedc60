// The tracker's inputs: channels of any rate and unit, brought to one grid and one band.

#include "core/detect/ours/tracker_steps.h"
#include "core/detect/resample.h"
#include "core/signal/dead_spans.h"
#include "core/signal/filter.h"
#include "core/signal/kernels.h"

namespace plethora::tracking {
namespace {

/// From the slowest pulse to the second harmonic of a fast one.
constexpr double bandLowHz = 0.5;
constexpr double bandHighHz = 5;
/// Keeps the gain finite in silence. Signals are scaled to a range of 1, so no real power is this small.
constexpr double silentPower = 1e-24;

Samples readOnGrid(const Channel& channel, double beginS, double endS, Span grid) {
    Samples values(grid.length(), missingValue);
    const Span span = Span{channel.samples(beginS), channel.samples(endS)}.clippedTo(channel.whole());
    if (span.empty())
        return values;
    const Samples original = channel.read(span);
    const Resampled input({original, span.begin, channel.rateHz, span}, trackerRateHz);
    const Span shared = input.whole().shifted(input.offset).clippedTo(grid);
    for (Index i = shared.begin; i < shared.end; ++i)
        values[i - grid.begin] = input.values[i - input.offset];
    return values;
}

std::vector<Span> missingRuns(const Samples& values) {
    std::vector<Span> runs;
    for (Index i = 0; i < std::ssize(values); ++i) {
        if (!std::isnan(values[i]))
            continue;
        if (runs.empty() || runs.back().end < i)
            runs.push_back({i, i});
        ++runs.back().end;
    }
    return runs;
}

void fillSpan(Samples& values, Span span, double value) {
    std::fill(values.begin() + span.begin, values.begin() + span.end, value);
}

/// Draws a straight line across each run of missing samples, and a level one at the ends.
void bridgeMissing(Samples& values) {
    for (const Span run : missingRuns(values)) {
        const double before = run.begin > 0 ? values[run.begin - 1] : missingValue;
        const double after = run.end < std::ssize(values) ? values[run.end] : missingValue;
        if (std::isnan(before) || std::isnan(after)) {
            fillSpan(values, run, !std::isnan(before) ? before : !std::isnan(after) ? after : 0);
            continue;
        }
        const double step = (after - before) / static_cast<double>(run.length() + 1);
        for (Index i = run.begin; i < run.end; ++i)
            values[i] = before + step * static_cast<double>(i - run.begin + 1);
    }
}

} // namespace

BandPassed readBandPassed(const Channel& channel, double beginS, double endS, Span grid, Content content) {
    Samples values = readOnGrid(channel, beginS, endS, grid);
    if (content == Content::Pulse)
        for (const Span flat : findFlatLines(values, trackerRateHz))
            fillSpan(values, flat, missingValue);
    SpanSet missing(missingRuns(values));
    if (content == Content::Pulse)
        for (const Span spike : findSpikes(values, grid.begin, trackerRateHz))
            fillSpan(values, spike.widened(1).clippedTo({0, grid.length()}), missingValue);
    bridgeMissing(values);

    const Range extent = extentOf(values);
    const double scale = std::isnormal(extent.height()) ? 1 / extent.height() : 0;
    for (double& value : values)
        value = scale > 0 ? (value - extent.low) * scale : 0;
    values = filterZeroPhase(butterworthBandPass(bandLowHz, bandHighHz, trackerRateHz), values, hop);
    for (const Span span : missing.spans())
        fillSpan(values, span, 0);
    return {std::move(values), std::move(missing)};
}

Samples levellingGain(const Samples& values, double sigmaSeconds) {
    Samples gain(values.size());
    std::ranges::transform(values, values, gain.begin(), std::multiplies());
    gain = smoothed(gain, sigmaSeconds * trackerRateHz);
    for (double& value : gain)
        value = 1 / std::sqrt(value + silentPower);
    return gain;
}

} // namespace plethora::tracking
