#pragma once

#include "core/edits/log.h"
#include "core/recording/channel_roles.h"
#include "core/recording/import_settings.h"
#include "core/recording/result_cache.h"
#include "core/signal/channel.h"

#include <optional>

namespace plethora {

/// What a reference set that was written without its signal knows of it. The channel then has no sample.
struct AbsentSignal {
    std::string hash;
    SpanSet gaps;
};

/// A timed text, as EDF+ has them.
struct Annotation {
    static constexpr double toTheEnd = std::numeric_limits<double>::infinity();

    double timeS = 0;
    double durationS = 0;
    std::string text;
};

/// Of a channel that has time stamps of its own. What it says counts only if that channel is chosen.
struct ChannelTiming {
    double startS = 0; ///< on the clock of the other channels and the annotations
    std::string resampling;
    std::vector<std::string> warnings;
};

/// What a file holds, before any choice is made.
struct Recording {
    std::string name; ///< the file's name without its folder, or a title
    std::vector<Channel> channels;
    std::map<std::size_t, Layer> labels; ///< those that came with it, by the index of their channel
    std::vector<Layer> setLayers;      ///< those of a reference set, on its one channel; the reference layer first
    std::vector<std::string> warnings; ///< whole sentences
    Log setLog;                        ///< that of a reference set
    std::string alteration; ///< the first thing in a reference set that does not match its hashes, as a clause
    std::optional<AbsentSignal> absentSignal;
    /// What the header says about the person, the place or the day. Exported only on request.
    std::map<std::string, std::string> patientFields;
    /// What was done to the samples to put them on an even grid, for the record; empty for nothing.
    std::string resampling;
    std::vector<Annotation> annotations;          ///< of no one channel; they become the labels of the chosen one
    std::optional<double> frameRateHz;            ///< of a WFDB record, in whose frames its annotation files count
    std::optional<double> startClockS;            ///< the time of day of the first sample
    std::map<std::size_t, ChannelTiming> timings; ///< by channel
    double eventsOffsetS = 0;                     ///< where in the recording the clock of a BIDS events file starts
    std::string pulseChannel;                     ///< the PPG, where the format says which it is
    bool firstIsLikeliest = false; ///< or where the first channel is, unless another looks far more like one
    bool restsOnGuesses = false;   ///< it is a table or a set of arrays, which ImportSettings::guesses may change
    std::vector<std::string> columns;    ///< of a table: those that could be its time
    std::string timeColumn;              ///< the one that is
    std::vector<std::string> companions; ///< the paths of the other files that hold it
    /// By channel: what reads all of it, and gives a warning or nothing. Run for the chosen one.
    std::map<std::size_t, std::function<std::string()>> checks;
};

/// A recording with the channel chosen that all layers refer to. It never changes, and is shared by threads.
struct OpenRecording {
    Recording recording;
    std::size_t channelIndex = 0;
    ChannelRoles roles;      ///< of the other channels
    ImportSettings settings; ///< those that open it this way again
    SpanSet gaps;
    bool channelIsGuessed = false;
    bool isTurnedByLook = false; ///< no setting gave the polarity, and it is turned over because it looked inverted
    bool looksInverted = false;  ///< with the settings applied
    std::string signalHash;      ///< of the channel's samples as the file has them, whatever the rate and polarity

    std::shared_ptr<ResultCache> cache = std::make_shared<ResultCache>();

    const Channel& signal() const { return recording.channels[channelIndex]; }
    std::vector<Channel> channelsWith(ChannelRole role) const {
        std::vector<Channel> found;
        if (roles.contains(role))
            for (const std::size_t index : roles.at(role))
                found.push_back(recording.channels[index]);
        return found;
    }
    const Channel* ecg() const {
        const auto found = roles.find(ChannelRole::Ecg);
        return found == roles.end() || found->second.empty() ? nullptr : &recording.channels[found->second.front()];
    }
    const Layer* labels() const {
        const auto found = recording.labels.find(channelIndex);
        return found == recording.labels.end() ? nullptr : &found->second;
    }
};

} // namespace plethora
