#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace plethora {

enum class Unit : std::uint8_t { Count, Share, Milliseconds, Seconds, Bpm, None };

/// One number of a result. The command line, reference sets, the window and reports all show the same list.
struct Figure {
    std::string name;  ///< for programs: part of the command line's contract and of the reference set's layout
    std::string title; ///< for people
    Unit unit = Unit::None;
    std::optional<double> value; ///< empty where undefined
};
using Figures = std::vector<Figure>;

/// Null for an unknown name.
const Figure* findFigure(const Figures& figures, std::string_view name);
/// Empty for an unknown name too.
std::optional<double> valueOf(const Figures& figures, std::string_view name);

/// "99.80%", "3.4 ms", or "undefined". Only 0 and 1 themselves read as 0.00% and 100.00%.
std::string figureText(std::optional<double> value, Unit unit);

/// That of a named figure, if asked with its confidence interval.
std::string textOf(const Figures& figures, const std::string& name, bool withBounds = false);

/// A title and a text for each figure, with one that has a `_low` and a `_high` on one row with them.
struct FigureRow {
    std::string name;
    std::string title;
    std::string text;
};
std::vector<FigureRow> rowsOf(const Figures& figures);

} // namespace plethora
