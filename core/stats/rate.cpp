#include "core/stats/rate.h"

#include "core/signal/descriptive.h"

namespace plethora {

std::vector<RatePoint> meanRate(std::span<const Index> beats, double rateHz, const SpanSet& gaps, Span seconds) {
    const double longest = 4 * rateHz;
    const auto counts = [&](std::size_t i) {
        return i > 0 && static_cast<double>(beats[i] - beats[i - 1]) <= longest &&
               !gaps.overlaps({beats[i - 1], beats[i]});
    };
    std::vector<RatePoint> series;
    std::size_t first = 0;
    std::size_t next = 0;
    Index intervals = 0;
    Index total = 0;
    std::vector<bool> isCounted(beats.size());
    const auto bar = [&](std::size_t i, int sign) {
        if (sign > 0)
            isCounted[i] = counts(i);
        if (isCounted[i]) {
            intervals += sign;
            total += sign * (beats[i] - beats[i - 1]);
        }
    };
    for (Index second = seconds.begin; second < seconds.end; ++second) {
        const double now = static_cast<double>(second) * rateHz;
        for (; next < beats.size() && static_cast<double>(beats[next]) <= now; ++next)
            bar(next, 1);
        for (; first < next && static_cast<double>(beats[first]) <= now - rateWindowSeconds * rateHz; ++first)
            bar(first, -1);
        if (intervals > 0 && now - static_cast<double>(beats[next - 1]) <= longest &&
            (gaps.spans().empty() || !gaps.contains(std::llround(now))))
            series.push_back({static_cast<double>(second),
                              60 * rateHz * static_cast<double>(intervals) / static_cast<double>(total)});
    }
    return series;
}

std::vector<double> ratePerSecond(const Layer& layer, const Channel& signal, const SpanSet& gaps) {
    const Span seconds{0, static_cast<Index>(signal.seconds(signal.length() - 1)) + 1};
    std::vector<RatePoint> series = layer.rate;
    if (layer.source.kind != SourceKind::Algorithm || series.empty()) {
        std::vector<Index> beats = layer.beats.positions(PointKind::Peak);
        if (beats.empty())
            beats = layer.beats.positions(PointKind::Onset);
        series = meanRate(beats, signal.rateHz, gaps, seconds);
    }
    std::vector<double> values(seconds.length(), missingValue);
    for (const RatePoint point : series)
        if (const Index second = std::llround(point.timeS); seconds.contains(second))
            values[second] = point.bpm;
    return values;
}

std::vector<double> withinArtifacts(std::vector<double> rate, const Layer& layer, const Channel& signal) {
    std::vector<Span> spans = layer.artifactSpans();
    for (Span& span : spans)
        span.end += signal.samples(artifactAftermathSeconds);
    const SpanSet artifacts(std::move(spans));
    for (std::size_t second = 0; second < rate.size(); ++second)
        if (!artifacts.contains(signal.samples(static_cast<double>(second))))
            rate[second] = missingValue;
    return rate;
}

std::optional<double> normalisedRmsError(std::span<const double> reference, std::span<const double> test) {
    std::vector<double> errors;
    std::vector<double> references;
    for (std::size_t i = 0; i < std::min(reference.size(), test.size()); ++i) {
        if (!std::isnan(test[i] - reference[i])) {
            errors.push_back(test[i] - reference[i]);
            references.push_back(reference[i]);
        }
    }
    return errors.empty() ? std::nullopt : std::optional(rootMeanSquare(errors) / mean(references));
}

} // namespace plethora
