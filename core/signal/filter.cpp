#include "core/signal/filter.h"

#include "core/stats/descriptive.h"
#include "core/text/text.h"

#include <cmath>
#include <complex>
#include <numbers>
#include <stdexcept>

namespace plethora {
namespace {

using Complex = std::complex<double>;

/// The analogue frequency that the bilinear transform, s = (z - 1) / (z + 1), takes to `hz`.
double prewarped(double hz, double rateHz) {
    if (hz <= 0 || hz >= rateHz / 2)
        throw std::invalid_argument("a filter at " + numberText(hz) + " Hz needs a sampling rate above " +
                                    numberText(2 * hz) + " Hz, and this signal has " + numberText(rateHz) + " Hz");
    return std::tan(std::numbers::pi * hz / rateHz);
}

/// The digital form of (n2 s^2 + n1 s + n0) / ((s - pole) (s - conjugate pole)).
Biquad section(Complex pole, double n2, double n1, double n0) {
    const double d1 = -2 * pole.real();
    const double d0 = std::norm(pole);
    const double a0 = 1 + d1 + d0;
    return {(n0 + n1 + n2) / a0, 2 * (n0 - n2) / a0, (n0 - n1 + n2) / a0, 2 * (d0 - 1) / a0, (1 - d1 + d0) / a0};
}

constexpr Complex prototypePole(-std::numbers::sqrt2 / 2, std::numbers::sqrt2 / 2);

} // namespace

Filter butterworthLowPass(double cornerHz, double rateHz) {
    const double corner = prewarped(cornerHz, rateHz);
    return {section(prototypePole * corner, 0, 0, corner * corner)};
}

Filter butterworthHighPass(double cornerHz, double rateHz) {
    return {section(prototypePole * prewarped(cornerHz, rateHz), 1, 0, 0)};
}

Filter butterworthBandPass(double lowHz, double highHz, double rateHz) {
    if (lowHz >= highHz)
        throw std::invalid_argument("the pass band must start below its end");
    const double high = prewarped(highHz, rateHz);
    const double low = prewarped(lowHz, rateHz);
    const double width = high - low;
    const Complex half = prototypePole * width / 2.0;
    const Complex root = std::sqrt(half * half - low * high);
    return {section(half + root, 0, width, 0), section(half - root, 0, width, 0)};
}

void filterForward(const Filter& filter, std::span<double> values) {
    if (values.empty())
        return;
    for (const Biquad s : filter) {
        // Taking the start level out and putting its response back keeps a large offset from costing precision.
        const double level = values.front();
        const double settled = level * (s.b0 + s.b1 + s.b2) / (1 + s.a1 + s.a2);
        double state1 = 0;
        double state2 = 0;
        for (double& value : values) {
            const double in = value - level;
            const double out = s.b0 * in + state1;
            state1 = (s.b1 * in + state2) - s.a1 * out;
            state2 = s.b2 * in - s.a2 * out;
            value = out + settled;
        }
    }
}

std::vector<double> filterZeroPhase(const Filter& filter, std::span<const double> values, Index padding) {
    if (values.empty())
        return {};
    padding = std::min(padding, std::ssize(values) - 1);
    std::vector<double> padded;
    padded.reserve(values.size() + 2 * padding);
    padded.insert(padded.end(), values.rend() - 1 - padding, values.rend() - 1);
    padded.insert(padded.end(), values.begin(), values.end());
    padded.insert(padded.end(), values.rbegin() + 1, values.rbegin() + 1 + padding);
    for (int pass = 0; pass < 2; ++pass) {
        filterForward(filter, padded);
        std::ranges::reverse(padded);
    }
    padded.erase(padded.begin(), padded.begin() + padding);
    padded.resize(values.size());
    return padded;
}

std::vector<double> movingMean(std::span<const double> values, Index width) {
    const Index count = std::ssize(values);
    width = std::max<Index>(width, 1);
    std::vector<double> means(count);
    Span summed;
    double sum = 0;
    for (Index i = 0; i < count; ++i) {
        const Span window = Span{0, width}.shifted(i - width / 2).clippedTo({0, count});
        // Summing afresh now and then keeps the rounding error of a huge value from outliving it.
        if (i % (8 * width) == 0) {
            summed = {window.begin, window.begin};
            sum = 0;
        }
        for (; summed.end < window.end; ++summed.end)
            sum += values[summed.end];
        for (; summed.begin < window.begin; ++summed.begin)
            sum -= values[summed.begin];
        means[i] = sum / static_cast<double>(window.length());
    }
    return means;
}

std::vector<double> movingMedian(std::span<const double> values, Index reach) {
    std::vector<double> medians;
    for (Index i = 0; i < std::ssize(values); ++i) {
        const Span near = Span{i, i + 1}.widened(reach).clippedTo({0, std::ssize(values)});
        medians.push_back(median({values.begin() + near.begin, values.begin() + near.end}));
    }
    return medians;
}

std::vector<double> smoothed(std::span<const double> values, double sigma) {
    if (values.empty())
        return {};
    const auto reach = static_cast<Index>(std::ceil(3 * sigma));
    std::vector<double> weights;
    double total = 0;
    for (Index k = -reach; k <= reach; ++k)
        total += weights.emplace_back(k == 0 ? 1 : std::exp(-0.5 * std::pow(static_cast<double>(k) / sigma, 2)));

    std::vector<double> padded(reach, values.front());
    padded.insert(padded.end(), values.begin(), values.end());
    padded.insert(padded.end(), reach, values.back());
    std::vector<double> result(values.size());
    for (std::size_t k = 0; k < weights.size(); ++k) {
        const double weight = weights[k] / total;
        for (std::size_t i = 0; i < result.size(); ++i)
            result[i] += weight * padded[i + k];
    }
    return result;
}

std::vector<double> derivative(std::span<const double> values) {
    const std::size_t count = values.size();
    std::vector<double> slopes(count);
    if (count < 2)
        return slopes;
    slopes.front() = values[1] - values[0];
    for (std::size_t i = 1; i + 1 < count; ++i)
        slopes[i] = (values[i + 1] - values[i - 1]) / 2;
    slopes.back() = values[count - 1] - values[count - 2];
    return slopes;
}

void detrend(std::span<double> values) {
    const double middle = static_cast<double>(values.size() - 1) / 2;
    double level = 0;
    double covariance = 0;
    double variance = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double place = static_cast<double>(i) - middle;
        level += values[i] / static_cast<double>(values.size());
        covariance += place * values[i];
        variance += place * place;
    }
    const double slope = variance > 0 ? covariance / variance : 0;
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] -= level + slope * (static_cast<double>(i) - middle);
}

} // namespace plethora
