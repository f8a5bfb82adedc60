#pragma once

#include "core/recording.h"
#include "io/files.h"

namespace plethora {

/// One row a beat: the four positions in samples, the same in seconds, their states, their origins, the
/// confidence, the label of the artifact that holds the beat, its measures, whether it is checked, and its notes.
void writeBeatsCsv(std::ostream& out, const Layer& layer, const OpenRecording& recording);
/// One row an interval: start, end and label, the two edges in seconds, and the origin.
void writeIntervalsCsv(std::ostream& out, const std::vector<Interval>& intervals, const Channel& signal);

} // namespace plethora
