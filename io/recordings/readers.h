#pragma once

#include "core/recording.h"
#include "io/text/table.h"

/// One function for each format. Each throws FileError, and leaves a rate that the file does not give at 0.
namespace plethora {

/// A MAT 7.3 file as CapnoBase lays it out.
Recording readCapnoBase(const Path& path);

/// The signal and layers of a reference set; nothing for another HDF5 file.
std::optional<Recording> readReferenceSet(const Path& path);

/// The numeric matrices of a MAT 5 file, with signals as rows or as columns.
Recording readMat5(const Path& path, const ImportSettings& settings);

/// A table with a column for each channel, and perhaps one for time. With a rate from the user, a time column
/// that makes no sense is passed over with a warning.
Recording recordingFromTable(Table table, const Path& path, const ImportSettings& settings);

} // namespace plethora
