#pragma once

#include "core/archetype/archetype.h"
#include "core/edits/change.h"

namespace plethora {

/// Times on the common axis, for the notch, the diastolic peak or both.
using CarriedPoints = std::map<PointKind, double>;

struct Carry {
    Change change;
    Index beats = 0;     ///< that got a point
    Index unchecked = 0; ///< changed beats that were checked for all four points, and no longer are
    Index kept = 0;      ///< points that stay, since the rater placed them singly or there is no room
};

/// Carries points from a group's archetype to each of its beats in `layer`, snapping each there, and records them
/// as carried. What the rater placed or marked singly stays.
Carry carryPoints(const Layer& layer, const Channel& signal, const BeatFrames& frames, const Archetype& group,
                  const CarriedPoints& points, Progress& progress);

} // namespace plethora
