#pragma once

#include "io/text/table.h"

/// Telling a table's time columns from its signals, and reading them.
namespace plethora {

enum class ColumnUse : std::uint8_t { None, Signal, Time };

struct ColumnUses {
    std::vector<ColumnUse> uses;     ///< by column
    std::optional<std::size_t> time; ///< the best of the time columns
};

/// `named` is the user's time column; the number of columns for none.
ColumnUses findColumnUses(const Table& table, std::optional<std::size_t> named, const ImportSettings& settings);

/// The seconds in one unit of a time column. Throws BadStamps.
double secondsPerUnit(const Column& column, const ImportSettings& settings, std::vector<std::string>& warnings);

/// Fills missing stamps along the line through the known ones on each side, or the nearest two. Throws BadStamps.
void fillStamps(std::vector<double>& stamps);

std::vector<double> knownValues(const std::vector<double>& values);

} // namespace plethora
