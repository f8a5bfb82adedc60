#pragma once

#include "io/base/files.h"
#include <optional>

namespace plethora {

bool hasGzipSignature(std::string_view head);

/// What gzipped bytes hold. `isWhole` tells whether they ended as they should. Throws FileError for damage, and
/// where they unpack to more than 100 times their size and more than 256 MB.
std::string gunzip(const Path& path, std::string_view bytes, bool& isWhole);
/// The start of what they hold, as far as they go; empty if they are damaged.
std::string gunzipStart(std::string_view head, std::size_t count);

enum class DeflateWrapping : std::uint8_t { Raw, Zlib };
/// One whole stream. Nothing if it is damaged, or holds more than `limit` bytes.
std::optional<std::string> inflated(std::string_view bytes, DeflateWrapping wrapping, std::size_t limit);

} // namespace plethora
