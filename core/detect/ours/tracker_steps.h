#pragma once

#include "core/detect/ours/tracker.h"

/// The steps of trackPulse(). Their signals are at trackerRateHz, and of one length: a whole number of hops.
namespace plethora::tracking {

using Samples = std::vector<double>;

/// The samples from one window's centre to the next: 2 s. Window k is centred on sample k * hop.
constexpr Index hop = 50;
constexpr double hopSeconds = hop / trackerRateHz;

enum class Content : std::uint8_t { Pulse, Movement };

struct BandPassed {
    Samples values; ///< 0 where missing
    SpanSet missing;
};

/// The part of a channel from `beginS` to `endS`, on the samples of `grid`. In a pulse, spikes are bridged and flat
/// lines count as missing.
BandPassed readBandPassed(const Channel& channel, double beginS, double endS, Span grid, Content content);
/// One over the local RMS, with Gaussian weights.
Samples levellingGain(const Samples& values, double sigmaSeconds);

/// What a running ridge regression on the movement channels explains of each pulse.
std::vector<Samples> explainedByMovement(const std::vector<Samples>& pulses, const std::vector<Samples>& movement,
                                         const TrackerTuning& tuning);

/// One value for each window.
struct RatePath {
    std::vector<double> hz;
    std::vector<double> concentration;
};

/// The likeliest path through the spectra of the pulses. `removed` is what was taken from the first of them, on its
/// scale; it is empty where there is no movement channel.
RatePath followRate(const std::vector<Samples>& pulses, const Samples& removed, const TrackerTuning& tuning);
/// The phase of the first pulse's fundamental near the path, in cycles. It is whole at each crest.
Samples countCycles(const std::vector<Samples>& pulses, const RatePath& path, const TrackerTuning& tuning);

} // namespace plethora::tracking
