#pragma once

#include "core/signal/channel.h"

#include <optional>

namespace plethora {

/// What a few stretches of a channel say before any algorithm has run.

/// The length of a pulse in samples, found with no use of the sampling rate, so that it can show that to be wrong.
/// It is the shortest period of at least `shortest` samples with which the slope repeats; none if it does not.
std::optional<double> pulsePeriod(std::span<const double> values, double shortest);

/// The share of the values that sit at their highest or lowest.
double clippedShare(std::span<const double> values);

} // namespace plethora
