// The vector loops that make samples from samples.
// Highway includes this file once for each instruction set, and chooses among them at run time.
// NOLINTBEGIN(readability-identifier-naming, misc-definitions-in-headers, bugprone-suspicious-include)

#include "core/signal/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/signal/kernels_filter.cpp"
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

HWY_INLINE auto resampledAt(Doubles d, const double* values, const Grid& grid, std::size_t i) {
    const auto one = hn::Set(d, 1);
    const auto place = hn::Sub(
        hn::Mul(hn::Add(hn::Iota(d, 0), hn::Set(d, grid.first + static_cast<double>(i))), hn::Set(d, grid.step)),
        hn::Set(d, grid.origin));
    const auto edge = [&](double side) HWY_ATTR {
        return hn::Add(hn::Add(place, hn::Set(d, side * grid.step / 2)), hn::Set(d, 0.5));
    };
    const auto first = hn::Floor(grid.step < 1 ? place : edge(-1));
    const auto index = hn::ConvertTo(hn::RebindToSigned<Doubles>(), first);
    const auto base = hn::GatherIndex(d, values, index);
    const auto above = [&](Index k) HWY_ATTR { return hn::Sub(hn::GatherIndex(d, values + k, index), base); };
    if (grid.step < 1)
        return hn::Add(base, hn::Mul(hn::Sub(place, first), above(1)));
    auto sum = hn::Zero(d);
    auto left = hn::Sub(edge(1), first);
    for (Index k = 1; static_cast<double>(k - 1) < grid.step; ++k) {
        left = hn::Sub(left, one);
        sum = hn::Add(sum, hn::Mul(above(k), hn::Max(hn::Zero(d), hn::Min(left, one))));
    }
    return hn::Add(base, hn::Div(sum, hn::Sub(edge(1), edge(-1))));
}

void resampleWithin(const double* values, Grid grid, double* out, std::size_t count) {
    const Doubles d;
    for (std::size_t next = 0; next < count; next += hn::Lanes(d)) {
        const std::size_t i = std::min(next, count - hn::Lanes(d));
        hn::StoreU(resampledAt(d, values, grid, i), d, out + i);
    }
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

} // namespace plethora::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plethora {

HWY_EXPORT(convolve);
HWY_EXPORT(addBlend);
HWY_EXPORT(rescale);
HWY_EXPORT(resampleWithin);
HWY_EXPORT(filterBlocks);

void convolve(std::span<const double> in, std::span<const double> weights, std::span<double> out) {
    HWY_DYNAMIC_DISPATCH(convolve)(in.data(), weights.data(), weights.size(), out.data(), out.size());
}

void addBlend(std::span<const double> in, double now, double next, double level, std::span<double> out) {
    HWY_DYNAMIC_DISPATCH(addBlend)(in.data(), now, next, level, out.data(), out.size());
}

void rescale(const std::int16_t* counts, double baseline, double gain, std::span<double> out) {
    HWY_DYNAMIC_DISPATCH(rescale)(counts, baseline, gain, out.data(), out.size());
}

void resampleWithin(const double* values, const Grid& grid, std::span<double> out) {
    HWY_DYNAMIC_DISPATCH(resampleWithin)(values, grid, out.data(), out.size());
}

void filterBlocks(const BlockFilter& filter, BlockFilter::State& state, std::span<double> values, bool backward) {
    HWY_DYNAMIC_DISPATCH(filterBlocks)(&filter, state.data(), values.data(), values.size() / BlockFilter::length,
                                       backward);
}

} // namespace plethora
#endif
// NOLINTEND(readability-identifier-naming, misc-definitions-in-headers, bugprone-suspicious-include)
