#pragma once

#include "core/detect/risk/places.h"

namespace plethora::risk {

/// The one pass behind `consensus` and `quality`: beats and possible beats with their probabilities, and the grades
/// of the time. The job's parameters are those of either algorithm; the other's are taken at their defaults.
Findings assess(const Job& job, const Model& model);

/// The places in the job's span before they are calibrated, in the channel's positions, for fitting that.
std::vector<Place> findPlaces(const Job& job, const Model& model);

} // namespace plethora::risk
