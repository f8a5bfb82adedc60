// The vector loops in single precision: those of the network and of spectra.
// Highway includes this file once for each instruction set, and chooses among them at run time.
// NOLINTBEGIN(readability-identifier-naming, misc-definitions-in-headers, bugprone-suspicious-include)

#include "core/signal/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/signal/kernels_float.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace plethora::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, 16>;

/// Four rows of a layer's output, in as many columns as `d` has lanes.
template <typename Tag>
struct Sums {
    Tag d;
    std::size_t column;
    hn::Vec<Tag> a, b, c, e;

    HWY_INLINE Sums(const DenseLayer& layer, std::size_t first)
        : column(first), a(hn::LoadU(d, layer.biases.data() + first)), b(a), c(a), e(a) {}

    HWY_INLINE void add(const float* weights, const float* x, std::size_t depth) {
        const auto weight = hn::LoadU(d, weights + column);
        a = hn::Add(a, hn::Mul(weight, hn::Set(d, x[0])));
        b = hn::Add(b, hn::Mul(weight, hn::Set(d, x[depth])));
        c = hn::Add(c, hn::Mul(weight, hn::Set(d, x[2 * depth])));
        e = hn::Add(e, hn::Mul(weight, hn::Set(d, x[3 * depth])));
    }

    HWY_INLINE void store(const DenseLayer& layer, std::size_t row, const float* added, float* out) const {
        std::size_t place = row * layer.biases.size() + column;
        const auto put = [&](auto sum) HWY_ATTR {
            if (layer.rectified)
                sum = hn::Max(sum, hn::Zero(d));
            hn::StoreU(added ? hn::Add(sum, hn::LoadU(d, added + place)) : sum, d, out + place);
            place += layer.biases.size();
        };
        put(a), put(b), put(c), put(e);
    }
};

/// Sums side by side share each load of the input.
template <typename... Parts>
HWY_INLINE void applyTo(const DenseLayer& layer, std::size_t row, const float* in, const float* added, float* out,
                        Parts... sums) {
    const float* weights = layer.weights.data();
    const float* end = weights + layer.weights.size();
    for (const float* tap = in + row * layer.depth; weights != end; tap += layer.tapStride)
        for (const float* x = tap; x != tap + layer.depth; ++x, weights += layer.biases.size())
            (sums.add(weights, x, layer.depth), ...);
    (sums.store(layer, row, added, out), ...);
}

void applyDense(const DenseLayer* given, const float* in, const float* added, float* out, std::size_t rowCount) {
    using Wide = Sums<Floats>;
    using Narrow = Sums<hn::CappedTag<float, DenseLayer::tile>>;
    const DenseLayer layer = *given; // a copy, which no store can reach
    const std::size_t wide = hn::Lanes(Floats());
    const std::size_t narrow = std::min(wide, DenseLayer::tile);
    for (std::size_t row = 0; row < rowCount; row += 4) {
        for (std::size_t column = 0, left = layer.biases.size(); left > 0; left = layer.biases.size() - column) {
            if (left == wide + narrow && wide > narrow) {
                applyTo(layer, row, in, added, out, Wide(layer, column), Narrow(layer, column + wide));
                column += left;
            } else if (left >= 2 * wide) {
                applyTo(layer, row, in, added, out, Wide(layer, column), Wide(layer, column + wide));
                column += 2 * wide;
            } else {
                applyTo(layer, row, in, added, out, Narrow(layer, column));
                column += narrow;
            }
        }
    }
}

void laggedProducts(const float* values, std::size_t count, std::size_t firstLag, float* sums, std::size_t lags) {
    const Floats d;
    for (std::size_t k = 0; k < lags; k += hn::Lanes(d)) {
        auto sum = hn::Zero(d);
        for (std::size_t i = 0; i < count; ++i)
            sum = hn::Add(sum, hn::Mul(hn::Set(d, values[i]), hn::LoadU(d, values + i + firstLag + k)));
        hn::StoreU(sum, d, sums + k);
    }
}

