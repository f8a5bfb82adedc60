#pragma once

#include "core/detect/stretches.h"

/// Damage to single beats, which a person marks though the beats can still be counted.
namespace plethora::risk {

/// Where a top or a bottom is cut off: one value is held for `shortestS`, nothing near goes beyond it, and the
/// signal meets it at a slope, where a rounded top that is coarsely quantised creeps up to it. In the stretch's
/// indices.
std::vector<Span> findClipping(const Stretch& stretch, double shortestS);

/// The beats that come in step and are far less like their neighbours than those are like each other, in the
/// indices of `input`. `wave` is that band-passed, and `upstrokesS` are in order.
std::vector<Span> findDistortedBeats(const Stretch& input, std::span<const double> wave,
                                     const std::vector<double>& upstrokesS);

} // namespace plethora::risk
