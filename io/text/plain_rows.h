#pragma once

#include "core/signal/span.h"
#include "io/base/byte_file.h"
#include "io/text/table.h"

namespace plethora {

/// Reads the next few megabytes of a table on all cores, as far as its lines hold nothing but plain numbers, and
/// whole ones in the watched columns. Gives the number of rows, and leaves `lines` at the line after them.
Index readPlainRows(Lines& lines, const PlainRowForm& form, Table& table);

/// Adds the rest of a file, from `offset`, to the table of its start, and holds only a few megabytes of the text at
/// a time. False, with the table spoilt, unless all of it is such rows.
bool appendPlainRows(const ByteFile& file, Index offset, Table& table, Progress& progress);

} // namespace plethora
