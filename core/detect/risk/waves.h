#pragma once

#include "core/detect/risk/features.h"

namespace plethora::risk {

/// Evenly spaced values of one wave.
using Picture = std::array<float, 16>;

/// For each picture, its correlation with the mean of itself and the eight to each side.
std::vector<float> likenesses(std::vector<Picture> pictures);

/// Fills the features Unlikeness, Unevenness and Pause, which hold each wave against those around it, as a person
/// does who looks for movement. `scaled` is the band-passed signal over its usual RMS, from `lead` samples into the
/// frames.
void addWaveComparison(std::span<const double> scaled, Index lead, Frames& frames);

} // namespace plethora::risk
