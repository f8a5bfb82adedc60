#pragma once

#include "core/detect/stretches.h"

/// What other algorithms use of the published ones. Each function takes a job with its own algorithm's
/// parameters, and gives beats in the stretch's indices. `pulse` is the stretch, bandPassed().
namespace plethora {

std::vector<Beat> elgendiBeats(const Job& job, const Stretch& stretch, std::vector<double> pulse);
std::vector<Beat> msptdBeats(const Job& job, const Stretch& stretch, std::span<const double> pulse,
                             bool withOnsets);
std::vector<Beat> extremaPeaks(const Job& job, const Stretch& stretch);

/// The vocoder paper gives its own two methods and both baselines.
constexpr const char* karlenCitation =
    "Karlen W, Petersen C, Gow J, Ansermino JM, Dumont G. Photoplethysmogram processing using an adaptive single "
    "frequency phase vocoder algorithm";

} // namespace plethora
