#pragma once

#include "io/base/files.h"

#include <vector>

namespace plethora {

/// The files in a folder, and not below it, that are named like recordings, in order of name. The parts of one
/// recording count once, and our own exports of one do not count. Throws FileError where there is none.
std::vector<Path> recordingsIn(const Path& folder);

} // namespace plethora
