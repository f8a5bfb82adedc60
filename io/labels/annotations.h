#pragma once

#include "io/labels/raw_labels.h"

/// A layer as a list of timed texts, which is all that EDF+ and WFDB can hold. docs/formats.md gives the words.
namespace plethora {

/// In time order. They keep each point with its state and its beat, the artifacts, the notes and what is checked.
std::vector<Annotation> annotationsOf(const Layer& layer, double rateHz);

/// A text that names neither a point nor an artifact becomes a note.
RawLabels rawLabelsOf(std::vector<Annotation> annotations, const Channel& signal);

/// The kind of point that a name such as "PPG_Peaks" or "dicrotic notch" speaks of.
std::optional<PointKind> pointNamedIn(std::string_view name);
bool speaksOfArtifact(std::string_view name);

} // namespace plethora
