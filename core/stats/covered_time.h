#pragma once

#include "core/labels/layer.h"
#include "core/signal/channel.h"

namespace plethora {

/// The time on which a layer says something about a kind of point. For a rater's layer that is its runs of such
/// points, its artifacts, and the time checked for them; elsewhere the rater has not been. Other layers cover all.
SpanSet coveredTime(const Layer& layer, PointKind kind, const Channel& signal);

} // namespace plethora
