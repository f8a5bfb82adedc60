#pragma once

#include "core/recording/recording.h"

namespace plethora {

/// The layers that evidence is made of: the model of risk, the one that proposes artifacts, and the ECG's beats.
inline constexpr std::array evidenceLayerNames{"consensus", "quality", "ecg"};

/// What a layer is held against. Without a model, as in blind mode, only the signal and the layer itself count.
struct Evidence {
    std::shared_ptr<const OpenRecording> recording;
    std::optional<Layer> model; ///< `consensus`, with its probabilities
    Layer quality;
    std::vector<Index> heartbeats; ///< the ECG's, moved to where their pulses are due
    SpanSet witnessed;             ///< where they and the model's beats agree well enough for them to count

    const Channel& signal() const { return recording->signal(); }
};

/// Whether a layer is what this version's algorithm of its name gives. A reference set may hold an older one, whose
/// confidences are no probabilities.
bool isCurrentEvidence(const Layer& layer);

/// From those of the layers that are. Takes a few tenths of a second for a day with an ECG.
Evidence evidenceFrom(std::shared_ptr<const OpenRecording> recording, std::span<const Layer> layers);

/// The time that a layer sets aside: its artifacts, and for an algorithm's layer the proposed ones too.
SpanSet setAsideTime(const Layer& layer, const Evidence& evidence);

} // namespace plethora
