#pragma once

#include "core/detect/ours/tracker_steps.h"

/// The tracker's power spectra, of 8 s around each hop.
namespace plethora::tracking {

constexpr Index transformLength = 512;
constexpr double binBpm = 60 * trackerRateHz / transformLength; // 2.9
/// The rates that are tracked: 29 to 237 bpm.
constexpr Span rateBins{10, 82};
/// Keeps a ratio finite in a silent window.
constexpr float leastPower = 1e-20F;

/// Up to the double of the highest rate.
using Spectrum = std::array<float, 2 * rateBins.end>;

struct WindowSpectra {
    Spectrum pulse{};    ///< of all pulses together; its strongest rate has 1
    Spectrum movement{}; ///< of what was removed from the first; near 1 where that outweighs the rest
};

/// One for each window. The arguments are those of followRate().
std::vector<WindowSpectra> spectraOf(const std::vector<Samples>& pulses, const Samples& removed,
                                     const TrackerTuning& tuning);
/// Only the rates that are tracked count.
float powerIn(const Spectrum& spectrum, Span bins);

} // namespace plethora::tracking
