#pragma once

#include "core/signal/channel.h"

namespace plethora {

/// Whether a pulse wave is upside down, as raw light intensity is. A pulse rises fast and falls slowly, and its
/// tops are narrower than its troughs. A wave that is too even to tell counts as upright. Reads a few minutes.
bool looksInverted(const Channel& channel);

} // namespace plethora
