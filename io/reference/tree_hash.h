#pragma once

#include "io/hdf5/hdf5.h"

namespace plethora {

constexpr const char* treeHashName = "tree_sha256";

/// The root, its groups and the layers do; a layer's parameters have no room for it.
inline bool carriesHash(const std::string& path) {
    return std::ranges::count(path, '/') <= (path.starts_with("/layers/") ? 2 : 1) && path != "/patient";
}

/// The hash of all that a group holds; docs/reference-set.md gives the recipe. Each group below counts by its own
/// hash, and `visit` is called with that, innermost first. Within hdf5::withLibrary().
using TreeVisitor = std::function<void(const H5::Group& group, const std::string& path, const std::string& hash)>;
std::string hashTree(const H5::Group& group, const std::string& path, const TreeVisitor& visit);

} // namespace plethora
