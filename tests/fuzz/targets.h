#pragma once

#include "io/base/files.h"

#include <map>
#include <vector>

namespace plethora::test {

/// The parsers that are our own, each with files to start from.
const std::map<std::string, std::vector<std::string>>& fuzzSeeds();

/// Has one of them read these bytes, by way of files in `folder`. Returns whether they were accepted. Any exception
/// that comes out is a fault: a refusal must name the file.
bool feed(const std::string& parser, std::string_view bytes, const Path& folder);

} // namespace plethora::test
