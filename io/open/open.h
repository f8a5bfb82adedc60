#pragma once

#include "core/base/progress.h"
#include "core/recording/recording.h"
#include "io/base/limits.h"
#include "io/recordings/format.h"

namespace plethora {

constexpr const char* invertedWarning = "The signal looks inverted: its pulses fall faster than they rise.";

constexpr const char* turnedWarning = "The signal is inverted, as raw light is, so it is analysed turned over.";

/// Reads a file of any known format, told by its content. Throws FileError.
Recording readRecording(const Path& path, const ImportSettings& settings, Progress& progress);
Recording readRecording(const Path& path, const ImportSettings& settings);

/// The channel that the settings name, or else the PPG. `isGuessed` is set where only its looks say so. Throws
/// FileError.
std::size_t chooseChannel(const Recording& recording, const ImportSettings& settings, const Path& path,
                          bool& isGuessed);

/// Chooses the channel and the roles, applies rate and polarity, and reads the channel once for its gaps and its
/// hash. `path` is for messages. Throws FileError.
OpenRecording applySettings(Recording recording, const ImportSettings& settings, const Path& path);

/// The rate that a name such as "finger_125Hz.csv" suggests. Never used without asking.
std::optional<double> rateInName(const Path& path);

} // namespace plethora
