#pragma once

#include "core/base/progress.h"
#include "core/recording/recording.h"
#include "core/stats/variability.h"

/// Every method against one reference, a row each. docs/bench.md defines the figures.
namespace plethora {

struct MethodRow {
    std::string layer;
    Statistics values; ///< those of methodFigures(), in that order
    std::string reference;
    double toleranceMs = 0;
    std::string source;     ///< of an algorithm: its version and parameters
    bool isChanged = false; ///< from its default parameters
};

/// With no values.
const Statistics& methodFigures();

/// Whether it is an algorithm that was run with other parameters than its own.
bool differsFromDefaults(const Source& source);

/// Against the ECG's beats, the preset for it applies unless the lag is removed anyway.
CompareOptions optionsAgainst(const Layer& reference, const OpenRecording& recording, CompareOptions options);

/// For comparing the rates alone: no preset, and no lag.
CompareOptions optionsForRates(const CompareOptions& options);

/// The time that no layer's variability counts: gaps, the reference's artifacts, and the time that its rater has
/// not covered. Where the reference is an algorithm's, or null, `quality`'s proposals are left out too.
SpanSet timeNotKept(const Layer* reference, std::span<const Layer> layers, const OpenRecording& recording);

/// Of any layer, outside that time. The ECG's beats are first moved to their pulses among `layers`, so that the
/// same intervals are left out of it as of those.
std::vector<VariabilityWindow> keptVariability(const Layer& layer, std::span<const Layer> layers,
                                               const OpenRecording& recording, const SpanSet& leftOut);

/// For each of the layers but the reference, over the `span` alone. Throws Cancelled.
std::vector<MethodRow> methodRows(const Layer& reference, std::span<const Layer> layers,
                                  const OpenRecording& recording, const CompareOptions& options, Span span,
                                  Progress& progress);

/// The medians of each layer's rows, in the order in which the layers first come. References and sources that
/// differ are all named, and tolerances that differ give NaN.
std::vector<MethodRow> medianRows(const std::vector<MethodRow>& rows);

} // namespace plethora
