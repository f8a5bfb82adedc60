#pragma once

#include "core/edits/change.h"
#include "core/edits/snap.h"

/// A rater's edits of single points. Each function only works out the Change, which keeps all points in order,
/// or throws EditRefused.
namespace plethora {

/// One point of a layer, marked or not. It is valid until the layer changes.
struct PointRef {
    Index beat = 0;
    PointKind kind = PointKind::Peak;

    friend bool operator==(const PointRef&, const PointRef&) = default;
};

/// Puts a point down. A peak makes a new beat, unless one beside it lacks a peak or has it within 100 ms. An
/// onset joins the beat after it, a notch or diastolic peak the beat before it, in the place of any that the
/// beat had. Lesser points that are in the way go, unless the rater placed them.
Change placePoint(const Layer& layer, const Channel& signal, PointKind kind, Placement place);

/// The positions to which a placed point can move without passing a neighbour or leaving the signal.
Span roomFor(const Layer& layer, const Channel& signal, PointRef point);
/// Moves a placed point as far towards the place as there is room. An uncertain one stays uncertain.
Change movePoint(const Layer& layer, const Channel& signal, PointRef point, Placement place);

/// Unmarks a point. A beat goes with its last placed point.
Change deletePoint(const Layer& layer, PointRef point);
Change deleteBeat(const Layer& layer, Index beat);
/// Marks a point as absent, or unmarks one that is absent.
Change toggleAbsent(const Layer& layer, PointRef point);
/// Marks a placed point as uncertain, or an uncertain one as observed.
Change toggleUncertain(const Layer& layer, PointRef point);

} // namespace plethora
