#pragma once

#include "app/study/requests.h"

namespace plethora {

/// What makes a result say less than it seems to; a sentence each.

std::vector<std::string> exportWarnings(const Layer& layer);

/// For each rater's layer whose uncovered time the options would score.
std::vector<std::string> comparisonWarnings(std::span<const Layer> layers, const Channel& signal,
                                            const SpanSet& gaps, const CompareOptions& options);

} // namespace plethora
