#include "core/edits/span_edits.h"

#include "core/text/text.h"

namespace plethora {
namespace {

Artifact byRater(Span span, const std::string& label) {
    if (span.empty())
        throw EditRefused("An interval must end after it starts.");
    if (trimmed(label).empty())
        throw EditRefused("An interval needs a label.");
    return {span, std::string(trimmed(label)), Origin::Rater};
}

Change recordChange(EditCode code, std::vector<Record> removed, std::vector<Record> added) {
    return {{code}, {}, {}, std::move(removed), std::move(added)};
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

Change addArtifact(Span span, const std::string& label) {
    return recordChange(EditCode::AddArtifact, {}, {byRater(span, label)});
}

Change reshapeArtifact(const Artifact& artifact, Span span) {
    if (span == artifact.span)
        return {};
    return recordChange(span.length() == artifact.span.length() ? EditCode::MoveArtifact : EditCode::ResizeArtifact,
                        {artifact}, {byRater(span, artifact.label)});
}

Change relabelArtifact(const Artifact& artifact, const std::string& label) {
    if (label == artifact.label)
        return {};
    return recordChange(EditCode::RelabelArtifact, {artifact}, {byRater(artifact.span, label)});
}

Change splitArtifact(const Artifact& artifact, Index position) {
    if (position <= artifact.span.begin || position >= artifact.span.end)
        throw EditRefused("To split an interval, put the cursor inside it.");
    return recordChange(EditCode::SplitArtifact, {artifact},
                        {byRater({artifact.span.begin, position}, artifact.label),
                         byRater({position, artifact.span.end}, artifact.label)});
}

Change removeArtifact(const Artifact& artifact) {
    return recordChange(EditCode::RemoveArtifact, {artifact}, {});
}

Change mergingArtifacts(const Layer& layer, Change change) {
    if (change.addedRecords.size() != 1 || kindOf(change.addedRecords.front()) != RecordKind::Artifact)
        return change;
    Artifact merged = std::get<Artifact>(change.addedRecords.front());
    const Span own = merged.span;
    change.addedRecords.clear();
    for (const Artifact& other : layer.artifacts) {
        if (!other.span.overlaps(own) || std::ranges::count(change.removedRecords, Record(other)) > 0)
            continue;
        change.removedRecords.emplace_back(other);
        if (other.origin == Origin::Algorithm) {
            for (const Span part : SpanSet({own}).complementIn(other.span))
                change.addedRecords.emplace_back(Artifact{part, other.label, other.origin});
            continue;
        }
        merged.span = merged.span.joinedWith(other.span);
        const auto holds = [](const std::string& labels, const std::string& label) {
            return (" / " + labels + " / ").find(" / " + label + " / ") != std::string::npos;
        };
        if (!holds(merged.label, other.label))
            merged.label = holds(other.label, merged.label) ? other.label : other.label + " / " + merged.label;
    }
    change.addedRecords.emplace_back(merged);
    return change;
}

Change acceptUnseen(const Layer& layer, const std::vector<Artifact>& artifacts,
                    const std::vector<Artifact>& proposals, double strictness) {
    Change change;
    // A check says nothing of time that was set aside meanwhile, so that stays set aside at any strictness.
    std::vector<Artifact> wanted = artifacts;
    const SpanSet checked(layer.checkedSpans());
    const SpanSet staying = checked - SpanSet(spansOf(artifacts));
    for (const Artifact& artifact : layer.artifacts)
        for (const Span part :
             artifact.origin == Origin::Algorithm ? staying.partsIn(artifact.span) : std::vector<Span>())
            wanted.push_back({part, artifact.label});
    std::vector<Span> seen = (checked - SpanSet(layer.artifactSpans())).spans();
    const auto sortOut = [&](const auto& records) {
        for (const auto& record : records) {
            if (record.origin == Origin::Algorithm)
                change.removedRecords.emplace_back(record);
            else
                seen.push_back(record.span);
        }
    };
    sortOut(layer.artifacts);
    sortOut(layer.rejected);
    const SpanSet decided(std::move(seen));
    for (const Artifact& artifact : wanted)
        for (const Span part : decided.complementIn(artifact.span))
            change.addedRecords.emplace_back(Artifact{part, artifact.label, Origin::Algorithm});
    change.edit = {EditCode::SetAside,
                   {{"count", std::to_string(change.addedRecords.size())}, {"strictness", numberText(strictness)}}};
    const SpanSet taken = decided | SpanSet(spansOf(wanted));
    for (const Artifact& proposal : proposals)
        for (const Span part : taken.complementIn(proposal.span))
            change.addedRecords.emplace_back(RejectedArtifact{part, proposal.label, Origin::Algorithm});
    std::ranges::sort(change.addedRecords);
    Change net{change.edit};
    std::ranges::set_difference(change.removedRecords, change.addedRecords, std::back_inserter(net.removedRecords));
    std::ranges::set_difference(change.addedRecords, change.removedRecords, std::back_inserter(net.addedRecords));
    return net;
}

std::vector<Artifact> openProposals(const Layer& layer, const std::vector<Artifact>& proposals) {
    const SpanSet decided =
        SpanSet(layer.artifactSpans()) | SpanSet(spansOf(layer.rejected)) | SpanSet(layer.checkedSpans());
    std::vector<Artifact> open;
    for (const Artifact& proposal : proposals)
        if (2 * SpanSet(decided.complementIn(proposal.span)).totalLength() > proposal.span.length())
            open.push_back(proposal);
    return open;
}

Change decideProposal(const Artifact& proposal, bool accept) {
    if (accept)
        return recordChange(EditCode::AcceptArtifact, {}, {Artifact{proposal.span, proposal.label, Origin::Rater}});
    return recordChange(EditCode::RejectArtifact, {}, {RejectedArtifact{proposal.span, proposal.label}});
}

Change deleteBeats(const Layer& layer, Span span) {
    const Span indices = layer.beats.indicesIn(span);
    return {{EditCode::DeleteBeats, {{"count", std::to_string(indices.length())}}}, layer.beats.slice(indices)};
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
    return beatChange({EditCode::TakeBeats, {{"count", std::to_string(taken.size())}, {"layer", other.name}}},
                      layer.beats.slice(replaced.widened(1)), result);
}

Change copyLayer(const Layer& original) {
    Change change{{EditCode::StartCopy, {{"layer", original.name}}}, {}, copiedBeats(original.beats.all())};
    for (const Artifact& artifact : original.artifacts)
        change.addedRecords.emplace_back(Artifact{artifact.span, artifact.label, copied(artifact.origin)});
    return change;
}

} // namespace plethora
