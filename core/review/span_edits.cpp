#include "core/review/span_edits.h"

#include "core/text/text.h"

namespace plethora {
namespace {

Interval byRater(Span span, const std::string& label) {
    if (span.empty())
        throw EditRefused("An interval must end after it starts.");
    if (trimmed(label).empty())
        throw EditRefused("An interval needs a label.");
    return {span, std::string(trimmed(label)), Origin::Rater};
}

Change intervalChange(std::string description, std::vector<Interval> removed, std::vector<Interval> added) {
    return {std::move(description), {}, {}, std::move(removed), std::move(added)};
}

std::vector<Beat> copiedBeats(std::vector<Beat> beats) {
    for (Beat& beat : beats)
        for (Point& point : beat.points)
            point = Point(point.position(), point.state(), copied(point.origin()));
    return beats;
}

/// Unmarks the beat's points from `limit` on, where `limit` follows its anchor, or else up to `limit`.
void trimAt(Beat& beat, Index limit) {
    const bool later = limit > beat.anchor();
    for (Point& point : beat.points)
        if (point.placed() && (later ? point.position() >= limit : point.position() <= limit))
            point = {};
}

void makeRoom(Beat& kept, Beat& taken) {
    trimAt(kept, taken.anchor());
    trimAt(taken, kept.anchor() < taken.anchor() ? kept.extent().end - 1 : kept.extent().begin);
}

} // namespace

Change addInterval(Span span, const std::string& label) {
    return intervalChange("Add interval", {}, {byRater(span, label)});
}

Change reshapeInterval(const Interval& interval, Span span) {
    if (span == interval.span)
        return {};
    return intervalChange(span.length() == interval.span.length() ? "Move interval" : "Resize interval", {interval},
                          {byRater(span, interval.label)});
}

Change relabelInterval(const Interval& interval, const std::string& label) {
    if (label == interval.label)
        return {};
    return intervalChange("Relabel interval", {interval}, {byRater(interval.span, label)});
}

Change splitInterval(const Interval& interval, Index position) {
    if (position <= interval.span.begin || position >= interval.span.end)
        throw EditRefused("To split an interval, put the cursor inside it.");
    return intervalChange("Split interval", {interval},
                          {byRater({interval.span.begin, position}, interval.label),
                           byRater({position, interval.span.end}, interval.label)});
}

Change removeInterval(const Interval& interval) {
    return intervalChange("Remove interval", {interval}, {});
}

std::vector<Interval> openProposals(const Layer& layer, const Layer& proposer) {
    std::vector<Span> spans = layer.intervalSpans();
    for (const Interval& interval : layer.dismissed)
        spans.push_back(interval.span);
    const SpanSet decided(std::move(spans));
    std::vector<Interval> open;
    for (const Interval& proposal : proposer.intervals)
        if (2 * SpanSet(decided.complementIn(proposal.span)).totalLength() > proposal.span.length())
            open.push_back(proposal);
    return open;
}

Change decideProposal(const Interval& proposal, bool accept) {
    return intervalChange(accept ? "Accept proposed artifact" : "Reject proposed artifact", {},
                          {{proposal.span, proposal.label, Origin::Rater,
                            accept ? IntervalKind::Artifact : IntervalKind::Dismissed}});
}

Change deleteBeats(const Layer& layer, Span span) {
    const Span indices = layer.beats.indicesIn(span);
    return {"Delete " + counted(indices.length(), "beat"), layer.beats.slice(indices)};
}

Change takeBeats(const Layer& layer, const Layer& other, Span span) {
    std::vector<Beat> taken = copiedBeats(other.beats.slice(other.beats.indicesIn(span)));
    const Span replaced = layer.beats.indicesIn(span);
    std::vector<Beat> result = layer.beats.slice({replaced.begin - 1, replaced.begin});
    std::vector<Beat> following = layer.beats.slice({replaced.end, replaced.end + 1});
    if (!taken.empty() && !result.empty())
        makeRoom(result.front(), taken.front());
    if (!taken.empty() && !following.empty())
        makeRoom(following.front(), taken.back());
    result.insert(result.end(), taken.begin(), taken.end());
    result.insert(result.end(), following.begin(), following.end());
    return beatChange("Take " + counted(std::ssize(taken), "beat") + " from " + other.name,
                      layer.beats.slice(replaced.widened(1)), result);
}

Change copyLayer(const Layer& original) {
    std::vector<Interval> intervals = original.intervals;
    for (Interval& interval : intervals)
        interval.origin = copied(interval.origin);
    return {"Start from " + original.name, {}, copiedBeats(original.beats.all()), {}, std::move(intervals)};
}

} // namespace plethora
