#pragma once

#include "core/signal/span.h"

#include <span>

/// Filters for evenly spaced samples with none missing.
namespace plethora {

/// A second-order section, with a0 = 1.
struct Biquad {
    double b0, b1, b2, a1, a2;
};
using Filter = std::vector<Biquad>;

/// Second-order Butterworth designs, by the bilinear transform. The band-pass has two sections.
/// They throw std::invalid_argument unless the corners lie in order between 0 and half the rate.
Filter butterworthLowPass(double cornerHz, double rateHz);
Filter butterworthHighPass(double cornerHz, double rateHz);
Filter butterworthBandPass(double lowHz, double highHz, double rateHz);

/// Filters in place, as if the first value had always been there.
void filterForward(const Filter& filter, std::span<double> values);
/// Filters forward and backward, so that nothing is delayed. Each end is first continued by its mirror
/// image, `padding` samples long at most.
std::vector<double> filterZeroPhase(const Filter& filter, std::span<const double> values, Index padding);

/// The mean over `width` samples around each one; at the ends, over those that exist.
std::vector<double> movingMean(std::span<const double> values, Index width);
/// The median of each value and the `reach` on each side; at the ends, of those that exist.
std::vector<double> movingMedian(std::span<const double> values, Index reach);
/// Gaussian smoothing, with sigma in samples. The end values are repeated outward.
std::vector<double> smoothed(std::span<const double> values, double sigma);
/// The slope per sample, by central differences.
std::vector<double> derivative(std::span<const double> values);
/// Takes out the straight line that fits best.
void detrend(std::span<double> values);
/// Linear interpolation at a fractional index; beyond the ends, the end value.
inline double valueAt(std::span<const double> values, double index) {
    if (index <= 0)
        return values.front();
    const auto below = static_cast<Index>(index);
    if (below + 1 >= std::ssize(values))
        return values.back();
    return values[below] + (index - static_cast<double>(below)) * (values[below + 1] - values[below]);
}

} // namespace plethora
