#pragma once

#include "core/labels/layer.h"
#include "core/signal/channel.h"

#include <optional>

namespace plethora {

/// What a file holds, before any choice is made.
struct Recording {
    std::string name; ///< the file's name without its folder, or a title
    std::vector<Channel> channels;
    std::map<std::size_t, Layer> labels; ///< those that came with it, by the index of their channel
    std::vector<Layer> frozenLayers;   ///< those of a reference set, on its one channel; the reference layer first
    std::vector<std::string> warnings; ///< whole sentences
};

/// The user's choices on how to read a recording. What is left empty is taken from the file.
struct ImportSettings {
    std::string channel;
    std::optional<double> rateHz;
    std::optional<bool> invert;

    friend bool operator==(const ImportSettings&, const ImportSettings&) = default;
};

/// A recording with the channel chosen that all layers refer to. It never changes, and is shared by threads.
struct OpenRecording {
    Recording recording;
    std::size_t channelIndex = 0;
    std::optional<std::size_t> ecgIndex;
    ImportSettings settings; ///< those that open it this way again
    SpanSet gaps;
    bool looksInverted = false; ///< with the settings applied
    std::string signalHash;     ///< of the channel's samples as the file has them, whatever the rate and polarity

    const Channel& signal() const { return recording.channels[channelIndex]; }
    const Channel* ecg() const { return ecgIndex ? &recording.channels[*ecgIndex] : nullptr; }
    const Layer* labels() const {
        const auto found = recording.labels.find(channelIndex);
        return found == recording.labels.end() ? nullptr : &found->second;
    }
};

} // namespace plethora
