#pragma once

#include "io/base/files.h"

#include <vector>

namespace plethora {

/// Whether a file that starts with `head` is text, in any encoding that readText() knows.
bool looksLikeText(std::string_view head);

/// A text file as UTF-8 with no byte-order mark. It may be gzipped, and UTF-8, UTF-16 or UTF-32; anything else is
/// taken as Windows-1252, which can only misspell a name. A gzip file that is cut short is refused unless
/// `warnings` can say so. Throws FileError.
std::string readText(const Path& path, std::vector<std::string>* warnings = nullptr);

/// For text whose words matter, as labels do: what is not Unicode may be Chinese too, and a warning names the
/// encoding that was assumed.
std::string readWords(const Path& path, std::vector<std::string>& warnings);
/// For bytes that are already in memory.
std::string decodedText(std::string bytes);

/// The same for a field of a binary file: UTF-8 stays, and all else is taken as Windows-1252.
std::string toUtf8(std::string_view bytes);
void appendUtf8(std::string& out, char32_t code);

} // namespace plethora
