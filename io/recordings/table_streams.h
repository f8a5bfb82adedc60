#pragma once

#include "io/recordings/time_column.h"

namespace plethora {

/// Signals that were sampled together, and their stamps if they have any.
struct Stream {
    std::optional<Column> time;
    std::vector<Column> signals;
};

/// Most tables are one stream. One with a time column for each channel, a column that names each row's sensor, or
/// rows that leave the other sensors' cells empty, is several.
std::vector<Stream> streamsOf(Table table, const ColumnUses& uses, const ImportSettings& settings);

} // namespace plethora