/// Calls `step` for whole vectors, and then for single values.
template <typename Step>
HWY_INLINE void forEachVector(std::size_t count, Step step) {
    std::size_t i = 0;
    for (const Floats d; i + hn::Lanes(d) <= count; i += hn::Lanes(d))
        step(d, i);
    for (; i < count; ++i)
        step(hn::CappedTag<float, 1>(), i);
}

void addProducts(const float* in, const float* gainReal, const float* gainImag, float* out, std::size_t count) {
    forEachVector(count, [&](auto d, std::size_t i) HWY_ATTR {
        hn::Vec<decltype(d)> real, imag, sumReal, sumImag;
        hn::LoadInterleaved2(d, in + 2 * i, real, imag);
        hn::LoadInterleaved2(d, out + 2 * i, sumReal, sumImag);
        auto addedReal = hn::Mul(hn::LoadU(d, gainReal + i), real);
        auto addedImag = hn::Mul(hn::LoadU(d, gainReal + i), imag);
        if (gainImag) {
            addedReal = hn::Sub(addedReal, hn::Mul(hn::LoadU(d, gainImag + i), imag));
            addedImag = hn::Add(addedImag, hn::Mul(hn::LoadU(d, gainImag + i), real));
        }
        hn::StoreInterleaved2(hn::Add(sumReal, addedReal), hn::Add(sumImag, addedImag), d, out + 2 * i);
    });
}

template <typename Tag>
HWY_INLINE auto powersAt(Tag d, const float* values) {
    hn::Vec<Tag> real, imag;
    hn::LoadInterleaved2(d, values, real, imag);
    return hn::Add(hn::Mul(real, real), hn::Mul(imag, imag));
}

void moduli(const float* values, float* out, std::size_t count) {
    forEachVector(count, [&](auto d, std::size_t i)
                             HWY_ATTR { hn::StoreU(hn::Sqrt(powersAt(d, values + 2 * i)), d, out + i); });
}

std::size_t strongestOf(const float* values, std::size_t count) {
    std::size_t strongest = 0;
    float most = 0;
    forEachVector(count, [&](auto d, std::size_t i) HWY_ATTR {
        const auto powers = powersAt(d, values + 2 * i);
        if (hn::AllFalse(d, hn::Gt(powers, hn::Set(d, most))))
            return;
        most = hn::GetLane(hn::MaxOfLanes(d, powers));
        strongest = i + std::max<std::ptrdiff_t>(0, hn::FindFirstTrue(d, hn::Eq(powers, hn::Set(d, most))));
    });
    return strongest;
}

} // namespace plethora::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plethora {

HWY_EXPORT(applyDense);
HWY_EXPORT(laggedProducts);
HWY_EXPORT(addProducts);
HWY_EXPORT(moduli);
HWY_EXPORT(strongestOf);

void applyDense(const DenseLayer& layer, const float* in, const float* added, float* out, std::size_t rowCount) {
    HWY_DYNAMIC_DISPATCH(applyDense)(&layer, in, added, out, rowCount);
}

void laggedProducts(const float* values, std::size_t count, std::size_t firstLag, std::span<float> sums) {
    HWY_DYNAMIC_DISPATCH(laggedProducts)(values, count, firstLag, sums.data(), sums.size());
}

void addProducts(const std::complex<float>* in, const float* gainReal, const float* gainImag,
                 std::span<std::complex<float>> out) {
    HWY_DYNAMIC_DISPATCH(addProducts)(reinterpret_cast<const float*>(in), gainReal, gainImag,
                                      reinterpret_cast<float*>(out.data()), out.size());
}

void moduli(std::span<const std::complex<float>> values, float* out) {
    HWY_DYNAMIC_DISPATCH(moduli)(reinterpret_cast<const float*>(values.data()), out, values.size());
}

std::size_t strongestOf(std::span<const std::complex<float>> values) {
    return HWY_DYNAMIC_DISPATCH(strongestOf)(reinterpret_cast<const float*>(values.data()), values.size());
}

} // namespace plethora
#endif
// NOLINTEND(readability-identifier-naming, misc-definitions-in-headers, bugprone-suspicious-include)
