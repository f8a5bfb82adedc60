// Each scale is a narrow band of the signal's spectrum, so it costs only those bins. Folding them into as many
// bins as there are columns, and transforming back, gives exactly the full-rate values at the columns.
//
// The archetype, R(b) = w T(b) + (1 - w) R(b - P), is a filter too, with the response
// w / (1 - (1 - w) exp(-2 pi i f P)). Applying that in the spectrum takes the period P as it is, with no rounding.

#include "core/wavelet/band.h"

#include "core/signal/kernels.h"

#include <numbers>

namespace plethora::wavelet {
namespace {

constexpr double twoPi = 2 * std::numbers::pi;
constexpr Index stride = 4;
using Stride = std::array<double, stride>;

} // namespace

Span binsOf(const WaveletSettings& settings, int scale, Index length, double rateHz) {
    const double centre = settings.frequencyHz(scale) / rateHz * static_cast<double>(length);
    const double reach = sigmas * (centre / settings.omega);
    return Span{std::llround(centre - reach), std::llround(centre + reach) + 1}.clippedTo({1, length / 2});
}

Band bandOf(const WaveletSettings& settings, int scale, Index length, double rateHz, bool withArchetype) {
    const double centre = settings.frequencyHz(scale) / rateHz * static_cast<double>(length); // in bins
    const double sigma = centre / settings.omega;
    const Span bins = binsOf(settings, scale, length, rateHz);
    const Index count = (bins.length() + stride - 1) / stride * stride;
    Band band{bins, std::vector<float>(count)};
    // The Gaussian and the phase go from one stride of bins to the next by multiplication, which saves an
    // exponential for each bin.
    const auto offsetOf = [&](Index k) { return static_cast<double>(bins.begin + k) - centre; };
    Stride gain{};
    Stride ratio{};
    for (Index k = 0; k < stride; ++k) {
        gain[k] = 2 / static_cast<double>(length) * std::exp(-0.5 * std::pow(offsetOf(k) / sigma, 2));
        ratio[k] = std::exp(-stride * (offsetOf(k) + 0.5 * stride) / (sigma * sigma));
    }
    const double ratioStep = std::exp(-stride * stride / (sigma * sigma));
    for (Index i = 0; i < count; i += stride) {
        for (Index k = 0; k < stride; ++k) {
            band.wavelet[i + k] = static_cast<float>(gain[k]);
            gain[k] *= ratio[k];
            ratio[k] *= ratioStep;
        }
    }
    if (!withArchetype)
        return band;
    band.archetypeReal.resize(count);
    band.archetypeImag.resize(count);
    const std::complex<double> turn = std::polar(1.0, -stride * twoPi / centre);
    Stride echoReal{};
    Stride echoImag{};
    for (Index k = 0; k < stride; ++k) {
        echoReal[k] = (1 - settings.weight) * std::cos(twoPi * offsetOf(k) / centre);
        echoImag[k] = (settings.weight - 1) * std::sin(twoPi * offsetOf(k) / centre);
    }
    for (Index i = 0; i < count; i += stride) {
        for (Index k = 0; k < stride; ++k) {
            band.archetypeReal[i + k] = static_cast<float>(1 - echoReal[k]);
            band.archetypeImag[i + k] = static_cast<float>(echoImag[k]);
            const double real = echoReal[k] * turn.real() - echoImag[k] * turn.imag();
            echoImag[k] = echoReal[k] * turn.imag() + echoImag[k] * turn.real();
            echoReal[k] = real;
        }
    }
    const auto weight = static_cast<float>(settings.weight);
    for (Index i = 0; i < count; ++i) {
        const float factor = weight * band.wavelet[i] / power({band.archetypeReal[i], band.archetypeImag[i]});
        band.archetypeReal[i] *= factor;
        band.archetypeImag[i] *= factor;
    }
    return band;
}

void fold(const Band& band, bool ofArchetype, std::span<const Fourier::Complex> spectrum,
          std::span<Fourier::Complex> folded) {
    std::fill_n(reinterpret_cast<float*>(folded.data()), 2 * folded.size(), 0.0F); // as floats, it is a memset
    const Index count = band.bins.length();
    for (Index done = 0; done < count;) {
        const Index target = (band.bins.begin + done) % std::ssize(folded);
        const Index run = std::min(count - done, std::ssize(folded) - target);
        addProducts(&spectrum[band.bins.begin + done], &(ofArchetype ? band.archetypeReal : band.wavelet)[done],
                    ofArchetype ? &band.archetypeImag[done] : nullptr, folded.subspan(target, run));
        done += run;
    }
}

} // namespace plethora::wavelet
