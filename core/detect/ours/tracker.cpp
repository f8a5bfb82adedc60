// The pulse rate through movement. docs/algorithms.md describes it.

#include "core/detect/ours/tracker_steps.h"
#include "core/signal/filter.h"

namespace plethora {
namespace tracking {
namespace {

/// The rate is a mean over this time, as is the reference of TROIKA.
constexpr double meanRateSeconds = 8;
/// The count of cycles carries on across a gap that is shorter than this.
constexpr double bridgedGapSeconds = 1;
/// Two cycles of the slowest pulse.
constexpr double shortestRunSeconds = 4;
/// Concentration is a mean over this many windows: 22 s.
constexpr Index judgedWindows = 11;

/// Whole hops from the recording's start, with an empty one at each end for the filters to run out in.
Span gridAround(double beginS, double endS) {
    const auto hopAt = [](double timeS) { return static_cast<Index>(timeS * trackerRateHz) / hop; };
    return {(hopAt(beginS) - 1) * hop, (hopAt(endS) + 2) * hop};
}

std::vector<Span> runsBetween(const SpanSet& missing, Index length) {
    const auto isShorterThan = [](double seconds) {
        return [seconds](Span span) { return static_cast<double>(span.length()) < seconds * trackerRateHz; };
    };
    std::vector<Span> breaks = missing.spans();
    std::erase_if(breaks, isShorterThan(bridgedGapSeconds));
    std::vector<Span> runs = SpanSet(std::move(breaks)).complementIn({0, length});
    std::erase_if(runs, isShorterThan(shortestRunSeconds));
    return runs;
}

/// Takes `explained` from the pulse, and then scales both by what levels the rest.
void removeAndLevel(Samples& pulse, Samples& explained, const SpanSet& missing, double sigmaSeconds) {
    for (const Span span : missing.spans())
        std::fill(explained.begin() + span.begin, explained.begin() + span.end, 0);
    std::ranges::transform(pulse, explained, pulse.begin(), std::minus());
    const Samples gain = levellingGain(pulse, sigmaSeconds);
    std::ranges::transform(pulse, gain, pulse.begin(), std::multiplies());
    std::ranges::transform(explained, gain, explained.begin(), std::multiplies());
}

std::vector<TrackedWindow> judgeWindows(const RatePath& path, const TrackerTuning& tuning) {
    std::vector<TrackedWindow> windows;
    for (const double concentration : movingMean(path.concentration, judgedWindows)) {
        const double logOdds = (concentration - tuning.evenConcentration) / tuning.concentrationScale;
        windows.push_back({concentration, 1 / (1 + std::exp(-logOdds))});
    }
    return windows;
}

PulseTrack trackSpan(const TrackerInput& input, Span span, const TrackerTuning& tuning) {
    const double beginS = input.pulse.seconds(span.begin);
    const double endS = input.pulse.seconds(span.end);
    const Span grid = gridAround(beginS, endS);
    std::vector<Samples> pulses;
    std::vector<SpanSet> missing;
    const auto addPulse = [&](const Channel& channel) {
        BandPassed band = readBandPassed(channel, beginS, endS, grid, Content::Pulse);
        pulses.push_back(std::move(band.values));
        missing.push_back(std::move(band.missing));
    };
    addPulse(input.pulse);
    std::ranges::for_each(input.furtherPulses, addPulse);
    std::vector<Samples> movement;
    for (const Channel& channel : input.motion)
        movement.push_back(readBandPassed(channel, beginS, endS, grid, Content::Movement).values);

    std::vector<Samples> explained = explainedByMovement(pulses, movement, tuning);
    for (std::size_t k = 0; k < pulses.size(); ++k)
        removeAndLevel(pulses[k], explained[k], missing[k], tuning.levelSigmaSeconds);
    if (movement.empty())
        explained.front().clear();
    const RatePath path = followRate(pulses, explained.front(), tuning);

    PulseTrack track{.offset = grid.begin,
                     .missing = missing.front(),
                     .runs = runsBetween(missing.front(), grid.length()),
                     .cycles = countCycles(pulses, path, tuning),
                     .windows = judgeWindows(path, tuning)};
    track.pulse = std::move(pulses.front());
    return track;
}

} // namespace
} // namespace tracking

double PulseTrack::bpmAt(double timeS) const {
    const Index centre = std::llround(timeS * trackerRateHz) - offset;
    const auto run = std::ranges::upper_bound(runs, centre, {}, &Span::end);
    if (run == runs.end() || !run->contains(centre))
        return missingValue;
    const Index reach = std::llround(tracking::meanRateSeconds / 2 * trackerRateHz);
    const Index first = run->clamp(centre - reach);
    const Index last = run->clamp(centre + reach);
    return 60 * trackerRateHz * (cycles[last] - cycles[first]) / static_cast<double>(last - first);
}

const TrackedWindow& PulseTrack::windowAt(double timeS) const {
    const Index nearest = std::llround((timeS * trackerRateHz - static_cast<double>(offset)) / tracking::hop);
    return windows[Span{0, std::ssize(windows)}.clamp(nearest)];
}

PulseTrack trackPulse(const TrackerInput& input, Span span, const TrackerTuning& tuning) {
    return tracking::trackSpan(input, span, tuning);
}

} // namespace plethora
