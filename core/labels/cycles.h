#pragma once

#include "core/labels/beat_list.h"
#include "core/signal/channel.h"

namespace plethora {

/// Anything longer is a pause.
constexpr double longestCycleSeconds = 2.5;

/// A beat's onset; where it has none, the lowest sample of the 0.4 s before its peak. None where a gap or the
/// start of the recording hides it.
std::optional<Index> startOf(const BeatList& beats, Index index, const Channel& signal);

/// Where a beat's rise passes half its height; its anchor where it has no start or no rise.
Index upstrokeOf(const BeatList& beats, Index index, const Channel& signal);

/// A beat from its start to the next beat's.
struct Cycle {
    Span span;
    Beat beat;
};

/// The cycles of the beats at `indices`. The last beat has none, nor has one before a pause or a gap.
std::vector<Cycle> cyclesOf(const BeatList& beats, Span indices, const Channel& signal);

} // namespace plethora
