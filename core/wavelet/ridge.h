#pragma once

#include "core/wavelet/scalogram.h"

namespace plethora {

/// The pulse's frequency in Hz at each column, between scales. It is the path through the picture that best
/// trades strength against change. A scale's strength takes in the second harmonic above it, so the path keeps to
/// the fundamental where that is the weaker, and away from breathing. `stiffness` is the cost of a change by a
/// factor e, against the log of the strength summed over the columns.
std::vector<double> followRidge(const Scalogram& scalogram, bool ofArchetype, const WaveletSettings& settings,
                                double stiffness);

} // namespace plethora
