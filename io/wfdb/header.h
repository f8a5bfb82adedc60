#pragma once

#include "core/signal/span.h"
#include "io/base/files.h"

#include <optional>

/// A WFDB header file, after the WFDB Applications Guide, header(5).
namespace plethora {

struct WfdbSignal {
    std::string file; ///< "~" for none
    int format = 0;
    Index perFrame = 1;
    Index skew = 0;
    Index offset = 0;
    double gain = 200;
    double baseline = 0;
    std::string unit = "mV";
    std::int32_t initial = 0;
    std::optional<Index> checksum;
    std::string label;
};

struct WfdbSegment {
    std::string name; ///< "~" for a gap
    Index frames = 0;
};

struct WfdbHeader {
    Path path;
    double frameRateHz = 250;
    Index frames = 0; ///< 0 where it does not say
    std::string time;
    std::string date;
    std::vector<WfdbSignal> signals;
    std::vector<WfdbSegment> segments;
    std::vector<std::string> comments;
};

/// Throws FileError, naming the line.
WfdbHeader readWfdbHeader(const Path& path);

/// The header of the record that a path stands for: the header itself, its name without the ending, or one of its
/// signal files.
std::optional<Path> findWfdbHeader(const Path& path);

} // namespace plethora
