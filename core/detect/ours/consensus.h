#pragma once

#include "core/detect/stretches.h"

namespace plethora {

/// The context that consensusBeats() needs on each side.
constexpr double consensusMarginSeconds = 40;

/// Takes a job with the parameters of `consensus`, and gives beats in the stretch's indices.
std::vector<Beat> consensusBeats(const Job& job, const Stretch& stretch);

} // namespace plethora
