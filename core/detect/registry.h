#pragma once

#include "core/detect/algorithm.h"
#include "core/recording/recording.h"
#include "core/stats/agreement.h"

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

/// The default layer in the job's span and a margin around it, for an algorithm that builds on it.
Layer defaultLayer(const Job& job, double marginSeconds);
BeatList defaultBeats(const Job& job, double marginSeconds);

/// Whether both can have beats, and of one kind: R peaks and pulses are not, unless the lag is taken out.
bool areComparable(const Layer& a, const Layer& b, const OpenRecording& recording, const CompareOptions& options);

} // namespace plethora
