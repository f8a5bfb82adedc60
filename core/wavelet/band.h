#pragma once

#include "core/signal/fourier.h"
#include "core/wavelet/scalogram.h"

namespace plethora::wavelet {

/// A Gaussian is cut off here, at 0.03% of its height.
constexpr double sigmas = 4;

/// One scale's responses over its bins. Real and imaginary parts lie apart, for vector units.
struct Band {
    Span bins;
    std::vector<float> wavelet;
    std::vector<float> archetypeReal;
    std::vector<float> archetypeImag;
};

/// Both are for the spectrum of `length` samples.
Span binsOf(const WaveletSettings& settings, int scale, Index length, double rateHz);
Band bandOf(const WaveletSettings& settings, int scale, Index length, double rateHz, bool withArchetype);
/// Multiplies the band's bins by its response, and adds them up modulo the length of `folded`.
void fold(const Band& band, bool ofArchetype, std::span<const Fourier::Complex> spectrum,
          std::span<Fourier::Complex> folded);

} // namespace plethora::wavelet
