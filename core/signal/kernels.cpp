// Highway includes this file once for each instruction set, and chooses among them at run time.
// NOLINTBEGIN(readability-identifier-naming, misc-definitions-in-headers, bugprone-suspicious-include)

#include "core/signal/kernels.h"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/signal/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace plethora::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::ScalableTag<double>;

void convolve(const double* in, const double* weights, std::size_t width, double* out, std::size_t count) {
    const Doubles d;
    const std::size_t lanes = hn::Lanes(d);
    if (count < 4 * lanes) {
        for (std::size_t i = 0; i < count; ++i) {
            double sum = 0;
            for (std::size_t k = 0; k < width; ++k)
                sum += weights[k] * in[i + k];
            out[i] = sum;
        }
        return;
    }
    // Four sums at a time hide the latency of adding. The last four overlap those before them.
    for (std::size_t next = 0; next < count; next += 4 * lanes) {
        const std::size_t i = std::min(next, count - 4 * lanes);
        auto a = hn::Zero(d);
        auto b = a;
        auto c = a;
        auto e = a;
        for (std::size_t k = 0; k < width; ++k) {
            const auto weight = hn::Set(d, weights[k]);
            a = hn::Add(a, hn::Mul(weight, hn::LoadU(d, in + i + k)));
            b = hn::Add(b, hn::Mul(weight, hn::LoadU(d, in + i + k + lanes)));
            c = hn::Add(c, hn::Mul(weight, hn::LoadU(d, in + i + k + 2 * lanes)));
            e = hn::Add(e, hn::Mul(weight, hn::LoadU(d, in + i + k + 3 * lanes)));
        }
        hn::StoreU(a, d, out + i);
        hn::StoreU(b, d, out + i + lanes);
        hn::StoreU(c, d, out + i + 2 * lanes);
        hn::StoreU(e, d, out + i + 3 * lanes);
    }
}

void addBlend(const double* in, double now, double next, double level, double* out, std::size_t count) {
    const Doubles d;
    std::size_t i = 0;
    for (; i + hn::Lanes(d) <= count; i += hn::Lanes(d)) {
        const auto blend = hn::Add(hn::Mul(hn::Set(d, now), hn::LoadU(d, in + i)),
                                   hn::Mul(hn::Set(d, next), hn::LoadU(d, in + i + 1)));
        hn::StoreU(hn::Add(hn::LoadU(d, out + i), hn::Add(hn::Set(d, level), blend)), d, out + i);
    }
    for (; i < count; ++i)
        out[i] += level + (now * in[i] + next * in[i + 1]);
}

void rescale(const std::int16_t* counts, double baseline, double gain, double* out, std::size_t count) {
    const Doubles d;
    const hn::Rebind<std::int32_t, Doubles> wide;
    const hn::Rebind<std::int16_t, Doubles> narrow;
    std::size_t i = 0;
    for (; i + hn::Lanes(d) <= count; i += hn::Lanes(d)) {
        const auto values = hn::PromoteTo(d, hn::PromoteTo(wide, hn::LoadU(narrow, counts + i)));
        hn::StoreU(hn::Div(hn::Sub(values, hn::Set(d, baseline)), hn::Set(d, gain)), d, out + i);
    }
    for (; i < count; ++i)
        out[i] = (counts[i] - baseline) / gain;
}

void extentOf(const double* values, std::size_t count, double* lowest, double* highest) {
    const Doubles d;
    auto low = hn::Set(d, *lowest);
    auto high = hn::Set(d, *highest);
    std::size_t i = 0;
    for (; i + hn::Lanes(d) <= count; i += hn::Lanes(d)) {
        const auto v = hn::LoadU(d, values + i);
        low = hn::IfThenElse(hn::Lt(v, low), v, low);
        high = hn::IfThenElse(hn::Gt(v, high), v, high);
    }
    *lowest = hn::GetLane(hn::MinOfLanes(d, low));
    *highest = hn::GetLane(hn::MaxOfLanes(d, high));
    for (; i < count; ++i) {
        *lowest = values[i] < *lowest ? values[i] : *lowest;
        *highest = values[i] > *highest ? values[i] : *highest;
    }
}

std::size_t firstMissing(const double* values, std::size_t count) {
    const Doubles d;
    std::size_t i = 0;
    while (i + hn::Lanes(d) <= count && hn::AllFalse(d, hn::IsNaN(hn::LoadU(d, values + i))))
        i += hn::Lanes(d);
    while (i < count && !std::isnan(values[i]))
        ++i;
    return i;
}

