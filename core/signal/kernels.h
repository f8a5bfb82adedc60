#pragma once

#include "core/signal/envelope.h"

#include <array>
#include <complex>

namespace plethora {

/// The inner loops, in the widest vector instructions that the processor has. Each gives the same bits on any.

/// out[i] is the sum of weights[k] * in[i + k], in the order of k. `in` is weights.size() - 1 longer than `out`.
void convolve(std::span<const double> in, std::span<const double> weights, std::span<double> out);
/// out[i] += level + now * in[i] + next * in[i + 1]. `in` is one longer than `out`.
void addBlend(std::span<const double> in, double now, double next, double level, std::span<double> out);
/// out[i] is (counts[i] - baseline) / gain.
void rescale(const std::int16_t* counts, double baseline, double gain, std::span<double> out);
/// The places (first + i) * step - origin, for i from 0.
struct Grid {
    static constexpr Index fewestPlaces = 32; ///< the longest vector

    double first = 0;
    double step = 1;
    double origin = 0;
};
/// For a step under 1, the straight line between samples at each place; else the mean over a step around it, where
/// each sample lasts for 1. All places must be a step and 2 samples from the ends, and there must be none or
/// Grid::fewestPlaces at least.
void resampleWithin(const double* values, const Grid& grid, std::span<double> out);
/// Passes over NaN.
Range extentOf(std::span<const double> values);
/// The index of the first NaN, or else the size.
std::size_t firstMissing(std::span<const double> values);
/// The index of the first of the largest values, once all are multiplied by `sign`. A NaN counts only in front.
std::size_t firstExtreme(std::span<const double> values, double sign);
struct RankedPair {
    double value = 0;
    double next = std::numeric_limits<double>::infinity();
};
/// What would be at `rank` and after it, were the values sorted. Linear time.
RankedPair rankedPair(std::span<const double> values, std::size_t rank);
/// The indices of the values that top the one before them, and are not topped by the one after, once all are
/// multiplied by `sign`.
std::vector<Index> endsOfRises(std::span<const double> values, double sign);
/// How many values top the one `distance` before them, and are not topped by the one as far after.
Index countTops(std::span<const double> values, Index distance);

/// sums[k] is the sum of values[i] * values[i + firstLag + k] over the first `count` values. The number of sums is
/// a multiple of 16.
void laggedProducts(const float* values, std::size_t count, std::size_t firstLag, std::span<float> sums);
/// out[i] += in[i] times the gain at i, which is real if `gainImag` is null.
void addProducts(const std::complex<float>* in, const float* gainReal, const float* gainImag,
                 std::span<std::complex<float>> out);
void moduli(std::span<const std::complex<float>> values, float* out);
/// The index of the first value with the largest modulus.
std::size_t strongestOf(std::span<const std::complex<float>> values);

/// One layer of a network, for `rowCount` rows. Row r of `out` is `biases` plus, for each tap t and each of the
/// `depth` values from in[r * depth + t * tapStride] on, that value times the next row of `weights`. The number of
/// rows and that of biases are multiples of DenseLayer::tile.
struct DenseLayer {
    static constexpr std::size_t tile = 8;

    std::span<const float> weights;
    std::span<const float> biases;
    std::size_t depth = 0;
    std::size_t tapStride = 0;
    bool rectified = false; ///< sums under 0 become 0
};
/// If `added` is given, its values are added to the result, one for one.
void applyDense(const DenseLayer& layer, const float* in, const float* added, float* out, std::size_t rowCount);

/// A linear filter that takes eight samples at a step, so that no sample waits for the one before it.
struct BlockFilter {
    static constexpr std::size_t length = 8;
    using State = std::array<double, 4>;

    /// What each input, and then each part of the state, adds to the outputs and then to the next state. The rows
    /// are filled up to whole vectors.
    std::array<std::array<double, 2 * length>, length + std::tuple_size_v<State>> weights{};
    double inputLevel = 0;  ///< is taken from each input
    double outputLevel = 0; ///< is added to each output
};
/// Filters a whole number of blocks in place, from the first or from the last.
void filterBlocks(const BlockFilter& filter, BlockFilter::State& state, std::span<double> values, bool backward);

} // namespace plethora
