#pragma once

#include "core/recording.h"
#include "io/files.h"

namespace plethora {

constexpr double lowestRateHz = 1;
constexpr double highestRateHz = 100000;

constexpr const char* invertedWarning = "The signal looks inverted: its pulses fall faster than they rise.";

/// The file does not give its sampling rate, and neither do the settings.
struct RateNeeded : FileError {
    explicit RateNeeded(const Path& path) : FileError(path, "it does not give its sampling rate; pass --rate HZ") {}
};

/// Reads a file of any known format, told by its content. Throws FileError.
Recording readRecording(const Path& path, const ImportSettings& settings);

/// Chooses the channel, applies rate and polarity, and reads the channel once for its gaps and its hash.
/// `path` is for messages. Throws FileError.
OpenRecording applySettings(Recording recording, const ImportSettings& settings, const Path& path);

/// The rate that a name such as "finger_125Hz.csv" suggests. Never used without asking.
std::optional<double> rateInName(const Path& path);

} // namespace plethora
