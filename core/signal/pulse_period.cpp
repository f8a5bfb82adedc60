#include "core/signal/pulse_period.h"

#include "core/signal/descriptive.h"
#include "core/signal/extremes.h"
#include "core/signal/filter.h"

namespace plethora {

std::optional<double> pulsePeriod(std::span<const double> values, double shortest) {
    constexpr Index longestLag = 40;
    for (Index step = 1; 3 * longestLag * step <= std::ssize(values); step *= 2) {
        std::vector<double> coarse;
        for (Index i = 0; i + step <= std::ssize(values) && coarse.size() < 1024; i += step)
            coarse.push_back(mean(values.subspan(i, step)));
        const std::vector<double> slope = derivative(smoothed(coarse, 1));
        std::vector<double> likeness;
        for (Index lag = 0; lag <= longestLag; ++lag)
            likeness.push_back(
                correlation(std::span(slope).first(slope.size() - lag), std::span(slope).subspan(lag)));
        std::vector<Index> tops = turningPoints(likeness, Extreme::Maximum);
        double best = 0;
        for (const Index lag : tops)
            best = std::max(best, likeness[lag]);
        // A multiple of the period is as alike as the period, and a dicrotic wave is less so.
        const auto first =
            std::ranges::find_if(tops, [&](Index lag) { return likeness[lag] > std::max(0.4, 0.8 * best); });
        if (first != tops.end() && static_cast<double>(*first * step) >= shortest)
            return betweenSamples(likeness, *first) * static_cast<double>(step);
    }
    return std::nullopt;
}

double clippedShare(std::span<const double> values) {
    const auto [low, high] = std::ranges::minmax(values);
    return static_cast<double>(std::ranges::count(values, low) + std::ranges::count(values, high)) /
           static_cast<double>(values.size());
}

} // namespace plethora
