#pragma once

#include "core/review/review.h"

/// Reading the log, and taking one entry of it back.
namespace plethora {

/// The rater's own layer that was edited last, or null.
const Layer* latestLayerOf(const Review& review, std::string_view rater);

/// The change that takes back one entry and leaves later ones standing. Each beat and record that the entry
/// touched is followed through the later entries; of a beat, only the points that the entry changed go back.
/// Throws EditRefused, with the reason.
Change revertEntry(const Review& review, Index number);

} // namespace plethora
