#pragma once

#include "io/base/files.h"

namespace plethora {

bool hasGzipSignature(std::string_view head);

/// What gzipped bytes hold. `isWhole` tells whether they ended as they should. Throws FileError for damage, and
/// where they unpack to more than 100 times their size and more than 256 MB.
std::string gunzip(const Path& path, std::string_view bytes, bool& isWhole);

} // namespace plethora
