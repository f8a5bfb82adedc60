#include "core/edits/checked_time.h"

#include "core/text/text.h"

namespace plethora {

namespace {

std::span<const CheckedSpan> checkedIn(const Layer& layer, Span span) {
    const auto first =
        std::ranges::upper_bound(layer.checked, span.begin, {}, [](const CheckedSpan& c) { return c.span.end; });
    return {first, std::find_if(first, layer.checked.end(),
                                [&](const CheckedSpan& c) { return c.span.begin >= span.end; })};
}

/// Takes the spans out of one record.
template <typename Typed>
void cutOut(const Typed& record, const SpanSet& spans, Change& change) {
    if (!spans.overlaps(record.span))
        return;
    change.removedRecords.emplace_back(record);
    for (const Span part : spans.complementIn(record.span)) {
        Typed rest = record;
        rest.span = part;
        change.addedRecords.emplace_back(rest);
    }
}

} // namespace

SpanSet checkedFor(const Layer& layer, PointScope points) {
    std::vector<Span> spans;
    for (const CheckedSpan& checked : layer.checked)
        if (includes(checked.points, points))
            spans.push_back(checked.span);
    return SpanSet(std::move(spans));
}

// Checked spans are never joined, so that each entry of the log can be reverted alone.
Change markChecked(const Layer& layer, Span span, PointScope points, CheckMethod method) {
    Change change{{EditCode::MarkChecked}};
    const SpanSet wanted({span});
    std::vector<Span> staying;
    for (const CheckedSpan& old : checkedIn(layer, span)) {
        const bool saysLess = old.points == points
                                  ? old.method == CheckMethod::Gallery && method == CheckMethod::Trace
                                  : points == PointScope::All;
        if (saysLess)
            cutOut(old, wanted, change);
        else
            staying.push_back(old.span);
    }
    for (const UndecidedSpan& undecided : layer.undecided)
        cutOut(undecided, wanted, change);
    for (const Span part : SpanSet(staying).complementIn(span))
        change.addedRecords.emplace_back(CheckedSpan{part, Origin::Rater, method, points});
    return change;
}

Change markUnchecked(const Layer& layer, const SpanSet& spans, PointScope points) {
    Change change{{EditCode::MarkUnchecked}};
    for (const CheckedSpan& checked : layer.checked)
        if (includes(checked.points, points))
            cutOut(checked, spans, change);
    return change;
}

Change markUndecided(const Layer& layer, Span span) {
    Change change = markUnchecked(layer, SpanSet({span}));
    for (const Span part : SpanSet(spansOf(layer.undecided)).complementIn(span))
        change.addedRecords.emplace_back(UndecidedSpan{part});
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

} // namespace plethora
