#pragma once

#include "core/signal/span.h"

#include <span>

/// Samples that hold no pulse whatever the method. Each function accepts missing samples.
namespace plethora {

/// Where one value is held for `shortest` samples or more.
std::vector<Span> heldRuns(std::span<const double> values, Index shortest);

/// Where one value is held for 1.5 s or more, which no clipped pulse does.
std::vector<Span> findFlatLines(std::span<const double> values, double rateHz);

/// Where the values lie more than four pulse heights outside the range that is usual within 6 s. `offset` is the
/// position of values[0] in its channel, so that the result does not depend on where a window starts.
std::vector<Span> findSpikes(std::span<const double> values, Index offset, double rateHz);

/// Puts the mean of its neighbours in the place of each single sample that lies far from both, as where a recorder
/// writes a zero for a lost one. Returns how many there were. `offset` is as above.
Index bridgeDropouts(std::span<double> values, Index offset, double rateHz);

/// `count` samples from `offset` on, cut at every multiple of `blockLength`; counted from `offset`.
std::vector<Span> gridBlocks(Index offset, Index count, Index blockLength);

} // namespace plethora
