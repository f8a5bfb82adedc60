#pragma once

#include "core/recording/recording.h"
#include "io/base/files.h"

namespace plethora {

/// One row a beat: the four positions in samples, the same in seconds, their states, their origins, the
/// confidence, the label of the artifact that holds the beat, its measures, whether it is checked, and its notes.
void writeBeatsCsv(std::ostream& out, const Layer& layer, const OpenRecording& recording);
/// One row a record: start, end and label, the two edges in seconds, and the origin.
void writeRecordsCsv(std::ostream& out, const Layer& layer, RecordKind kind, const Channel& signal);

} // namespace plethora
