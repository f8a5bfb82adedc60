#pragma once

#include "core/stats/statistics.h"

namespace plethora {

/// A plot as numbers, with the way back from each point to its beats.
struct Chart {
    enum class Style : std::uint8_t { Dots, Line, Bars };
    struct Axis {
        std::string name; ///< for a column
        std::string title;
    };
    struct Point {
        double x = 0;
        double y = 0;
        Span places; ///< indices into Chart::places
    };

    std::string title;
    Style style = Style::Dots;
    Axis x;
    Axis y;
    std::vector<Point> points;
    std::vector<Index> places;                         ///< positions in the recording
    std::vector<double> levels;                        ///< the bias, and then the limits of agreement
    std::vector<std::pair<double, std::string>> marks; ///< named values of x
    double barWidth = 0;
    std::vector<std::string> categories; ///< if any, x counts them from 0, and each gets a box plot

    void add(double atX, double atY, std::span<const Index> positions);
    std::vector<Index> placesOf(const Point& point) const;
};

enum class ChartKind : std::uint8_t {
    Curve,     ///< F1 over the tolerance; a point leads to what is unmatched there
    Timing,    ///< Bland-Altman
    Histogram, ///< of the timing errors
    Rate,      ///< Bland-Altman
};
inline constexpr std::array chartKinds{ChartKind::Curve, ChartKind::Timing, ChartKind::Histogram, ChartKind::Rate};

template <>
struct EnumNames<ChartKind> {
    static constexpr std::array values{"curve", "timing", "histogram", "rate"};
};

Chart chartOf(const Comparison& comparison, ChartKind kind);

} // namespace plethora
