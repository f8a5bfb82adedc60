#pragma once

#include "core/stats/agreement.h"

namespace plethora {

/// The highest rate at which so few events, or fewer, still have the chance `risk`: Clopper and Pearson's upper
/// limit. It is 1 where every trial was an event, or there was none.
double upperLimit(Index events, Index trials, double risk);

struct Bounds {
    std::optional<double> low;
    std::optional<double> high;
};

struct CountBounds {
    Bounds sensitivity;
    Bounds ppv;
    Bounds f1;
};

/// Errors come in runs, so counts are resampled in blocks of this length and not beat by beat.
constexpr double bootstrapBlockSeconds = 30;
constexpr int bootstrapRounds = 1000;
constexpr std::size_t fewestBootstrapBlocks = 5;

/// The counts of each block that holds a point.
std::vector<Counts> countsByBlock(const Pairs& pairs, Index blockLength);

/// 95% percentile intervals, the same on every machine; none from too few blocks. Resampling cannot move a figure
/// of 0 or 1, so that gets the exact binomial interval.
CountBounds bootstrap(std::span<const Counts> blocks);

/// The same as a confidence sequence: the chance that the true rate is ever above it, however long one goes on and
/// whenever one stops, is at most `risk`. It inverts a mixture of likelihood ratios (Robbins 1970), with half of
/// its weight on no events and half spread evenly below the rate under test.
double anytimeUpperLimit(Index events, Index trials, double risk);

} // namespace plethora
