#include "core/stats/variability.h"

#include "core/labels/cycles.h"
#include "core/signal/descriptive.h"

namespace plethora {
namespace {

/// With fewer intervals, or successive differences, a window has no figure.
constexpr std::size_t fewestIntervals = 10;

/// From peak to peak.
std::vector<Span> keptIntervals(const Layer& layer, const Channel& signal, const SpanSet& leftOut) {
    const SpanSet unusable = leftOut | SpanSet(layer.artifactSpans());
    const std::vector<Index> peaks = layer.beats.positions(PointKind::Peak);
    std::vector<Span> intervals;
    for (std::size_t i = 1; i < peaks.size(); ++i)
        if (!unusable.overlaps({peaks[i - 1], peaks[i] + 1}) &&
            signal.seconds(peaks[i] - peaks[i - 1]) <= longestCycleSeconds)
            intervals.push_back({peaks[i - 1], peaks[i]});
    return intervals;
}

VariabilityWindow windowOf(Span span, std::span<const Span> intervals, double rateHz) {
    const auto ms = [rateHz](Index samples) { return static_cast<double>(samples) * 1000 / rateHz; };
    std::vector<double> lengths;
    std::vector<double> differences;
    for (std::size_t i = 0; i < intervals.size(); ++i) {
        lengths.push_back(ms(intervals[i].length()));
        if (i > 0 && intervals[i - 1].end == intervals[i].begin)
            differences.push_back(ms(intervals[i].length() - intervals[i - 1].length()));
    }
    VariabilityWindow window{span, std::ssize(intervals)};
    if (const auto count = static_cast<double>(lengths.size()); lengths.size() >= fewestIntervals) {
        window.values[0] = mean(lengths);
        window.values[1] = standardDeviation(lengths) * std::sqrt(count / (count - 1));
    }
    if (differences.size() >= fewestIntervals) {
        const auto large =
            std::ranges::count_if(differences, [](double difference) { return std::abs(difference) > 50; });
        window.values[2] = rootMeanSquare(differences);
        window.values[3] = static_cast<double>(large) / static_cast<double>(differences.size());
    }
    return window;
}

} // namespace

const Statistics& variabilityFigures() {
    static const Statistics figures{{"mean_interval_ms", "Mean interval", Unit::Milliseconds},
                                    {"sdnn_ms", "SDNN", Unit::Milliseconds},
                                    {"rmssd_ms", "RMSSD", Unit::Milliseconds},
                                    {"pnn50", "pNN50", Unit::Share}};
    return figures;
}

std::vector<VariabilityWindow> variabilityOf(const Layer& layer, const Channel& signal, const SpanSet& leftOut) {
    const std::vector<Span> intervals = keptIntervals(layer, signal, leftOut);
    const auto endingAt = [&](Index position) {
        return std::ranges::lower_bound(intervals, position, {}, &Span::end);
    };
    const Index length = std::max<Index>(1, signal.samples(variabilityWindowSeconds));
    std::vector<VariabilityWindow> windows;
    for (Index begin = 0; begin < signal.length(); begin += length) {
        const Span span = Span{begin, begin + length}.clippedTo(signal.whole());
        windows.push_back(windowOf(span, {endingAt(span.begin), endingAt(span.end)}, signal.rateHz));
    }
    return windows;
}

Statistics variabilityErrors(const std::vector<VariabilityWindow>& reference,
                             const std::vector<VariabilityWindow>& test) {
    Statistics errors = variabilityFigures();
    for (std::size_t k = 0; k < errors.size(); ++k) {
        std::vector<double> differences;
        for (std::size_t i = 0; i < std::min(reference.size(), test.size()); ++i)
            if (const auto a = reference[i].values.at(k), b = test[i].values.at(k); a && b)
                differences.push_back(std::abs(*a - *b));
        errors[k].name += "_mae";
        errors[k].title += " error";
        errors[k].value = differences.empty() ? std::nullopt : std::optional(mean(differences));
    }
    return errors;
}

Chart poincareChart(const Layer& layer, const Channel& signal, const SpanSet& leftOut) {
    Chart chart{"Poincaré plot of " + layer.name,
                Chart::Style::Dots,
                {"interval_ms", "Interval (ms)"},
                {"next_interval_ms", "Next interval (ms)"}};
    const std::vector<Span> intervals = keptIntervals(layer, signal, leftOut);
    for (std::size_t i = 1; i < intervals.size(); ++i)
        if (intervals[i - 1].end == intervals[i].begin)
            chart.add(1000 * signal.seconds(intervals[i - 1].length()),
                      1000 * signal.seconds(intervals[i].length()), {&intervals[i].begin, 1});
    return chart;
}

} // namespace plethora
