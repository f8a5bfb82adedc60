#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace plethora {

enum class Unit : std::uint8_t { Count, Share, Milliseconds, Seconds, Bpm, None };

/// One number of a result. The command line, reference sets, the window and reports all show the same list.
struct Statistic {
    std::string name;  ///< for programs: part of the command line's contract and of the reference set's layout
    std::string title; ///< for people
    Unit unit = Unit::None;
    std::optional<double> value; ///< empty where undefined
};
using Statistics = std::vector<Statistic>;

/// Null for an unknown name.
const Statistic* findStatistic(const Statistics& statistics, std::string_view name);
/// Empty for an unknown name too.
std::optional<double> valueOf(const Statistics& statistics, std::string_view name);

/// "99.80%", "3.4 ms", or "undefined". Only 0 and 1 themselves read as 0.00% and 100.00%.
std::string statisticText(std::optional<double> value, Unit unit);

/// That of a named figure, if asked with its confidence interval.
std::string textOf(const Statistics& statistics, const std::string& name, bool withBounds = false);

/// A title and a text for each figure, with one that has a `_low` and a `_high` on one row with them.
struct StatisticRow {
    std::string name;
    std::string title;
    std::string text;
};
std::vector<StatisticRow> rowsOf(const Statistics& statistics);

} // namespace plethora
