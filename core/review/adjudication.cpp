#include "core/review/adjudication.h"

#include "core/edits/point_edits.h"
#include "core/edits/span_edits.h"
#include "core/review/coverage.h"
#include "core/signal/descriptive.h"
#include "core/stats/covered_time.h"
#include "core/stats/matching.h"
#include "core/text/text.h"

#include <set>

namespace plethora {
namespace {

std::optional<Index> beatIn(const Layer& layer, Span span) {
    const Span indices = layer.beats.indicesIn(span);
    return indices.empty() ? std::nullopt : std::optional(indices.begin);
}

/// The point that the given ones agree on; else `topic` says on what they differ.
Point agreedPoint(const std::vector<Point>& points, PointKind kind, Index tolerance, std::optional<Topic>& topic) {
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
        topic = {TopicKind::Presence, kind};
    else if (last - first > static_cast<double>(tolerance))
        topic = {TopicKind::Position, kind};
    if (topic && kind != PointKind::Peak)
        return {};
    return {std::llround(median(positions)), topic ? PointState::Uncertain : state, copied(origin)};
}

/// Medians of ordered points can coincide; the lesser point then gives way, and is disputed.
void keepOrder(Beat& beat, Index after, Span anchors, std::vector<Record>& disputes) {
    const Index peak = beat[PointKind::Peak].position();
    for (const PointKind kind : pointKinds) {
        const Index position = beat[kind].position();
        if (!beat[kind].placed())
            continue;
        if (position > after && (kind != PointKind::Onset || peak < 0 || position < peak)) {
            after = position;
        } else {
            beat[kind] = {};
            disputes.emplace_back(Dispute{anchors, {TopicKind::Position, kind}});
        }
    }
}

void mergeBeats(const std::vector<Layer>& candidates, const Channel& signal, const AgreeWithin& within,
                Change& change) {
    std::vector<std::vector<Index>> anchors;
    std::vector<std::array<SpanSet, pointKinds.size()>> say; // where each candidate has one, on each kind
    std::vector<bool> marksPeaks;
    for (const Layer& layer : candidates) {
        marksPeaks.push_back(layer.beats.marks(PointKind::Peak));
        anchors.emplace_back();
        for (const Beat& beat : layer.beats.all())
            anchors.back().push_back(beat.anchor());
        std::ranges::transform(pointKinds, say.emplace_back().begin(), [&](PointKind kind) {
            return layer.beats.marks(kind) || kind == PointKind::Peak ? coveredTime(layer, kind, signal)
                                                                      : SpanSet();
        });
    }
    for (const std::vector<Index>& group : matchAcross(anchors, signal.samples(within.beatMs / 1000))) {
        Span span;
        for (std::size_t k = 0; k < group.size(); ++k)
            if (group[k] >= 0)
                span = span.joinedWith({anchors[k][group[k]], anchors[k][group[k]] + 1});
        const auto hasSay = [&](std::size_t k, PointKind kind) {
            return say[k].at(static_cast<std::size_t>(kind)).overlaps(span);
        };
        bool isDenied = false;
        for (std::size_t k = 0; k < group.size(); ++k)
            isDenied = isDenied || (group[k] < 0 && hasSay(k, PointKind::Peak));
        if (isDenied) {
            change.addedRecords.emplace_back(Dispute{span, {TopicKind::Beat}});
            continue;
        }
        Beat beat;
        for (const PointKind kind : pointKinds) {
            std::vector<Point> points;
            for (std::size_t k = 0; k < group.size(); ++k)
                if (group[k] >= 0 && hasSay(k, kind) && (kind != PointKind::Peak || marksPeaks[k]))
                    points.push_back(candidates[k].beats[group[k]][kind]);
            std::optional<Topic> topic;
            beat[kind] = agreedPoint(points, kind, signal.samples(within.pointMs / 1000), topic);
            if (topic)
                change.addedRecords.emplace_back(Dispute{span, *topic});
        }
        keepOrder(beat, change.addedBeats.empty() ? -1 : change.addedBeats.back().extent().end - 1, span,
                  change.addedRecords);
        if (beat.wellFormed())
            change.addedBeats.push_back(beat);
    }
}

std::string labelsIn(std::span<const Layer> layers, Span span) {
    std::set<std::string> labels;
    for (const Layer& layer : layers)
        for (const Artifact& artifact : layer.artifacts)
            if (artifact.span.overlaps(span))
                labels.insert(artifact.label);
    return joined({labels.begin(), labels.end()}, " / ");
}

void mergeArtifacts(const std::vector<Layer>& candidates, const Channel& signal, Index tolerance, Change& change) {
    SpanSet any;
    SpanSet denied;
    for (const Layer& layer : candidates) {
        const SpanSet own(layer.artifactSpans());
        any = any | own;
        denied = denied | (coveredTime(layer, PointKind::Peak, signal) - own);
    }
    const SpanSet all = any - denied;
    std::vector<Span> agreed = all.spans();
    const SpanSet inDoubt = any - all;
    for (const Span span : inDoubt.spans()) {
        const bool isEdge = all.overlaps(span.widened(1));
        if (!isEdge || span.length() > tolerance)
            change.addedRecords.emplace_back(
                Dispute{span, {isEdge ? TopicKind::ArtifactEdge : TopicKind::Artifact}});
        else
            agreed.push_back({all.contains(span.begin - 1) ? span.begin : span.middle(),
                              all.contains(span.end) ? span.end : span.middle()});
    }
    const SpanSet artifacts(std::move(agreed));
    std::vector<Span> seen; // what every candidate accepted unseen stays so
    for (const Layer& layer : candidates)
        for (const Artifact& artifact : layer.artifacts)
            if (artifact.origin != Origin::Algorithm)
                seen.push_back(artifact.span);
    const SpanSet byPeople(std::move(seen));
    for (const Span span : artifacts.spans())
        change.addedRecords.emplace_back(Artifact{
            span, labelsIn(candidates, span), byPeople.overlaps(span) ? Origin::CopiedRater : Origin::Algorithm});
    // Nobody vouches for beats within an artifact, so they need no decision.
    std::erase_if(change.addedRecords, [&](const Record& record) {
        const auto* dispute = std::get_if<Dispute>(&record);
        return dispute && !dispute->topic.isOnArtifact() && artifacts.complementIn(dispute->span).empty();
    });
}

/// Two marks on one wave that lie further apart than the tolerance make two disputes, and could both be taken.
void refuseDoubledPeaks(const Layer& layer, const Layer& candidate, const Change& change, const Channel& signal) {
    constexpr double oneWaveSeconds = 0.25;
    for (const Beat& added : change.addedBeats) {
        const Span near = Span{added.anchor(), added.anchor() + 1}.widened(signal.samples(oneWaveSeconds));
        const auto stays = [&](const Beat& beat) {
            const auto isInDispute = [&](const Dispute& open) {
                return !open.topic.isOnArtifact() && !open.topic.isOnPoint() && open.span.contains(beat.anchor());
            };
            return std::ranges::count(change.removedBeats, beat) == 0 &&
                   std::ranges::none_of(layer.disputes, isInDispute);
        };
        if (candidate.beats.indicesIn(near).length() == 1 &&
            std::ranges::any_of(layer.beats.slice(layer.beats.indicesIn(near)), stays))
            throw EditRefused("This wave would get a second peak. To take the one of " + candidate.name +
                              ", remove the other first.");
    }
}

Change takeArtifacts(const Layer& layer, const Layer& candidate, Span span) {
    Change change;
    std::vector<Span> own;
    for (const Artifact& artifact : layer.artifacts) {
        if (artifact.span.overlaps(span.widened(1))) {
            change.removedRecords.emplace_back(artifact);
            own.push_back(artifact.span);
        }
    }
    const SpanSet result =
        (SpanSet(own) - SpanSet({span})) | SpanSet(SpanSet(candidate.artifactSpans()).partsIn(span));
    if (result.spans() == own)
        return {};
    for (const Span part : result.spans()) {
        const std::string label = labelsIn({&layer, 1}, part);
        change.addedRecords.emplace_back(
            Artifact{part, label.empty() ? labelsIn({&candidate, 1}, part) : label, Origin::CopiedRater});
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
    const Change change = beatChange({}, {layer.beats[*own]}, {beat});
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
    Change change{{EditCode::StartAgreement}};
    mergeBeats(candidates, signal, within, change);
    mergeArtifacts(candidates, signal, signal.samples(within.edgeMs / 1000), change);
    SpanSet checked({signal.whole()});
    SpanSet checkedForAll = checked;
    for (const Layer& layer : candidates) {
        change.addedRecords.emplace_back(Candidate{signal.whole(), layer.name});
        checked = checked & checkedFor(layer, PointScope::Peaks);
        checkedForAll = checkedForAll & checkedFor(layer, PointScope::All);
    }
    std::vector<Span> disputed;
    for (const Record& record : change.addedRecords)
        if (kindOf(record) == RecordKind::Dispute)
            disputed.push_back(spanOf(record));
    checked = checked - SpanSet(std::move(disputed));
    // It counts as checked on the trace only where every candidate checked it there.
    std::vector<Span> inGallery;
    for (const Layer& layer : candidates)
        for (const CheckedSpan& own : layer.checked)
            if (own.method == CheckMethod::Gallery)
                inGallery.push_back(own.span);
    const SpanSet gallery(std::move(inGallery));
    for (const auto& [set, points] :
         {std::pair{checked & checkedForAll, PointScope::All}, {checked - checkedForAll, PointScope::Peaks}})
        for (const auto& [part, method] :
             {std::pair{set - gallery, CheckMethod::Trace}, {set & gallery, CheckMethod::Gallery}})
            for (const Span span : part.spans())
                change.addedRecords.emplace_back(CheckedSpan{span, Origin::CopiedRater, method, points});

    return change;
}

Source agreementOf(const std::vector<Layer>& candidates, const AgreeWithin& within) {
    Source source{
        .kind = SourceKind::Agreement,
        .parameters = {{"beat_ms", within.beatMs}, {"point_ms", within.pointMs}, {"edge_ms", within.edgeMs}}};
    for (const Layer& layer : candidates)
        source.candidates.push_back(layer.name);
    return source;
}

Span disputedSpan(const Dispute& dispute, std::span<const Layer> candidates) {
    Span span;
    for (const Layer& candidate : dispute.topic.isOnPoint() ? candidates : std::span<const Layer>()) {
        const auto index = beatIn(candidate, dispute.span);
        if (const Point point = index ? candidate.beats[*index][dispute.topic.point] : Point(); point.placed())
            span = span.joinedWith({point.position(), point.position() + 1});
    }
    return span.empty() ? dispute.span : span;
}

Change decide(const Layer& layer, const Dispute& dispute, const Layer* candidate, const Channel& signal,
              CheckMethod method) {
    Change change;
    if (candidate && dispute.topic.isOnPoint())
        change = takePoint(layer, *candidate, dispute.span, dispute.topic.point);
    else if (candidate)
        change = (dispute.topic.isOnArtifact() ? takeArtifacts : takeBeats)(layer, *candidate, dispute.span);
    if (candidate && !dispute.topic.isOnPoint())
        refuseDoubledPeaks(layer, *candidate, change, signal);
    const Decision decision{dispute.span, dispute.topic, candidate ? candidate->name : ""};
    change.edit = {EditCode::Decide, fieldsOf(decision)};
    std::erase_if(change.edit.values, [](const auto& entry) { return entry.second.empty(); });
    change.removedRecords.emplace_back(dispute);
    change.addedRecords.emplace_back(decision);
    return withRecordsOf(change,
                         markChecked(layer, dispute.span.clippedTo(signal.whole()), scopeOf(layer), method));
}

} // namespace plethora
