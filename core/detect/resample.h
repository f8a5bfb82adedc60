#pragma once

#include "core/detect/stretches.h"

namespace plethora {

/// A stretch at another rate. The new samples lie at multiples of the new period from the channel's start, so
/// they do not depend on where the stretch starts.
struct Resampled {
    std::vector<double> values;
    double rateHz = 0;
    Index first = 0;   ///< the number of values[0] on that grid
    double step = 1;   ///< original samples for each new one
    double origin = 0; ///< where values[0] lies in the stretch

    Index length() const { return std::ssize(values); }
    /// Where a new index lies in the stretch, and the other way round.
    double toOriginal(double index) const { return origin + index * step; }
    double fromOriginal(double index) const { return (index - origin) / step; }
};

/// Going down, each new sample is the mean over its period, which tames aliasing and never overshoots. Going
/// up, it is interpolated linearly. At the same rate nothing changes.
Resampled resample(const Stretch& stretch, double rateHz);

} // namespace plethora
