#include "core/wavelet/ridge.h"

#include "core/signal/extremes.h"
#include "core/signal/kernels.h"

#include <bit>
#include <numbers>

namespace plethora {
namespace {

/// Breathing is often stronger than the pulse, and reaches up to about here.
constexpr double breathingHz = 0.9;

/// The natural log of a positive number, to 1e-7, in a form that the compiler turns into vector instructions.
float quickLog(float value) {
    const std::int32_t exponent = (std::bit_cast<std::int32_t>(value) - 0x3F3504F3) >> 23; // leaves 0.71 to 1.41
    const auto rest = std::bit_cast<float>(std::bit_cast<std::int32_t>(value) - exponent * (1 << 23));
    const float t = (rest - 1) / (rest + 1);
    const float square = t * t;
    return static_cast<float>(exponent) * std::numbers::ln2_v<float> +
           2 * t * (1 + square * (1.0F / 3 + square * (0.2F + square / 7)));
}

/// The log of each scale's strength, against the strongest in its column; scale by scale, as the picture is.
std::vector<float> strengths(const Scalogram& scalogram, bool ofArchetype, const WaveletSettings& settings) {
    const int scales = settings.scales;
    const Index columns = scalogram.columns;
    const auto octave = static_cast<int>(std::lround(settings.scaleOf(2 * settings.lowHz)));
    const auto row = [&](int k) { return scalogram.row(std::clamp(k, 0, scales - 1), ofArchetype).data(); };
    std::vector<float> result(scales * columns);
    std::vector<float> strongest(columns, std::numeric_limits<float>::min());
    for (int k = 0; k < scales; ++k) {
        const auto tilt = static_cast<float>(std::pow(std::min(1.0, settings.frequencyHz(k) / breathingHz), 2));
        const float harmonicShare = k + octave < scales ? 1.5F : 0;
        // Only a top counts in full: the skirt of a strong band is no band.
        const float skirt = 0.7F * tilt;
        const float top = k == 0 || k + 1 == scales ? skirt : tilt;
        const float* own = row(k);
        const float* harmonic = row(k + octave);
        const float* below = row(k - 3);
        const float* above = row(k + 3);
        float* out = &result[k * columns];
        for (Index i = 0; i < columns; ++i)
            out[i] = (own[i] + std::min(+harmonic[i], harmonicShare * own[i])) *
                     (std::max(+below[i], +above[i]) > own[i] ? skirt : top);
        for (Index i = 0; i < columns; ++i)
            strongest[i] = std::max(+strongest[i], +out[i]);
    }
    for (int k = 0; k < scales; ++k)
        for (Index i = 0; i < columns; ++i)
            result[k * columns + i] = quickLog(0.02F + result[k * columns + i] / strongest[i]);
    return result;
}

} // namespace

std::vector<double> followRidge(const Scalogram& scalogram, bool ofArchetype, const WaveletSettings& settings,
                                double stiffness) {
    const int scales = settings.scales;
    const Index columns = scalogram.columns;
    const std::vector<float>& picture = ofArchetype ? scalogram.archetype : scalogram.transform;
    std::vector<double> moduli(scales);
    const auto load = [&](Index column, Span wanted) {
        for (Index k = std::max<Index>(0, wanted.begin); k < std::min<Index>(scales, wanted.end); ++k)
            moduli[k] = picture[k * columns + column];
    };
    const std::vector<float> merit = strengths(scalogram, ofArchetype, settings);
    const double stepCost = stiffness / settings.scaleOf(settings.lowHz * std::exp(1));

    // Viterbi's search. With a cost in proportion to the step, one sweep each way finds the best way to every
    // scale. Less that cost from scale 0, a sweep is a running maximum.
    std::vector<double> best(columns * scales);
    std::vector<double> costs(2 * scales - 1); // of each step, from the longest one down
    for (int k = 0; k < 2 * scales - 1; ++k)
        costs[k] = stepCost * std::abs(k + 1 - scales);
    const double* fromFirst = &costs[scales - 1];
    std::vector<double> upward(scales);
    std::vector<double> downward(scales);
    for (Index column = 0; column < columns; ++column) {
        double* now = &best[column * scales];
        const double* before = column > 0 ? now - scales : now;
        double mostBelow = -std::numeric_limits<double>::infinity();
        double mostAbove = mostBelow;
        for (int k = 0, back = scales - 1; k < scales; ++k, --back) {
            upward[k] = mostBelow = std::max(mostBelow, before[k] + fromFirst[k]);
            downward[back] = mostAbove = std::max(mostAbove, before[back] - fromFirst[back]);
        }
        for (int k = 0; k < scales; ++k)
            now[k] = std::max(upward[k] - fromFirst[k], downward[k] + fromFirst[k]) + merit[k * columns + column];
    }
    std::vector<double> totals(scales);
    const auto origin = [&](Index column, Index scale) {
        const double* there = &best[column * scales];
        for (Index k = 0; k < scales; ++k)
            totals[k] = there[k] - (column + 1 < columns ? fromFirst[k - scale] : 0);
        const auto chosen = static_cast<Index>(firstExtreme(totals, 1));
        return totals[chosen] > totals[scale] ? chosen : scale;
    };

    std::vector<double> ridge(columns);
    Index scale = 0;
    for (Index column = columns - 1; column >= 0; --column) {
        scale = origin(column, scale);
        load(column, {scale - 2, scale + 3});
        const Index top = extremeIn(moduli, Span{scale, scale + 1}.widened(1), Extreme::Maximum);
        for (Index k = std::max<Index>(0, top - 1); k < std::min<Index>(scales, top + 2); ++k)
            moduli[k] = std::log(moduli[k] + 1e-30); // a Gaussian's log is a parabola
        ridge[column] = settings.frequencyHz(betweenSamples(moduli, top));
    }
    return ridge;
}

} // namespace plethora
