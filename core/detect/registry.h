#pragma once

#include "core/detect/algorithm.h"
#include "core/recording.h"

namespace plethora {

/// Every built-in algorithm, the default one first.
const std::vector<Algorithm>& algorithms();
/// Null for an unknown id.
const Algorithm* findAlgorithm(std::string_view id);
/// The layer that is shown, printed and exported where none is named.
const std::string& defaultLayerName();
/// The layer that proposes artifacts.
constexpr const char* qualityLayerName = "quality";

/// A run with the default parameters on the recording's channels.
Run runOn(const OpenRecording& recording, const Algorithm& algorithm);
/// Whether the recording has the channels that the algorithm needs.
bool suits(const OpenRecording& recording, const Algorithm& algorithm);

} // namespace plethora
