#pragma once

#include "app/study/requests.h"
#include "io/open/workspace.h"

namespace plethora {

/// Writes a reference set for each recording into `folder`, with index.csv and SHA256SUMS. Each is made for the
/// request's layer, or else for its adjudicated layer, its latest rater's, its labels or the default layer. Goes on
/// past a bad recording, and returns a sentence on each. Throws FileError and Cancelled.
std::vector<std::string> exportStudy(const std::vector<Path>& recordings, const Path& folder,
                                     const StudyRequest& request, const Warn& warn, Progress& progress);

} // namespace plethora
