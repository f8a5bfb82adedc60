#pragma once

#include "app/study/requests.h"
#include "core/study/pooling.h"
#include "io/open/workspace.h"

namespace plethora {

/// Opens one recording of a study with the request's import settings. Throws FileError.
Workspace openInStudy(const Path& file, const StudyRequest& request, Progress& progress);
/// Where it replaces names, it gets one for each rater of these recordings, so that a pseudonym is one person in
/// all.
Disclosure forWholeStudy(Disclosure disclosure, const std::vector<Path>& recordings);

/// The stored layers, and then every algorithm that works. Throws FileError and Cancelled.
std::vector<Layer> everyLayer(const Workspace& workspace, const StudyRequest& request, const Warn& warn,
                              Progress& progress);

/// Against the request's reference; with none, against the recording's labels, or else its ECG. Throws FileError.
ScoredRecording scoreInStudy(const Workspace& workspace, const std::vector<Layer>& layers,
                             const StudyRequest& request);

/// A hash of all that those two depend on.
std::string fingerprintOf(const Workspace& workspace, const StudyRequest& request);

} // namespace plethora
