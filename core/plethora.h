#pragma once

// The library's one installed header, as <plethora/plethora.h>. What it declares stays as it is in later versions.
// Positions are samples from 0, and a missing sample is NaN. Any thread may call any function.

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace plethora::api {

using Position = std::int64_t;

struct Beat {
    std::optional<Position> onset;
    std::optional<Position> peak;
    std::optional<Position> notch;
    std::optional<Position> diastolic;
};

/// `end` is the first sample after it.
struct Artifact {
    Position begin = 0;
    Position end = 0;
    std::string label;
};

struct Result {
    std::vector<Beat> beats;
    std::vector<Artifact> artifacts;
    std::vector<double> bpm; ///< at each second from 0; NaN where there is none
    std::string provenance;  ///< id, version and every parameter

    std::vector<Position> peaks() const;
};

std::vector<std::string> algorithmIds();

/// Runs a built-in algorithm, on all cores. Throws std::invalid_argument for an unknown id or parameter, or a rate
/// at which it cannot work.
Result detect(const std::string& id, std::span<const double> samples, double rateHz,
              const std::map<std::string, double>& parameters = {});

/// A detector of your own. It gets what the built-in ones get: stretches of some minutes with no gap, flat line or
/// spike, on several threads at once.
struct Detector {
    std::string id;
    int version = 1;
    double contextSeconds = 10; ///< that it needs on each side of a peak
    /// Gives indices into the stretch.
    std::function<std::vector<Position>(std::span<const double> stretch, double rateHz)> findPeaks;
};

/// Throws what the detector throws, and std::invalid_argument for a peak outside its stretch.
Result detect(const Detector& detector, std::span<const double> samples, double rateHz);

/// The figures of `plethora compare` for two lists of peaks, by name. One that is undefined is left out.
std::map<std::string, double> compare(std::vector<Position> reference, std::vector<Position> test, double rateHz,
                                      double toleranceMs = 150);

} // namespace plethora::api
