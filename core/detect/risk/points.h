#pragma once

#include "core/detect/stretches.h"

/// From the time of an upstroke to the points of its beat.
namespace plethora::risk {

struct UpstrokeTime {
    double timeS = 0;
    bool isMarked = false; ///< else only the peak that it would have is wanted
    bool inMotion = false;
};

struct Points {
    Beat beat;              ///< in the stretch's own indices; empty if its peak lies outside the stretch
    double strayS = 0;      ///< how far the top of its wave is from where its neighbours have theirs
    double usualStrayS = 0; ///< the mean of that over the beats around it
    double nearestS = 0;    ///< to the nearest other marked upstroke
    double usualIntervalS = 1;
    /// From the marked upstroke before it to the one after: about 2 for a beat in step, or in a pause that lacks
    /// one.
    double roomInIntervals = 2;
};

/// One for each upstroke, which are in order. `wave` is the band-passed `input`, which is `stretch` at another
/// rate. A beat with no top of its own, or one far from the usual place, gets an inferred peak there and no later
/// point.
std::vector<Points> placePoints(const Job& job, const Stretch& stretch, const Stretch& input,
                                std::span<const double> wave, const std::vector<UpstrokeTime>& upstrokes);

} // namespace plethora::risk
