#pragma once

#include "io/files.h"

namespace plethora {

/// Whether a file that starts with `head` is text, in any encoding that readText() knows.
bool looksLikeText(std::string_view head);

/// A text file as UTF-8 with no byte-order mark. It may be UTF-8, UTF-16 or UTF-32; anything else is taken as
/// Windows-1252, which can only misspell a name. Throws FileError.
std::string readText(const Path& path);

} // namespace plethora
