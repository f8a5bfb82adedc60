#pragma once

#include "core/labels/beat.h"
#include "core/signal/channel.h"

#include <optional>

namespace plethora {

/// Where a point is to go, and what it is there.
struct Placement {
    Index position = 0;
    PointState state = PointState::Observed;
    bool snapped = false; ///< the signal has the point here

    friend bool operator==(const Placement&, const Placement&) = default;
};

/// Where a point that is put near `position` belongs, within `allowed` and never across a gap:
///
///   peak       the highest maximum within 100 ms
///   onset      the lowest minimum within 100 ms
///   notch      the lowest minimum within 60 ms; else, as inferred, where the fall bends most
///   diastolic  the highest maximum within 60 ms; else, as inferred, where the fall is gentlest
///
/// Where the rule finds nothing, the point stays at `position`.
Placement snapPoint(const Channel& signal, PointKind kind, Index position, Span allowed);

/// The nearest place to one side of `position`, within 2 s and within `allowed`, that such a point snaps to.
std::optional<Placement> nextSnapPlace(const Channel& signal, PointKind kind, Index position, int direction,
                                       Span allowed);

} // namespace plethora
