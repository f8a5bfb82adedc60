#pragma once

#include "core/signal/span.h"

#include <span>

/// Finding tops and troughs. Recorders quantise and clip, so a top is often flat: its place is then its middle.
namespace plethora {

enum class Extreme : std::int8_t { Minimum = -1, Maximum = 1 };

/// The place of the highest, or lowest, value within a window that overlaps the values.
Index extremeIn(std::span<const double> values, Span window, Extreme which);
/// The vertex of the parabola through sample `i` and its neighbours, within half a sample of it.
double betweenSamples(std::span<const double> values, Index i);
/// The places, in order, where the values turn. The two ends never count.
std::vector<Index> turningPoints(std::span<const double> values, Extreme which);

} // namespace plethora
