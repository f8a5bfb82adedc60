#pragma once

#include "core/stats/charts.h"

/// Pulse rate variability in the time domain (Task Force 1996). docs/bench.md defines the figures.
namespace plethora {

constexpr double variabilityWindowSeconds = 300;

struct VariabilityWindow {
    Span span;
    Index intervals = 0;
    std::array<std::optional<double>, 4> values; ///< in the order of variabilityFigures()
};

/// Mean interval, SDNN, RMSSD and pNN50, with no values.
const Statistics& variabilityFigures();

/// An interval counts if it touches no time that is `leftOut` or one of the layer's artifacts.
std::vector<VariabilityWindow> variabilityOf(const Layer& layer, const Channel& signal, const SpanSet& leftOut);

/// For each figure, the mean absolute difference over the windows in which both have it. Their names end in "_mae".
Statistics variabilityErrors(const std::vector<VariabilityWindow>& reference,
                             const std::vector<VariabilityWindow>& test);

/// Each interval against the one before. A point leads to the beat between them.
Chart poincareChart(const Layer& layer, const Channel& signal, const SpanSet& leftOut);

} // namespace plethora
