#include "core/review/adjudication.h"

#include "core/review/coverage.h"
#include "core/review/point_edits.h"
#include "core/review/span_edits.h"
#include "core/stats/descriptive.h"
#include "core/stats/matching.h"
#include "core/text/text.h"

#include <set>

namespace plethora {
namespace {

constexpr const char* beatTopic = "beat";
constexpr const char* artifactTopic = "artifact";
constexpr const char* edgeTopic = "artifact edge";
constexpr const char* presence = " presence";

/// A dispute on a beat or its points spans the candidates' anchors, and one on an artifact the time in doubt.
Interval dispute(Span span, const std::string& topic) {
    return {span, topic, Origin::Algorithm, IntervalKind::Dispute};
}

std::optional<PointKind> pointOf(const Interval& dispute) {
    return fromName<PointKind>(dispute.label.substr(0, dispute.label.find(' ')));
}

std::optional<Index> beatIn(const Layer& layer, Span span) {
    const Span indices = layer.beats.indicesIn(span);
    return indices.empty() ? std::nullopt : std::optional(indices.begin);
}

/// The point that the given ones agree on; else `topic` says on what they differ.
Point agreedPoint(const std::vector<Point>& points, PointKind kind, Index tolerance, std::string& topic) {
    std::vector<double> positions;
    PointState state = PointState::Unmarked;
    Origin origin = points.empty() ? Origin::Algorithm : points.front().origin();
    for (const Point& point : points) {
        if (point.placed())
            positions.push_back(static_cast<double>(point.position()));
        state = std::max(state, point.state()); // the least sure
        origin = point.origin() == Origin::Rater ? point.origin() : origin;
    }
    if (positions.empty())
        return {-1, state, copied(origin)};
    const auto [first, last] = std::ranges::minmax(positions);
    if (positions.size() < points.size())
        topic = nameOf(kind) + std::string(presence);
    else if (last - first > static_cast<double>(tolerance))
        topic = nameOf(kind);
    if (!topic.empty() && kind != PointKind::Peak)
        return {};
    return {std::llround(median(positions)), topic.empty() ? state : PointState::Uncertain, copied(origin)};
}

/// Medians of ordered points can coincide; the lesser point then gives way, and is disputed.
void keepOrder(Beat& beat, Index after, Span anchors, std::vector<Interval>& disputes) {
    const Index peak = beat[PointKind::Peak].position();
    for (const PointKind kind : pointKinds) {
        const Index position = beat[kind].position();
        if (!beat[kind].placed())
            continue;
        if (position > after && (kind != PointKind::Onset || peak < 0 || position < peak)) {
            after = position;
        } else {
            beat[kind] = {};
            disputes.push_back(dispute(anchors, nameOf(kind)));
        }
    }
}

void mergeBeats(const std::vector<Layer>& candidates, const Channel& signal, const AgreeWithin& within,
                Change& change) {
    std::vector<std::vector<Index>> anchors;
    std::vector<std::array<bool, pointKinds.size()>> hasSay;
    for (const Layer& layer : candidates) {
        anchors.emplace_back();
        for (const Beat& beat : layer.beats.all())
            anchors.back().push_back(beat.anchor());
        std::ranges::transform(pointKinds, hasSay.emplace_back().begin(),
                               [&](PointKind kind) { return layer.beats.marks(kind); });
    }
    for (const std::vector<Index>& group : matchAcross(anchors, signal.samples(within.beatMs / 1000))) {
        Span span;
        for (std::size_t k = 0; k < group.size(); ++k)
            if (group[k] >= 0)
                span = span.joinedWith({anchors[k][group[k]], anchors[k][group[k]] + 1});
        if (std::ranges::count(group, -1) > 0) {
            change.addedIntervals.push_back(dispute(span, beatTopic));
            continue;
        }
        Beat beat;
        for (const PointKind kind : pointKinds) {
            std::vector<Point> points;
            for (std::size_t k = 0; k < group.size(); ++k)
                if (hasSay[k].at(static_cast<std::size_t>(kind)))
                    points.push_back(candidates[k].beats[group[k]][kind]);
            std::string topic;
            beat[kind] = agreedPoint(points, kind, signal.samples(within.pointMs / 1000), topic);
            if (!topic.empty())
                change.addedIntervals.push_back(dispute(span, topic));
        }
        keepOrder(beat, change.addedBeats.empty() ? -1 : change.addedBeats.back().extent().end - 1, span,
                  change.addedIntervals);
        if (beat.wellFormed())
            change.addedBeats.push_back(beat);
    }
}

std::string labelsIn(std::span<const Layer> layers, Span span) {
    std::set<std::string> labels;
    for (const Layer& layer : layers)
        for (const Interval& interval : layer.intervals)
            if (interval.span.overlaps(span))
                labels.insert(interval.label);
    return joined({labels.begin(), labels.end()}, " / ");
}

void mergeArtifacts(const std::vector<Layer>& candidates, Index tolerance, Change& change) {
    SpanSet any;
    SpanSet all(candidates.front().intervalSpans());
    for (const Layer& layer : candidates) {
        any = any | SpanSet(layer.intervalSpans());
        all = all & SpanSet(layer.intervalSpans());
    }
    std::vector<Span> agreed = all.spans();
    const SpanSet inDoubt = any - all;
    for (const Span span : inDoubt.spans()) {
        const bool isEdge = all.overlaps(span.widened(1));
        if (!isEdge || span.length() > tolerance)
            change.addedIntervals.push_back(dispute(span, isEdge ? edgeTopic : artifactTopic));
        else
            agreed.push_back({all.contains(span.begin - 1) ? span.begin : span.middle(),
                              all.contains(span.end) ? span.end : span.middle()});
    }
    const SpanSet artifacts(std::move(agreed));
    for (const Span span : artifacts.spans())
        change.addedIntervals.push_back({span, labelsIn(candidates, span), Origin::CopiedRater});
    // Nobody vouches for beats within an artifact, so they need no decision.
    std::erase_if(change.addedIntervals, [&](const Interval& interval) {
        return interval.kind == IntervalKind::Dispute && !interval.label.starts_with(artifactTopic) &&
               artifacts.complementIn(interval.span).empty();
    });
}

Change takeArtifacts(const Layer& layer, const Layer& candidate, Span span) {
    Change change;
    std::vector<Span> own;
    for (const Interval& interval : layer.intervals) {
        if (interval.span.overlaps(span.widened(1))) {
            change.removedIntervals.push_back(interval);
            own.push_back(interval.span);
        }
    }
    const SpanSet result =
        (SpanSet(own) - SpanSet({span})) | SpanSet(SpanSet(candidate.intervalSpans()).partsIn(span));
    if (result.spans() == own)
        return {};
    for (const Span part : result.spans()) {
        const std::string label = labelsIn({&layer, 1}, part);
        change.addedIntervals.push_back(
            {part, label.empty() ? labelsIn({&candidate, 1}, part) : label, Origin::CopiedRater});
    }
    return change;
}

Change takePoint(const Layer& layer, const Layer& candidate, Span span, PointKind kind) {
    const auto own = beatIn(layer, span);
    const auto theirs = beatIn(candidate, span);
    if (!own || !theirs)
        return takeBeats(layer, candidate, span);
    const Point point = candidate.beats[*theirs][kind];
    Beat beat = layer.beats[*own];
    // One who places such points elsewhere, and none here, says that it is absent.
    const bool deniesIt = !point.placed() && candidate.beats.marks(kind);
    beat[kind] = {point.position(), deniesIt ? PointState::Absent : point.state(),
                  point.marked() ? copied(point.origin()) : Origin::CopiedRater};
    const Change change = beatChange("", {layer.beats[*own]}, {beat});
    try {
        Layer trial;
        trial.beats = layer.beats;
        applyChange(trial, change);
    } catch (const std::invalid_argument&) {
        throw EditRefused(std::string("Another point is in the way of this ") + proseName(kind) +
                          ". Move that first.");
    }
    return change;
}

} // namespace

Change adjudicate(const std::vector<Layer>& candidates, const Channel& signal, const AgreeWithin& within) {
    Change change{"Take over what the candidates agree on"};
    mergeBeats(candidates, signal, within, change);
    mergeArtifacts(candidates, signal.samples(within.edgeMs / 1000), change);
    SpanSet checked({signal.whole()});
    for (const Layer& layer : candidates) {
        change.addedIntervals.push_back({signal.whole(), layer.name, Origin::Algorithm, IntervalKind::Candidate});
        checked = checked & SpanSet(layer.intervalSpans(IntervalKind::Checked));
    }
    std::vector<Span> disputed;
    for (const Interval& interval : change.addedIntervals)
        if (interval.kind == IntervalKind::Dispute)
            disputed.push_back(interval.span);
    checked = checked - SpanSet(std::move(disputed));
    for (const Span span : checked.spans())
        change.addedIntervals.push_back({span, "", Origin::CopiedRater, IntervalKind::Checked});
    std::ranges::sort(change.addedIntervals);
    return change;
}

std::string describeAdjudication(const std::vector<Layer>& candidates, const AgreeWithin& within) {
    std::vector<std::string> names(candidates.size());
    std::ranges::transform(candidates, names.begin(), &Layer::name);
    return "the agreement of " + joined(names) + " (beats within " + numberText(within.beatMs) + " ms, points " +
           numberText(within.pointMs) + " ms, edges " + numberText(within.edgeMs) + " ms)";
}

std::string stanceOf(const Layer& candidate, const Interval& dispute) {
    if (dispute.label.starts_with(artifactTopic)) {
        const Index marked = SpanSet(SpanSet(candidate.intervalSpans()).partsIn(dispute.span)).totalLength();
        return marked == 0
                   ? "no artifact"
                   : labelsIn({&candidate, 1}, dispute.span) + (marked < dispute.span.length() ? ", in part" : "");
    }
    const auto index = beatIn(candidate, dispute.span);
    if (!index)
        return "no beat";
    const Beat& beat = candidate.beats[*index];
    const auto kind = pointOf(dispute);
    if (!kind)
        return "beat at " + std::to_string(beat.anchor());
    return beat[*kind].placed() ? nameOf(*kind) + (" at " + std::to_string(beat[*kind].position()))
                                : std::string("no ") + nameOf(*kind);
}

Change decide(const Layer& layer, const Interval& dispute, const Layer* candidate, const Channel& signal) {
    Change change;
    if (const auto kind = pointOf(dispute); candidate && kind)
        change = takePoint(layer, *candidate, dispute.span, *kind);
    else if (candidate)
        change = (dispute.label == beatTopic ? takeBeats : takeArtifacts)(layer, *candidate, dispute.span);
    const std::string decision = dispute.label + (candidate ? ": as " + candidate->name : ": own labels");
    change.description = "Decide " + decision;
    change.removedIntervals.push_back(dispute);
    change.addedIntervals.push_back({dispute.span, decision, Origin::Rater, IntervalKind::Decision});
    return withIntervalsOf(change, markChecked(layer, dispute.span.clippedTo(signal.whole())));
}

} // namespace plethora
