#pragma once

#include "core/signal/envelope.h"

namespace plethora {

/// The inner loops, in the widest vector instructions that the processor has. Each gives the same bits on any.

/// out[i] is the sum of weights[k] * in[i + k], in the order of k. `in` is weights.size() - 1 longer than `out`.
void convolve(std::span<const double> in, std::span<const double> weights, std::span<double> out);
/// out[i] += level + now * in[i] + next * in[i + 1]. `in` is one longer than `out`.
void addBlend(std::span<const double> in, double now, double next, double level, std::span<double> out);
/// Each value becomes (value - baseline) / gain.
void rescale(std::span<double> values, double baseline, double gain);
/// Passes over NaN.
Range extentOf(std::span<const double> values);
/// The index of the first NaN, or else the size.
std::size_t firstMissing(std::span<const double> values);
/// How many values top the one `distance` before them, and are not topped by the one as far after.
Index countTops(std::span<const double> values, Index distance);

} // namespace plethora
