#include "core/signal/filter.h"

#include "core/signal/descriptive.h"
#include "core/signal/kernels.h"
#include "core/text/text.h"

#include <array>
#include <cmath>
#include <complex>
#include <memory_resource>
#include <numbers>
#include <stdexcept>
#include <utility>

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

/// Two sections at work, in one direction. Taking the start level out and putting its response back keeps a large
/// offset from costing precision.
class RunningPair {
public:
    RunningPair(const Biquad& first, const Biquad& second, double level, bool backward)
        : m_sections{first, second}, m_backward(backward), m_blocks{.inputLevel = level, .outputLevel = level} {
        for (const Biquad& s : m_sections)
            m_blocks.outputLevel *= (s.b0 + s.b1 + s.b2) / (1 + s.a1 + s.a2);
        // Each row of weights is the response to a single 1.
        for (std::size_t row = 0; row < m_blocks.weights.size(); ++row) {
            BlockFilter::State state{};
            if (row >= length)
                state.at(row - length) = 1;
            for (std::size_t n = 0; n < length; ++n) {
                const std::size_t i = backward ? length - 1 - n : n;
                m_blocks.weights.at(row).at(i) = step(i == row ? 1 : 0, state);
            }
            std::ranges::copy(state, &m_blocks.weights.at(row)[length]);
        }
    }

    void run(std::span<double> values) {
        const std::size_t rest = values.size() % length;
        filterBlocks(m_blocks, m_state, values.subspan(m_backward ? rest : 0, values.size() - rest), m_backward);
        for (std::size_t left = rest; left > 0; --left) {
            double& value = values[m_backward ? left - 1 : values.size() - left];
            value = step(value - m_blocks.inputLevel, m_state) + m_blocks.outputLevel;
        }
    }

private:
    static constexpr std::size_t length = BlockFilter::length;

    double step(double value, BlockFilter::State& state) const {
        for (std::size_t k = 0; k < m_sections.size(); ++k) {
            const Biquad& s = m_sections[k];
            const double in = std::exchange(value, s.b0 * value + state[2 * k]);
            state[2 * k] = s.b1 * in - s.a1 * value + state[2 * k + 1];
            state[2 * k + 1] = s.b2 * in - s.a2 * value;
        }
        return value;
    }

    std::array<Biquad, 2> m_sections;
    bool m_backward;
    BlockFilter m_blocks;
    BlockFilter::State m_state{};
};

/// The parts are one signal, in the order in which they are passed through.
void filterAlong(const Filter& filter, std::initializer_list<std::span<double>> parts, bool backward) {
    const auto* start = std::ranges::find_if(parts, [](std::span<double> part) { return !part.empty(); });
    for (std::size_t k = 0; k < filter.size() && start != parts.end(); k += 2) {
        RunningPair pair(filter[k], k + 1 < filter.size() ? filter[k + 1] : Biquad{1, 0, 0, 0, 0},
                         backward ? start->back() : start->front(), backward);
        for (const std::span<double> part : parts)
            pair.run(part);
    }
}

/// The weights that were asked for last are kept, since one beat after another asks for the same.
const std::vector<double>& gaussian(double sigma) {
    thread_local std::array<std::pair<double, std::vector<double>>, 2> kept{{{-1, {}}, {-1, {}}}};
    if (kept[0].first != sigma)
        std::swap(kept[0], kept[1]);
    if (std::exchange(kept[0].first, sigma) == sigma)
        return kept[0].second;
    std::vector<double>& weights = kept[0].second;
    weights.clear();
    const auto reach = static_cast<Index>(std::ceil(3 * sigma));
    double total = 0;
    for (Index k = -reach; k <= reach; ++k)
        total += weights.emplace_back(k == 0 ? 1 : std::exp(-0.5 * std::pow(static_cast<double>(k) / sigma, 2)));
    for (double& weight : weights)
        weight /= total;
    return weights;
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
    filterAlong(filter, {values}, false);
}

std::vector<double> filterZeroPhase(const Filter& filter, std::span<const double> values, Index padding) {
    if (values.empty())
        return {};
    padding = std::min(padding, std::ssize(values) - 1);
    std::vector<double> before(values.rend() - 1 - padding, values.rend() - 1);
    std::vector<double> result(values.begin(), values.end());
    std::vector<double> after(values.rbegin() + 1, values.rbegin() + 1 + padding);
    filterAlong(filter, {before, result, after}, false);
    filterAlong(filter, {after, result}, true);
    return result;
}

std::vector<double> movingMean(std::span<const double> values, Index width) {
    const Index count = std::ssize(values);
    width = std::max<Index>(width, 1);
    const auto windowAt = [&](Index i) { return Span{0, width}.shifted(i - width / 2).clippedTo({0, count}); };
    std::vector<double> means(count);
    // Summing afresh now and then keeps the rounding error of a huge value from outliving it.
    for (Index first = 0; first < count; first += 8 * width) {
        const Index last = std::min(count, first + 8 * width);
        const Span start = windowAt(first);
        double sum = sumOf(values.subspan(start.begin, start.length()));
        const bool isInside = start.length() == width && windowAt(last).length() == width;
        const double share = 1 / static_cast<double>(width);
        for (Index i = first; isInside && i < last; ++i) {
            means[i] = sum * share;
            sum += values[i - width / 2 + width] - values[i - width / 2];
        }
        for (Index i = first; !isInside && i < last; ++i) {
            const Span window = windowAt(i);
            means[i] = sum / static_cast<double>(window.length());
            sum += (window.end < count ? values[window.end] : 0) - (i >= width / 2 ? values[window.begin] : 0);
        }
    }
    return means;
}

std::vector<double> movingMedian(std::span<const double> values, Index reach) {
    std::vector<double> medians(values.size());
    for (Index i = 0; i < std::ssize(values); ++i) {
        const Span near = Span{i, i + 1}.widened(reach).clippedTo({0, std::ssize(values)});
        medians[i] = median(values.subspan(near.begin, near.length()));
    }
    return medians;
}

std::vector<double> smoothed(std::span<const double> values, double sigma) {
    if (values.empty())
        return {};
    const std::vector<double>& weights = gaussian(sigma);
    // One beat after another is smoothed, and fits on the stack.
    std::array<std::byte, 4096> room; // NOLINT(cppcoreguidelines-pro-type-member-init): storage only
    std::pmr::monotonic_buffer_resource memory(room.data(), room.size());
    std::pmr::vector<double> padded(values.size() + weights.size() - 1, values.back(), &memory);
    std::ranges::copy(values, std::fill_n(padded.begin(), weights.size() / 2, values.front()));
    std::vector<double> result(values.size());
    convolve(padded, weights, result);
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
    const double level = mean(values);
    double covariance = 0;
    double variance = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double place = static_cast<double>(i) - middle;

        covariance += place * values[i];
        variance += place * place;
    }
    const double slope = variance > 0 ? covariance / variance : 0;
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] -= level + slope * (static_cast<double>(i) - middle);
}

} // namespace plethora
