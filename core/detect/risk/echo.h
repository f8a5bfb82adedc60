#pragma once

#include "core/detect/risk/features.h"

namespace plethora::risk {

/// Fills the features Echo, Mismatch and Periodicity from Slope. They compare the signal with itself a period away,
/// which a small convolutional network cannot learn to do.
void addEcho(Frames& frames);

} // namespace plethora::risk
