#include "core/stats/charts.h"

#include <set>

namespace plethora {
namespace {

void addLevels(Chart& chart) {
    std::vector<double> differences(chart.points.size());
    std::ranges::transform(chart.points, differences.begin(), &Chart::Point::y);
    const Differences summary = summarise(differences);
    for (const auto level : {summary.bias, summary.low, summary.high})
        if (level)
            chart.levels.push_back(*level);
}

Chart curveOf(const Comparison& comparison) {
    Chart chart{
        "F1 by tolerance", Chart::Style::Line, {"tolerance_ms", "Tolerance (ms)"}, {"f1_percent", "F1 (%)"}};
    for (const double ms : std::set<double>{0, 5, 10, 20, 30, 40, 50, 75, 100, 125, 150, 200, 250,
                                            comparison.options().toleranceMs}) {
        const Pairs pairs = comparison.pairing().within(ms);
        std::vector<Index> unmatched;
        std::ranges::merge(pairs.falsePositives, pairs.missedPlaces, std::back_inserter(unmatched));
        if (const auto f1 = countsOf(pairs).f1())
            chart.add(ms, 100 * *f1, unmatched);
    }
    return chart;
}

Chart timingOf(const Comparison& comparison) {
    Chart chart{comparison.options().preset == Preset::Ecg ? "Upstroke less the lag"
                : comparison.options().aligns()            ? "Timing less the lag"
                                                           : "Timing, Bland-Altman",
                Chart::Style::Dots,
                {"time_s", "Mean time (s)"},
                {"error_ms", "Test − reference (ms)"}};
    for (const PointPair& pair : comparison.pairs().pairs)
        chart.add(comparison.signal().seconds(pair.reference + pair.test) / 2, pair.errorMs, {&pair.test, 1});
    addLevels(chart);
    return chart;
}

Chart histogramOf(const Comparison& comparison) {
    Chart chart{comparison.options().aligns() ? "Errors less the lag" : "Timing errors",
                Chart::Style::Bars,
                {"error_ms", "Test − reference (ms)"},
                {"count", "Points"}};
    // A bar holds an odd number of whole samples, so that none is fuller by rounding and one is centred on 0.
    const double sampleMs = 1000 / comparison.signal().rateHz;
    double largest = 0;
    for (const PointPair& pair : comparison.pairs().pairs)
        largest = std::max(largest, std::abs(pair.errorMs));
    chart.barWidth = sampleMs * (2 * std::floor(largest / sampleMs / 40) + 1);
    std::map<Index, std::vector<Index>> bars;
    for (const PointPair& pair : comparison.pairs().pairs)
        bars[std::llround(pair.errorMs / chart.barWidth)].push_back(pair.test);
    for (const auto& [number, places] : bars)
        chart.add(static_cast<double>(number) * chart.barWidth, static_cast<double>(places.size()), places);
    return chart;
}

Chart rateOf(const Comparison& comparison) {
    Chart chart{"Rate, Bland-Altman",
                Chart::Style::Dots,
                {"mean_bpm", "Mean rate (bpm)"},
                {"error_bpm", "Test − reference (bpm)"}};
    for (const RatePair& pair : comparison.ratePairs()) {
        const Index position = comparison.signal().samples(static_cast<double>(pair.second));
        chart.add((pair.reference + pair.test) / 2, pair.test - pair.reference, {&position, 1});
    }
    addLevels(chart);
    return chart;
}

} // namespace

void Chart::add(double atX, double atY, std::span<const Index> positions) {
    points.push_back({atX, atY, Span{0, std::ssize(positions)}.shifted(std::ssize(places))});
    places.insert(places.end(), positions.begin(), positions.end());
}

std::vector<Index> Chart::placesOf(const Point& point) const {
    return {places.begin() + point.places.begin, places.begin() + point.places.end};
}

Chart chartOf(const Comparison& comparison, ChartKind kind) {
    return std::array{curveOf, timingOf, histogramOf, rateOf}.at(static_cast<std::size_t>(kind))(comparison);
}

} // namespace plethora
