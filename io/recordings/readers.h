#pragma once

#include "core/recording.h"
#include "io/arrays/arrays.h"
#include "io/labels/draft.h"
#include "io/text/table.h"

/// One function for each format. Each throws FileError, and leaves a rate that the file does not give at 0.
namespace plethora {

Recording readEdf(const Path& path);
Recording readWfdb(const Path& headerPath);
/// What a tick of an annotation file is, where the file does not say.
double frameRateFor(const Path& annotationFile, const OpenRecording& recording);
/// WAV or FLAC.
Recording readSound(const Path& path);

/// A MAT 7.3 file as CapnoBase lays it out; nothing for another HDF5 file.
std::optional<Recording> readCapnoBase(const Path& path);
/// For the signal file of its CSV edition, adds the rates and labels of the files beside it.
void addCapnoBaseFiles(const Path& path, Recording& recording);
/// From either edition; nothing for a file of another kind.
std::optional<Draft> readCapnoBaseLabels(const Path& path, std::string_view head, const std::string& channel);

/// The signal and layers of a reference set; nothing for another HDF5 file.
std::optional<Recording> readReferenceSet(const Path& path);

/// Nothing for a file that is not MAT, HDF5 or NumPy.
std::optional<Arrays> readArrays(const Path& path, std::string_view head);
/// Signals run along an array's longer side.
Recording recordingFromArrays(Arrays arrays, const Path& path, const ImportSettings& settings);

/// A device's export, or any table.
Recording readTextRecording(const Path& path, const ImportSettings& settings, Progress& progress);
/// A table with a column for each channel, and perhaps one for time. With a rate from the user, a time column
/// that makes no sense is passed over with a warning.
Recording recordingFromTable(Table table, const Path& path, const ImportSettings& settings);

} // namespace plethora
