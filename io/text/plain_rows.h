#pragma once

#include "core/signal/span.h"
#include "io/text/table.h"

namespace plethora {

/// Reads the next few megabytes of a table on all cores, as far as its lines hold nothing but plain numbers, and
/// whole ones in the `watched` columns. Gives the number of rows, and leaves `layout` at the line after them.
Index readPlainRows(TableLayout& layout, const std::vector<char>& watched, Table& table);

} // namespace plethora
