#pragma once

#include "io/recordings/format.h"

namespace plethora {

/// Reads the file with the reader that is surest of it. Throws FileError.
Recording readByContent(const RecordingFile& file, Progress& progress);

/// The endings of all formats: ".hea .edf .bdf ...".
const std::string& recordingEndings();

} // namespace plethora
