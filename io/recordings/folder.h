#pragma once

#include "io/files.h"

#include <vector>

namespace plethora {

constexpr const char* recordingEndings = ".edf .bdf .hea .mat .h5 .hdf5 .npy .wav .flac .csv .tsv .txt .gz";

/// With those above it. Throws FileError.
void makeFolder(const Path& path);
bool isFolder(const Path& path);

/// The files in a folder, and not below it, that are named like recordings, in order of name. The parts of one
/// recording count once, and our own exports of one do not count. Throws FileError where there is none.
std::vector<Path> recordingsIn(const Path& folder);

/// A file's name with a hash of its folder, for results that must not take the place of a namesake's.
std::string uniqueName(const Path& recording);

} // namespace plethora
