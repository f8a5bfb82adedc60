#include "core/wavelet/ridge.h"

#include "core/signal/extremes.h"

#include <numeric>

namespace plethora {
namespace {

/// Breathing is often stronger than the pulse, and reaches up to about here.
constexpr double breathingHz = 0.9;

/// The log of each scale's strength, against the column's strongest.
std::vector<double> strengths(const std::vector<double>& moduli, const std::vector<double>& tilt, Index octave) {
    const Index count = std::ssize(moduli);
    std::vector<double> result(count);
    for (Index k = 0; k < count; ++k) {
        const double harmonic = k + octave < count ? moduli[k + octave] : 0;
        // Only a top counts in full: the skirt of a strong band is no band.
        const bool isSkirt = k == 0 || k + 1 == count || moduli[std::max<Index>(k - 3, 0)] > moduli[k] ||
                             moduli[std::min(k + 3, count - 1)] > moduli[k];
        result[k] = tilt[k] * (moduli[k] + std::min(harmonic, 1.5 * moduli[k])) * (isSkirt ? 0.7 : 1);
    }
    const double strongest = std::ranges::max(result);
    for (double& value : result)
        value = strongest > 0 ? std::log(0.02 + value / strongest) : 0;
    return result;
}

} // namespace

std::vector<double> followRidge(const Scalogram& scalogram, bool ofArchetype, const WaveletSettings& settings,
                                double stiffness) {
    const int scales = settings.scales;
    const Index columns = scalogram.columns;
    const std::vector<float>& picture = ofArchetype ? scalogram.archetype : scalogram.transform;
    std::vector<double> moduli(scales);
    const auto load = [&](Index column) {
        for (int k = 0; k < scales; ++k)
            moduli[k] = picture[k * columns + column];
    };
    std::vector<double> tilt(scales);
    for (int k = 0; k < scales; ++k)
        tilt[k] = std::pow(std::min(1.0, settings.frequencyHz(k) / breathingHz), 2);
    const double stepCost = stiffness / settings.scaleOf(settings.lowHz * std::exp(1));
    const Index octave = std::llround(settings.scaleOf(2 * settings.lowHz));

    // Viterbi's search. With a cost in proportion to the step, one sweep each way finds every best predecessor.
    std::vector<double> best(scales);
    std::vector<std::int16_t> from(columns * scales);
    for (Index column = 0; column < columns; ++column) {
        std::int16_t* origin = from.data() + column * scales;
        std::iota(origin, origin + scales, 0);
        const auto reach = [&](int k, int neighbour) {
            if (best[neighbour] - stepCost > best[k]) {
                best[k] = best[neighbour] - stepCost;
                origin[k] = origin[neighbour];
            }
        };
        for (int k = 1; k < scales; ++k)
            reach(k, k - 1);
        for (int k = scales - 2; k >= 0; --k)
            reach(k, k + 1);
        load(column);
        std::ranges::transform(best, strengths(moduli, tilt, octave), best.begin(), std::plus());
    }

    std::vector<double> ridge(columns);
    Index scale = std::ranges::max_element(best) - best.begin();
    for (Index column = columns - 1; column >= 0; scale = from[column-- * scales + scale]) {
        load(column);
        const Index top = extremeIn(moduli, Span{scale, scale + 1}.widened(1), Extreme::Maximum);
        for (double& value : moduli) // a Gaussian's log is a parabola
            value = std::log(value + 1e-30);
        ridge[column] = settings.frequencyHz(betweenSamples(moduli, top));
    }
    return ridge;
}

} // namespace plethora
