#pragma once

#include "core/progress.h"
#include "core/recording.h"
#include "io/limits.h"

namespace plethora {

constexpr const char* invertedWarning = "The signal looks inverted: its pulses fall faster than they rise.";

/// The file does not give its sampling rate, and neither do the settings.
struct RateNeeded : FileError {
    explicit RateNeeded(const Path& path, const std::string& why = "it does not give its sampling rate")
        : FileError(path, why + "; pass --rate HZ") {}
};

/// Reads a file of any known format, told by its content. Throws FileError.
Recording readRecording(const Path& path, const ImportSettings& settings, Progress& progress);
Recording readRecording(const Path& path, const ImportSettings& settings);

/// The channel that the settings name, or else the PPG. `isGuessed` is set where only its looks say so. Throws
/// FileError.
std::size_t chooseChannel(const Recording& recording, const ImportSettings& settings, const Path& path,
                          bool& isGuessed);

/// Chooses the channel, applies rate and polarity, and reads the channel once for its gaps and its hash.
/// `path` is for messages. Throws FileError.
OpenRecording applySettings(Recording recording, const ImportSettings& settings, const Path& path);

/// The rate that a name such as "finger_125Hz.csv" suggests. Never used without asking.
std::optional<double> rateInName(const Path& path);

} // namespace plethora
