#pragma once

#include "core/detect/stretches.h"

namespace plethora {
/// The beats that `consensus` finds, with its default parameters, in the job's span and `marginSeconds` around it.
BeatList defaultBeats(const Job& job, double marginSeconds);
} // namespace plethora
