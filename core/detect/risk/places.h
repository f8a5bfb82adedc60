#pragma once

#include "core/detect/risk/model.h"

/// From the network's outputs to beats, and to the places where one may be missing.
namespace plethora::risk {

/// The default of the parameter `weakest`.
constexpr double usualWeakest = 0.15;

/// A place where the network sees some chance of a pulse.
struct Place {
    bool isMarked = false; ///< whether it is likely enough to be a beat of the layer
    Beat beat;             ///< in the stretch's own indices; only a peak, unless it is marked
    Evidence evidence{};
    std::optional<Context> context; ///< for the fitting script
};

/// What the model makes of one stretch.
struct Reading {
    Frames outputs;              ///< with Movement and Dead smoothed over about a second
    std::vector<Place> places;   ///< in the order of their upstrokes; none where the sensor is dead
    std::vector<Span> distorted; ///< single beats, in the stretch's own indices
};

/// The job's parameters include those of `consensus`.
Reading readStretch(const Job& job, const Stretch& stretch, const Model& model);

} // namespace plethora::risk
