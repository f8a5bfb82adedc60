#pragma once

#include "core/detect/stretches.h"

namespace plethora {

/// A stretch at another rate. The new samples lie at multiples of the new period from the channel's start, so
/// they do not depend on where the stretch starts.
///
/// Going down, each new sample is the mean over its period, which tames aliasing and never overshoots. Going up,
/// it is interpolated linearly. At the same rate nothing changes, and the original must outlive it.
class Resampled : public Stretch {
public:
    Resampled(const Stretch& original, double newRateHz);
    Resampled(const Resampled&) = delete;
    Resampled& operator=(const Resampled&) = delete;

    /// The index in the original stretch that is nearest to one of this stretch, which may be fractional.
    Index toOriginal(double index) const;
    Index toOriginal(Index index) const { return toOriginal(static_cast<double>(index)); }

private:
    std::vector<double> m_values;
    double m_step;
    Span m_original;
};

} // namespace plethora
