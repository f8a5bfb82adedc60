#pragma once

#include "io/recordings/format.h"
#include "io/text/table.h"

namespace plethora {

/// What the readers of text share.

/// For the signal file of CapnoBase's CSV edition, adds the rates and labels of the files beside it.
void addCapnoBaseFiles(const Path& path, Recording& recording);

/// A table with a column for each channel, and perhaps one for time. With a rate from the user, a time column
/// that makes no sense is passed over with a warning.
Recording recordingFromTable(Table table, const Path& path, const ImportSettings& settings);

} // namespace plethora