void endsOfRises(const double* values, std::size_t count, double sign, std::vector<Index>* ends) {
    const hn::CappedTag<double, 8> d;
    const auto factor = hn::Set(d, sign);
    std::size_t i = 1;
    for (; i + 64 < count; i += 64) {
        std::uint64_t bits = 0;
        for (std::size_t k = 0; k < 64; k += hn::Lanes(d)) {
            const auto v = hn::Mul(factor, hn::LoadU(d, values + i + k));
            const auto isEnd = hn::And(hn::Gt(v, hn::Mul(factor, hn::LoadU(d, values + i + k - 1))),
                                       hn::Ge(v, hn::Mul(factor, hn::LoadU(d, values + i + k + 1))));
            std::array<std::uint8_t, 8> bytes{};
            hn::StoreMaskBits(d, isEnd, bytes.data());
            bits |= std::uint64_t{bytes[0]} << k;
        }
        for (; bits != 0; bits &= bits - 1)
            ends->push_back(static_cast<Index>(i) + std::countr_zero(bits));
    }
    for (; i + 1 < count; ++i)
        if (sign * values[i] > sign * values[i - 1] && sign * values[i] >= sign * values[i + 1])
            ends->push_back(static_cast<Index>(i));
}

void filterBlocks(const BlockFilter* filter, double* state, double* values, std::size_t blocks, bool backward) {
    constexpr std::size_t length = BlockFilter::length;
    const hn::CappedTag<double, length> d;
    const BlockFilter f = *filter; // a copy, which no store can reach
    std::array<double, 2 * length> out{};
    std::copy_n(state, 4, &out[length]);
    for (std::size_t n = 0; n < blocks; ++n) {
        double* block = values + length * (backward ? blocks - 1 - n : n);
        std::array<double, length> in{};
        for (std::size_t k = 0; k < length; k += hn::Lanes(d))
            hn::StoreU(hn::Sub(hn::LoadU(d, block + k), hn::Set(d, f.inputLevel)), d, &in[k]);
        const BlockFilter::State old{out[length], out[length + 1], out[length + 2], out[length + 3]};
        HWY_UNROLL(6)
        for (std::size_t k = 0; k < f.weights.size(); k += hn::Lanes(d)) {
            const auto term = [&](double value, std::size_t row)
                                  HWY_ATTR { return hn::Mul(hn::Set(d, value), hn::LoadU(d, &f.weights[row][k])); };
            auto sum = term(in[0], 0);
            for (std::size_t row = 1; row < length; ++row)
                sum = hn::Add(sum, term(in[row], row));
            const auto ofState = hn::Add(hn::Add(term(old[0], length), term(old[1], length + 1)),
                                         hn::Add(term(old[2], length + 2), term(old[3], length + 3)));
            hn::StoreU(hn::Add(sum, ofState), d, &out[k]);
        }
        for (std::size_t k = 0; k < length; k += hn::Lanes(d))
            hn::StoreU(hn::Add(hn::LoadU(d, &out[k]), hn::Set(d, f.outputLevel)), d, block + k);
    }
    std::copy_n(&out[length], 4, state);
}

std::size_t countTops(const double* values, std::size_t count, std::size_t distance) {
    const Doubles d;
    std::size_t tops = 0;
    std::size_t i = distance;
    for (; i + distance + hn::Lanes(d) <= count; i += hn::Lanes(d)) {
        const auto v = hn::LoadU(d, values + i);
        tops += hn::CountTrue(d, hn::And(hn::Gt(v, hn::LoadU(d, values + i - distance)),
                                         hn::Ge(v, hn::LoadU(d, values + i + distance))));
    }
    for (; i + distance < count; ++i)
        tops += static_cast<std::size_t>(values[i] > values[i - distance]) &
                static_cast<std::size_t>(values[i] >= values[i + distance]);
    return tops;
}

