#pragma once

#include "core/detect/algorithm.h"
#include "core/detect/ours/tracker_tuning.h"

/// The pulse rate through movement, and the beats that follow from it. docs/algorithms.md describes the method.
namespace plethora {

constexpr double trackerRateHz = 25;
/// With this much signal on each side of a place, the result there hardly depends on where the span ends.
constexpr double trackerMarginSeconds = 60;

/// Channels of any rate and unit, which start at the same time.
struct TrackerInput {
    const Channel& pulse;
    std::span<const Channel> furtherPulses;
    std::span<const Channel> motion;
};

/// What is known of the rhythm around one time.
struct TrackedWindow {
    double concentration = 0; ///< the share of the power at the tracked rate and its double, over 22 s
    /// The probability that the rate is within 5 bpm. It is low where the pulse is lost, and in fibrillation.
    double reliability = 0;
};

/// Positions are samples at trackerRateHz, counted from `offset`. Times are seconds in the recording.
struct PulseTrack {
    Index offset = 0;
    /// The pulse from 0.5 to 5 Hz, less what the movement channels explain, with a local RMS of about 1.
    std::vector<double> pulse;
    SpanSet missing;                    ///< gaps, flat lines and what lies outside the span; `pulse` is 0 there
    std::vector<Span> runs;             ///< the parts that have a rate, in order; they reach across brief gaps
    std::vector<double> cycles;         ///< for each sample, a count that rises by 1 with each beat
    std::vector<TrackedWindow> windows; ///< one every 2 s

    /// The mean over the 8 s around a time. NaN outside the runs.
    double bpmAt(double timeS) const;
    /// The nearest one.
    const TrackedWindow& windowAt(double timeS) const;
};

/// Tracks a span of the first pulse, in its positions. It reads only that time, which may hold gaps, and takes
/// linear time and memory. Any thread may call it.
PulseTrack trackPulse(const TrackerInput& input, Span span, const TrackerTuning& tuning = fittedTrackerTuning());

/// One inferred peak for each cycle, in the positions of `signal`, at the top of the mean wave of the cycles around
/// it. The confidence is the window's reliability. They assume a steady rhythm, and hide early beats.
std::vector<Beat> inferBeats(const PulseTrack& track, const Channel& signal);

} // namespace plethora
