#pragma once

#include "core/recording.h"

namespace plethora {

/// Labels as a file has them: in any order, repeated, or outside the recording.
struct Draft {
    std::vector<Beat> beats;
    std::vector<Interval> intervals;
};

/// The nearest sample. What is no number, or very far away, still lands outside any recording.
Index nearestSample(double position);

/// The layer of all that can be kept; the rest is counted in `warnings`. `file` names the layer and its source.
Layer finish(Draft draft, const std::string& file, const Channel& signal, std::vector<std::string>& warnings);

} // namespace plethora