void applyDense(const DenseLayer* layer, const float* in, const float* added, float* out, std::size_t rowCount) {
    const hn::CappedTag<float, DenseLayer::tile> d;
    const std::size_t depth = layer->depth;
    const std::size_t width = layer->biases.size();
    const std::size_t taps = layer->weights.size() / (depth * width);
    const bool rectified = layer->rectified;
    for (std::size_t row = 0; row < rowCount; row += DenseLayer::tile) {
        for (std::size_t column = 0; column < width; column += hn::Lanes(d)) {
            // Eight rows share each load of the weights.
            auto s0 = hn::LoadU(d, layer->biases.data() + column);
            auto s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0, s6 = s0, s7 = s0;
            const float* weights = layer->weights.data() + column;
            for (std::size_t tap = 0; tap < taps; ++tap) {
                const float* x = in + row * depth + tap * layer->tapStride;
                for (const float* end = x + depth; x != end; ++x, weights += width) {
                    const auto weight = hn::LoadU(d, weights);
                    s0 = hn::Add(s0, hn::Mul(weight, hn::Set(d, x[0])));
                    s1 = hn::Add(s1, hn::Mul(weight, hn::Set(d, x[depth])));
                    s2 = hn::Add(s2, hn::Mul(weight, hn::Set(d, x[2 * depth])));
                    s3 = hn::Add(s3, hn::Mul(weight, hn::Set(d, x[3 * depth])));
                    s4 = hn::Add(s4, hn::Mul(weight, hn::Set(d, x[4 * depth])));
                    s5 = hn::Add(s5, hn::Mul(weight, hn::Set(d, x[5 * depth])));
                    s6 = hn::Add(s6, hn::Mul(weight, hn::Set(d, x[6 * depth])));
                    s7 = hn::Add(s7, hn::Mul(weight, hn::Set(d, x[7 * depth])));
                }
            }
            std::size_t place = row * width + column;
            const auto store = [&](auto sum) HWY_ATTR {
                if (rectified)
                    sum = hn::Max(sum, hn::Zero(d));
                hn::StoreU(added ? hn::Add(sum, hn::LoadU(d, added + place)) : sum, d, out + place);
                place += width;
            };
            store(s0), store(s1), store(s2), store(s3), store(s4), store(s5), store(s6), store(s7);
        }
    }
}

} // namespace plethora::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plethora {

HWY_EXPORT(convolve);
HWY_EXPORT(addBlend);
HWY_EXPORT(rescale);
HWY_EXPORT(extentOf);
HWY_EXPORT(firstMissing);
HWY_EXPORT(endsOfRises);
HWY_EXPORT(filterBlocks);
HWY_EXPORT(countTops);
HWY_EXPORT(applyDense);

// Highway makes its choice at the first call, which must not be on two threads at once.
const std::size_t chosenAtStart = HWY_DYNAMIC_DISPATCH(firstMissing)(nullptr, 0);

void convolve(std::span<const double> in, std::span<const double> weights, std::span<double> out) {
    HWY_DYNAMIC_DISPATCH(convolve)(in.data(), weights.data(), weights.size(), out.data(), out.size());
}

void addBlend(std::span<const double> in, double now, double next, double level, std::span<double> out) {
    HWY_DYNAMIC_DISPATCH(addBlend)(in.data(), now, next, level, out.data(), out.size());
}

void rescale(const std::int16_t* counts, double baseline, double gain, std::span<double> out) {
    HWY_DYNAMIC_DISPATCH(rescale)(counts, baseline, gain, out.data(), out.size());
}

Range extentOf(std::span<const double> values) {
    Range range;
    HWY_DYNAMIC_DISPATCH(extentOf)(values.data(), values.size(), &range.low, &range.high);
    return range;
}

std::size_t firstMissing(std::span<const double> values) {
    return HWY_DYNAMIC_DISPATCH(firstMissing)(values.data(), values.size());
}

std::vector<Index> endsOfRises(std::span<const double> values, double sign) {
    std::vector<Index> ends;
    HWY_DYNAMIC_DISPATCH(endsOfRises)(values.data(), values.size(), sign, &ends);
    return ends;
}

void filterBlocks(const BlockFilter& filter, BlockFilter::State& state, std::span<double> values, bool backward) {
    HWY_DYNAMIC_DISPATCH(filterBlocks)(&filter, state.data(), values.data(), values.size() / BlockFilter::length,
                                       backward);
}

Index countTops(std::span<const double> values, Index distance) {
    return static_cast<Index>(HWY_DYNAMIC_DISPATCH(countTops)(values.data(), values.size(), distance));
}

void applyDense(const DenseLayer& layer, const float* in, const float* added, float* out, std::size_t rowCount) {
    HWY_DYNAMIC_DISPATCH(applyDense)(&layer, in, added, out, rowCount);
}

} // namespace plethora
#endif
// NOLINTEND(readability-identifier-naming, misc-definitions-in-headers, bugprone-suspicious-include)
