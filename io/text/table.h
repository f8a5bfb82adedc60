#pragma once

#include "core/base/progress.h"
#include "io/text/table_layout.h"

namespace plethora {

struct Column : ColumnHead {
    std::vector<double> values; ///< NaN where missing; seconds for stamps; none for text
};

struct Table {
    std::vector<Column> columns;
    std::int64_t firstLine = 1; ///< that of the first row
    std::vector<std::string> warnings;
};

/// Reads a delimited table of numbers as people save it; docs/formats.md lists the forms. A single row is taken
/// as a column. Throws FileError, naming the line where there is one.
Table parseTable(const Path& path, std::string_view text, std::int64_t linesBefore, Progress& progress);

} // namespace plethora
