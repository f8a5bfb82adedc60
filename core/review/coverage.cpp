#include "core/review/coverage.h"

namespace plethora {

PointScope scopeOf(const Layer& layer) {
    const auto isOnAll = [](const auto& record) { return record.points == PointScope::All; };
    const bool isAll = layer.spotChecks.empty()
                           ? !layer.checked.empty() && std::ranges::all_of(layer.checked, isOnAll)
                           : std::ranges::any_of(layer.spotChecks, isOnAll);
    return isAll ? PointScope::All : PointScope::Peaks;
}

SpanSet uncheckedRest(const Layer& layer, Span whole, const SpanSet& gaps, PointScope points) {
    return SpanSet({whole}) - gaps - SpanSet(layer.artifactSpans()) - checkedFor(layer, points);
}

std::optional<double> Coverage::share() const {
    return checkedS + uncheckedS > 0 ? std::optional(checkedS / (checkedS + uncheckedS)) : std::nullopt;
}

Statistics Coverage::statistics() const {
    return {
        {"checked_s", "Checked, or set aside", Unit::Seconds, checkedS},
        {"unchecked_s", "Kept and not checked", Unit::Seconds, uncheckedS},
        {"checked_share", "Share checked or set aside", Unit::Share, share()},
        {"spot_windows", "Windows in the spot check", Unit::Count, static_cast<double>(sample.windows)},
        {"spot_wrong", "Of those, wrong", Unit::Count, static_cast<double>(sample.wrong)},
        {"spot_error_bound", "Windows with an error, at most, by the sample", Unit::Share, sample.sampleBound()},
        {"spot_confidence", "Confidence of that bound", Unit::Share, spotConfidence}};
}

Coverage coverageOf(const Layer& layer, const Channel& signal, const SpanSet& gaps, const Log& log,
                    std::optional<PointScope> points) {
    const PointScope scope = points.value_or(scopeOf(layer));
    const Index usable = signal.length() - gaps.totalLength();
    // Only a person's artifacts are decisions.
    const bool wasReviewed = layer.source.kind == SourceKind::Rater || !layer.checked.empty();
    const Index rest = wasReviewed ? uncheckedRest(layer, signal.whole(), gaps, scope).totalLength() : usable;
    return {scope, signal.seconds(usable - rest), signal.seconds(rest),
            spotSampleOf(layer, signal, gaps, log, scope, 1)};
}

} // namespace plethora
