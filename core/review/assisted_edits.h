#pragma once

#include "core/edits/change.h"
#include "core/signal/channel.h"

namespace plethora {

/// Edits in which the program places points at the rater's request. Those get Origin::Assisted.

/// Adds an onset, a notch and a diastolic peak to each beat with a new peak, where the change adds beats. They are
/// those of the default algorithm, if that has the same peak. Takes a few milliseconds.
Change withOtherPoints(const Layer& layer, const Channel& signal, const Change& change);

/// Moves each peak in the span to the top of its wave, and puts one on each wave that `msptd` finds unmarked. What
/// the rater placed singly stays. Throws EditRefused.
Change snapPeaks(const Layer& layer, const Channel& signal, Span span);

} // namespace plethora
