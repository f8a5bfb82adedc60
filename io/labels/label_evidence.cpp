#include "io/labels/label_evidence.h"

#include "core/signal/descriptive.h"
#include <algorithm>
#include <numeric>

namespace plethora {
namespace {

constexpr std::size_t mostMarksLookedAt = 200;
/// From 300 down to 20 beats a minute.
constexpr double shortestBeatS = 0.2;
constexpr double longestBeatS = 3;

/// The slope at every 40 ms within 0.4 s of the mark, less its mean, and of length 1. Empty where there is none.
std::vector<double> slopesAround(double position, const Channel& signal) {
    constexpr Index steps = 10;
    const Index step = std::max<Index>(1, signal.samples(0.04));
    const std::vector<double> values =
        signal.read(Span{-steps * step, steps * step + 1}.shifted(std::llround(position)));
    std::vector<double> slopes;
    for (Index i = step; i < std::ssize(values); i += step)
        slopes.push_back(values[i] - values[i - step] - (values.back() - values.front()) / (2 * steps));
    const double length = std::sqrt(std::inner_product(slopes.begin(), slopes.end(), slopes.begin(), 0.0));
    for (double& slope : slopes)
        slope /= length;
    return length > 0 ? slopes : std::vector<double>();
}

} // namespace

MarkFit fitOf(std::vector<double> positions, const Channel& signal) {
    std::erase_if(positions, [](double position) { return std::isnan(position); });
    MarkFit fit{std::ssize(positions)};
    std::erase_if(positions, [&](double position) {
        return position < 0 || position >= static_cast<double>(signal.length());
    });
    std::ranges::sort(positions);
    std::vector<double> intervalsS;
    for (std::size_t i = 1; i < positions.size(); ++i)
        intervalsS.push_back((positions[i] - positions[i - 1]) / signal.rateHz);
    fit.isPlausible = 2 * std::ssize(positions) > fit.count && intervalsS.size() > 3 &&
                      median(intervalsS) >= shortestBeatS && median(intervalsS) <= longestBeatS;
    // The square of the sum of n unit vectors is n plus the sum of the correlations of all ordered pairs.
    std::vector<double> sum;
    double count = 0;
    for (std::size_t i = 0; i < positions.size(); i += 1 + positions.size() / mostMarksLookedAt) {
        const std::vector<double> slopes = slopesAround(positions[i], signal);
        sum.resize(std::max(sum.size(), slopes.size()));
        std::transform(slopes.begin(), slopes.end(), sum.begin(), sum.begin(), std::plus());
        count += slopes.empty() ? 0 : 1;
    }
    if (count > 1 && median(intervalsS) >= shortestBeatS)
        fit.likeness =
            (std::inner_product(sum.begin(), sum.end(), sum.begin(), 0.0) - count) / (count * (count - 1));
    return fit;
}

double shiftOntoPeaks(const std::vector<double>& positions, const Channel& signal) {
    const Index reach = std::max<Index>(1, signal.samples(0.15));
    std::vector<double> heights(std::max<Index>(1, signal.samples(longestBeatS))); // above the signal to each side
    for (std::size_t i = 0; i < positions.size(); i += 1 + positions.size() / mostMarksLookedAt) {
        const std::vector<double> values =
            signal.read(Span{0, std::ssize(heights)}.widened(reach).shifted(std::llround(positions[i])));
        for (Index shift = 0; shift < std::ssize(heights); ++shift)
            if (const double height = 2 * values[shift + reach] - values[shift] - values[shift + 2 * reach];
                !std::isnan(height))
                heights[shift] += height;
    }
    return static_cast<double>(std::ranges::max_element(heights) - heights.begin());
}

} // namespace plethora
