#pragma once

#include "io/hdf5/hdf5.h"
#include "io/labels/raw_labels.h"

namespace plethora {

/// CapnoBase comes as MAT 7.3 files and as CSV files, with the same tree of numbers.

/// The numbers at a path such as "labels/pleth/peak/x"; none where there is no such path.
using CapnoBaseTree = std::function<std::vector<double>(const std::string&)>;
CapnoBaseTree capnoBaseTreeIn(const H5::H5File& file);
CapnoBaseTree capnoBaseTreeBeside(const Path& stem);
/// The path without `ending`, if it has that.
std::optional<Path> stemOf(const Path& path, std::string_view ending);

/// Those of the channel "pleth" or "ecg".
RawLabels capnoBaseMarks(const CapnoBaseTree& numbers, const std::string& name);
/// From either edition; nothing for a file of another kind.
std::optional<RawLabels> readCapnoBaseLabels(const Path& path, std::string_view head, const std::string& channel);

} // namespace plethora
