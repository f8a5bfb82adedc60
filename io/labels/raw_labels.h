#pragma once

#include "core/recording/recording.h"

namespace plethora {

/// Labels as a file has them: in any order, repeated, or outside the recording.
struct RawLabels {
    std::vector<Beat> beats;
    std::vector<Artifact> artifacts;
    std::vector<CheckedSpan> checked;
    std::vector<Note> notes;
};

/// The nearest sample. What is no number, or very far away, still lands outside any recording.
Index nearestSample(double position);

/// The layer of all that can be kept; the rest is counted in `warnings`. `file` names the layer and its source.
Layer finish(RawLabels raw, const std::string& file, const Channel& signal, std::vector<std::string>& warnings);

} // namespace plethora
