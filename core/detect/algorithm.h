#pragma once

#include "core/labels/layer.h"
#include "core/progress.h"
#include "core/signal/channel.h"

namespace plethora {

struct ParameterInfo {
    std::string name;
    std::string description; ///< with the unit
    double defaultValue = 0;
    double minimum = 0;
    double maximum = 0;
    bool whole = false; ///< takes whole numbers only; from 0 to 1, it is a switch
};

/// What an algorithm works on. It reads as far around `span` as it needs, and reports only what lies within.
struct Job {
    const Channel& signal;
    Span span;
    const Parameters& parameters; ///< complete, and within their limits
    Progress& progress;

    double parameter(const std::string& name) const { return parameters.at(name); }
    /// A parameter that is given in milliseconds, as a number of samples, at least 1.
    Index samplesOf(const std::string& name) const {
        return std::max<Index>(1, signal.samples(parameter(name) / 1000));
    }
};

struct Findings {
    std::vector<Beat> beats; ///< in time order
    std::vector<Interval> intervals;
    std::vector<RatePoint> rate;
};

/// An algorithm as data: the window, the command line and the provenance of a layer all come from this.
struct Algorithm {
    std::string id;
    int version = 1; ///< raised whenever the same input gives another result
    std::string summary;
    std::string citation;
    std::vector<std::string> outputs; ///< names of point kinds, "intervals", "rate"
    std::vector<ParameterInfo> parameters;
    /// Keeps no state, so it may run on several threads. Reports progress often, and so can be cancelled.
    /// Throws where it cannot work, with a message that completes "... failed: ".
    std::function<Findings(const Job&)> run;
};

/// The defaults with `changes` laid over them. Throws std::invalid_argument for an unknown name or a value
/// outside its limits.
Parameters resolveParameters(const Algorithm& algorithm, const Parameters& changes);

/// A layer with the algorithm's name and provenance, and nothing found yet.
Layer emptyLayerOf(const Algorithm& algorithm, const Parameters& changes = {});

/// Runs over the whole signal. Throws Cancelled, or whatever the algorithm throws.
Layer runAlgorithm(const Algorithm& algorithm, const Channel& signal, const Parameters& changes,
                   Progress& progress);
Layer runAlgorithm(const Algorithm& algorithm, const Channel& signal, const Parameters& changes = {});

} // namespace plethora
