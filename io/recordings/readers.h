#pragma once

#include "io/arrays/arrays.h"
#include "io/recordings/format.h"
#include "io/text/table.h"

namespace plethora {

/// What the readers share.

/// For the signal file of CapnoBase's CSV edition, adds the rates and labels of the files beside it.
void addCapnoBaseFiles(const Path& path, Recording& recording);

/// A table with a column for each channel, and perhaps one for time. With a rate from the user, a time column
/// that makes no sense is passed over with a warning.
Recording recordingFromTable(Table table, const Path& path, const ImportSettings& settings);

/// For a format that says which is which: the first column is the time, and each other one a channel. Stamps that
/// make no sense leave the rate at 0, with a warning.
Recording recordingFromStamps(Table table);

/// Arrays of one length, in one place, are the columns of one table.
Recording recordingFromArrays(Arrays arrays, const Path& path, const ImportSettings& settings);

/// Adds the channels of `part`, which starts at `startS`. Its warnings and its resampling stay with them.
void addPart(Recording& whole, Recording part, double startS);

} // namespace plethora
