#pragma once

#include "io/store/log_chain.h"
#include "io/store/sqlite.h"

namespace plethora {

/// The tables of a review file that hold its log.

/// Brings them from a format version, or from 0 for none, to the present one. No row changes.
void upgradeLogTables(sqlite::Database& database, std::int64_t version);

/// With the stored hash of each entry. Throws std::invalid_argument for rows that make no sense.
Log readLogTables(sqlite::Database& database, std::int64_t version, std::vector<std::string>& hashes);

/// The entries from the index `first` on.
void appendLogTables(sqlite::Database& database, const Log& log, Index first, const LogChain& chain);

} // namespace plethora
