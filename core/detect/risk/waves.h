#pragma once

#include "core/detect/risk/features.h"

namespace plethora::risk {

/// Fills the features Unlikeness and Unevenness, which hold each wave against those around it, as a person does who
/// looks for movement. `scaled` is the band-passed signal over its usual RMS, from `lead` samples into the frames.
void addWaveComparison(std::span<const double> scaled, Index lead, Frames& frames);

} // namespace plethora::risk
