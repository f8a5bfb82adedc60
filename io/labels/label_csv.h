#pragma once

#include "core/recording.h"
#include "io/files.h"

namespace plethora {

/// One row a beat: the four positions in samples, the same in seconds, their states, their origins, the
/// confidence, and the label of the artifact that holds the beat.
void writeBeatsCsv(std::ostream& out, const Layer& layer, const Channel& signal);
/// One row an interval: start, end and label, the two edges in seconds, and the origin.
void writeIntervalsCsv(std::ostream& out, const Layer& layer, const Channel& signal);

/// Reads a table with any of the columns onset, peak, notch and diastolic, in samples from 0, and with their
/// states and origins if it has those. Marks that cannot be kept are counted in `warnings`. Throws FileError.
Layer readBeatsCsv(const Path& path, const Channel& signal, std::vector<std::string>& warnings);

} // namespace plethora
