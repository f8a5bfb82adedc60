#pragma once

#include "core/stats/pairing.h"
#include "core/stats/statistic.h"

namespace plethora {

/// How three or more layers agree as a group: Fleiss' kappa on notch presence and on artifact time, and ICC(2,1)
/// on beat intervals. Beats count where all have them, outside anybody's artifacts unless those are kept.
Statistics groupStatistics(const std::vector<Layer>& layers, const Channel& signal, const SpanSet& gaps,
                           const CompareOptions& options);

} // namespace plethora
