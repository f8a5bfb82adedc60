#pragma once

#include "core/base/progress.h"
#include "core/detect/inner_signals.h"
#include "core/labels/layer.h"
#include "core/recording/channel_roles.h"
#include "core/recording/result_cache.h"
#include "core/signal/channel.h"

#include <optional>

namespace plethora {

struct ParameterInfo {
    std::string name;
    std::string description; ///< with the unit
    double defaultValue = 0;
    double minimum = 0;
    double maximum = 0;
    bool whole = false;  ///< takes whole numbers only; from 0 to 1, it is a switch
    bool fitted = false; ///< comes from a fit, and is left out of forms
};

/// What an algorithm works on. It reads as far around `span` as it needs, and reports only what lies within.
struct Job {
    const Channel& signal;
    Span span;
    const Parameters& parameters; ///< complete, and within their limits
    Progress& progress;
    const Layer* cycles = nullptr; ///< the chosen beats, for an algorithm that works within given ones
    InnerSignals* inner = nullptr; ///< to be filled, if they are recorded

    ResultCache* cache = nullptr; ///< only for a job on the whole signal that records no inner signals
    /// The channels with these roles, if the algorithm can use them. Each starts with `signal`, at a rate of its
    /// own.
    std::span<const Channel> furtherPulses;
    std::span<const Channel> motion;

    double parameter(const std::string& name) const { return parameters.at(name); }
};

struct Findings {
    std::vector<Beat> beats; ///< in time order, as are the others
    std::vector<Artifact> artifacts;
    std::vector<RatePoint> rate; ///< at whole seconds
    std::vector<PossibleBeat> possibleBeats;
    Grades grades;
    std::vector<std::string> warnings;
};

/// What an algorithm needs.
enum class Input : std::uint8_t { Pulse, PulseAndCycles, Ecg };

/// An algorithm as data: the window, the command line and the provenance of a layer all come from this.
struct Algorithm {
    std::string id;
    std::string title; ///< a few words to stand beside the id
    int version = 1;   ///< raised whenever the same input gives another result
    std::string summary;
    std::string citation;
    Input input = Input::Pulse;
    std::vector<ChannelRole> canUse;  ///< further pulses or movement, which it gets where the recording has them
    std::vector<std::string> outputs; ///< names of point kinds, "confidence", "intervals", "rate"
    std::vector<ParameterInfo> parameters;
    bool hasLane = false; ///< in the layout for comparing methods, which has room for only a few
    /// Keeps no state, so it may run on several threads. Reports progress often, and so can be cancelled.
    /// Throws where it cannot work, with a message that completes "... failed: ".
    std::function<Findings(const Job&)> run;

    /// Only of the user's own detector, which runs on the whole signal or not at all: Source::program, as it is
    /// now.
    std::function<Values()> program;

    bool gives(std::string_view output) const { return std::ranges::count(outputs, output) > 0; }
};

/// The defaults with `changes` laid over them. Throws std::invalid_argument for an unknown name or a value
/// outside its limits.
Parameters resolveParameters(const Algorithm& algorithm, const Parameters& changes);

/// One run of an algorithm. It owns all that it needs, so a worker can take a copy.
struct Run {
    Algorithm algorithm;
    Channel signal; ///< the result's positions are this channel's, also for an algorithm that reads the ECG
    Parameters changes;
    std::optional<Channel> ecg;
    std::optional<Layer> cycles;
    std::shared_ptr<ResultCache> cache; ///< the recording's, if these are its channels
    std::vector<Channel> furtherPulses;
    std::vector<Channel> motion;

    /// A layer with the algorithm's name and provenance, and nothing found yet.
    Layer emptyLayer() const;
    /// These throw Cancelled, or whatever the algorithm throws.
    Layer over(Span span, Progress& progress, InnerSignals* inner = nullptr) const;
    Layer whole(Progress& progress) const { return over(signal.whole(), progress); }
    Layer whole() const;
};

/// What tells one set of parameters from another in the ResultCache.
std::string cacheKeyOf(const Parameters& parameters);

} // namespace plethora
