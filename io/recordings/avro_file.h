#pragma once

#include "io/base/files.h"

#include <map>
#include <vector>

namespace plethora {

inline bool hasAvroSignature(std::string_view head) {
    return head.starts_with("Obj\x01");
}

/// The numbers of one object, by their path, such as "rawData/bvp/values".
using AvroNumbers = std::map<std::string, std::vector<double>>;

/// The objects of an Apache Avro container file, plain or deflated. Throws FileError.
std::vector<AvroNumbers> readAvroFile(const Path& path);

} // namespace plethora
