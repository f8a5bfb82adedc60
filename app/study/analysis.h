#pragma once

#include "app/commands/commands.h"
#include "core/study/pooling.h"

namespace plethora {

/// Opens one recording of a study with the options' import settings. Throws FileError.
Workspace openInStudy(const Path& file, const Options& options, Progress& progress);

/// The stored layers, and then every algorithm that works. Throws FileError and Cancelled.
std::vector<Layer> everyLayer(const Workspace& workspace, const Options& options, const Console& console,
                              Progress& progress);

/// Against the options' reference; with none, against the recording's labels, or else its ECG. Throws FileError.
ScoredRecording scoreInStudy(const Workspace& workspace, const std::vector<Layer>& layers, const Options& options);

/// A hash of all that those two depend on.
std::string fingerprintOf(const Workspace& workspace, const Options& options, const Console& console);

} // namespace plethora
