#pragma once

#include "core/signal/span.h"

#include <optional>
#include <span>

/// Textbook measures of how raters agree. Each is empty where its formula divides by zero.
namespace plethora {

/// How often two raters said yes.
struct TwoByTwo {
    Index both = 0;
    Index firstOnly = 0;
    Index secondOnly = 0;
    Index neither = 0;
};

/// Cohen 1960.
std::optional<double> cohensKappa(const TwoByTwo& table);
std::optional<double> dice(const TwoByTwo& table);
/// Fleiss 1971, for yes and no. subjects[j] is the number of subjects on which j of the raters said yes.
std::optional<double> fleissKappa(std::span<const Index> subjects);
/// Shrout and Fleiss 1979: two-way random effects, absolute agreement, one rater. A series for each rater.
std::optional<double> icc21(const std::vector<std::vector<double>>& ratings);

/// A summary of the differences between two measurements.
struct Differences {
    std::optional<double> bias;
    std::optional<double> meanAbsolute;
    std::optional<double> rms;
    /// The limits of agreement of Bland and Altman 1986: 1.96 sample deviations each side of the bias.
    std::optional<double> low;
    std::optional<double> high;
};
Differences summarise(std::span<const double> differences);

} // namespace plethora
