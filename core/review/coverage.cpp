#include "core/review/coverage.h"

#include "core/stats/confidence.h"
#include "core/text/text.h"

namespace plethora {
namespace {

/// The finaliser of SplitMix64 (Steele, Lea and Flood 2014): each input bit reaches every output bit.
std::uint64_t mixed(std::uint64_t value) {
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
    value = (value ^ value >> 27) * 0x94D049BB133111EB;
    return value ^ value >> 31;
}

std::span<const CheckedSpan> checkedIn(const Layer& layer, Span span) {
    const auto first =
        std::ranges::upper_bound(layer.checked, span.begin, {}, [](const CheckedSpan& c) { return c.span.end; });
    return {first, std::find_if(first, layer.checked.end(),
                                [&](const CheckedSpan& c) { return c.span.begin >= span.end; })};
}

} // namespace

// Checked spans are never joined, so that each entry of the log can be reverted alone.
Change markChecked(const Layer& layer, Span span) {
    Change change{{EditCode::MarkChecked}};
    for (const Span part : SpanSet(spansOf(checkedIn(layer, span))).complementIn(span))
        change.addedRecords.emplace_back(CheckedSpan{part});
    return change;
}

Change markUnchecked(const Layer& layer, Span span) {
    Change change{{EditCode::MarkUnchecked}};
    for (const CheckedSpan& checked : checkedIn(layer, span)) {
        change.removedRecords.emplace_back(checked);
        for (const Span part : SpanSet({span}).complementIn(checked.span))
            change.addedRecords.emplace_back(CheckedSpan{part, checked.origin, checked.method, checked.points});
    }
    return change;
}

Change setNote(const Layer& layer, Span span, const std::string& text) {
    Change change;
    for (const Note& note : layer.notes)
        if (note.span == span)
            change.removedRecords.emplace_back(note);
    if (!trimmed(text).empty())
        change.addedRecords.emplace_back(Note{span, std::string(trimmed(text))});
    change.edit.code = change.addedRecords.empty()     ? EditCode::RemoveNote
                       : change.removedRecords.empty() ? EditCode::AddNote
                                                       : EditCode::ChangeNote;
    return change;
}

SpanSet uncheckedRest(const Layer& layer, Span whole, const SpanSet& gaps) {
    return SpanSet({whole}) - gaps - SpanSet(layer.artifactSpans()) - SpanSet(layer.checkedSpans());
}

std::vector<Span> drawSpots(const Layer& layer, const Channel& signal, const SpanSet& gaps, unsigned seed,
                            Index count) {
    const Index length = std::max<Index>(1, signal.samples(spotSeconds));
    const SpanSet rest = uncheckedRest(layer, signal.whole(), gaps);
    std::vector<std::pair<std::uint64_t, Index>> order;
    for (const Span span : rest.spans())
        for (Index number = span.begin / length; number * length < span.end; ++number)
            if (order.empty() || order.back().second != number)
                order.emplace_back(mixed(mixed(seed) + 0x9E3779B97F4A7C15 * static_cast<std::uint64_t>(number + 1)),
                                   number);
    count = std::min(count, std::ssize(order));
    std::ranges::partial_sort(order, order.begin() + count);
    std::vector<Span> windows;
    for (Index i = 0; i < count; ++i)
        windows.push_back(Span{0, length}.shifted(order[i].second * length).clippedTo(signal.whole()));
    return windows;
}

Change judgeSpot(const Layer& layer, Span window, unsigned seed, bool wasRight) {
    Change change = markChecked(layer, window);
    change.edit = {EditCode::SpotCheck, {{"verdict", wasRight ? "right" : "wrong"}}};
    change.addedRecords.emplace_back(SpotCheck{window, wasRight, seed});
    return change;
}

unsigned spotSeedOf(const Layer& layer) {
    return layer.spotChecks.empty() ? 1 : layer.spotChecks.front().seed;
}

std::optional<double> Coverage::share() const {
    return checkedS + uncheckedS > 0 ? std::optional(checkedS / (checkedS + uncheckedS)) : std::nullopt;
}

std::optional<double> Coverage::errorBound() const {
    return spots > 0 ? std::optional(upperLimit(wrongSpots, spots, 1 - spotConfidence)) : std::nullopt;
}

Statistics Coverage::statistics() const {
    return {{"checked_s", "Checked, or marked as artifact", Unit::Seconds, checkedS},
            {"unchecked_s", "Never looked at", Unit::Seconds, uncheckedS},
            {"checked_share", "Share checked", Unit::Share, share()},
            {"spot_windows", "Windows in the spot check", Unit::Count, static_cast<double>(spots)},
            {"spot_wrong", "Of those, wrong", Unit::Count, static_cast<double>(wrongSpots)},
            {"spot_error_bound", "Unchecked windows with an error, at most", Unit::Share, errorBound()},
            {"spot_confidence", "Confidence of that bound", Unit::Share, spotConfidence}};
}

Coverage coverageOf(const Layer& layer, const Channel& signal, const SpanSet& gaps) {
    const Index usable = signal.length() - gaps.totalLength();
    // Only a person's artifacts say that somebody looked.
    const bool wasReviewed = layer.source.kind == SourceKind::Rater || !layer.checked.empty();
    const Index rest = wasReviewed ? uncheckedRest(layer, signal.whole(), gaps).totalLength() : usable;
    const Index spots = std::ssize(layer.spotChecks);
    return {signal.seconds(usable - rest), signal.seconds(rest), spots,
            spots - std::ranges::count(layer.spotChecks, true, &SpotCheck::wasRight)};
}

} // namespace plethora
