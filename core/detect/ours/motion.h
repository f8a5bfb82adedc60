#pragma once

#include "core/detect/stretches.h"

namespace plethora {

constexpr double motionRateHz = 50;

/// For each sample of a stretch at 50 Hz, the log odds that motion has spoilt it. docs/algorithms.md gives the
/// signs that count, and where their weights come from.
std::vector<double> motionOdds(const Stretch& stretch, const std::vector<Index>& beats);

} // namespace plethora
