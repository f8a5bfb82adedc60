#include "core/review/wording.h"

#include "core/text/text.h"

#include <set>
#include <span>

namespace plethora {

namespace {

std::string pointText(PointKind kind, Point point) {
    std::string text = nameOf(kind);
    if (point.placed())
        text += " " + std::to_string(point.position());
    return point.state() == PointState::Observed ? text : text + " " + nameOf(point.state());
}

std::string sideText(const std::vector<Beat>& beats, const std::vector<Beat>& others,
                     const std::vector<Record>& records) {
    std::vector<std::string> parts;
    for (const Beat& beat : beats.size() > 2 ? std::vector<Beat>() : beats)
        for (const PointKind kind : pointKinds)
            if (beat[kind].marked() && (others.size() > 2 || std::ranges::none_of(others, [&](const Beat& other) {
                                            return other[kind] == beat[kind];
                                        })))
                parts.push_back(pointText(kind, beat[kind]));
    if (beats.size() > 2)
        parts.push_back(counted(std::ssize(beats), "beat"));
    for (const Record& record : std::span(records).first(std::min<std::size_t>(3, records.size()))) {
        const std::string label = recordLabel(record);
        parts.push_back(nameOf(kindOf(record)) + (label.empty() ? "" : " \"" + label + "\"") + " " +
                        std::to_string(spanOf(record).begin) + "–" + std::to_string(spanOf(record).end));
    }
    if (records.size() > 3)
        parts.push_back("and " + std::to_string(records.size() - 3) + " more");
    return joined(parts);
}

std::string topicLabel(Topic topic) {
    if (topic.isOnPoint())
        return std::string(nameOf(topic.point)) + (topic.kind == TopicKind::Presence ? " presence" : "");
    return topic.kind == TopicKind::ArtifactEdge ? "artifact edge" : nameOf(topic.kind);
}

std::string decisionLabel(Topic topic, const std::string& layer) {
    return topicLabel(topic) + (layer.empty() ? ": own labels" : ": as " + layer);
}

std::string carriedText(const Values& values) {
    std::vector<std::string> names;
    for (const PointKind kind : pointKinds)
        if (values.contains(nameOf(kind)))
            names.emplace_back(proseName(kind));
    return joined(names, " and ");
}

std::string agreementText(const Source& source) {
    const auto within = [&](const char* name) {
        const auto found = source.parameters.find(name);
        return numberText(found == source.parameters.end() ? missingValue : found->second) + " ms";
    };
    return "the agreement of " + joined(source.candidates) + " (beats within " + within("beat_ms") + ", points " +
           within("point_ms") + ", edges " + within("edge_ms") + ")";
}

} // namespace

std::string describe(const Source& source) {
    if (source.kind == SourceKind::Described)
        return source.id;
    if (source.kind == SourceKind::Agreement)
        return agreementText(source);
    std::string text = std::string(nameOf(source.kind)) + " " + source.id;
    if (source.kind == SourceKind::Algorithm)
        text += ", version " + std::to_string(source.version);
    std::vector<std::string> settings;
    settings.reserve(source.parameters.size());
    for (const auto& [name, value] : source.parameters)
        settings.push_back(name + "=" + numberText(value));
    if (!settings.empty())
        text += " (" + joined(settings) + ")";
    for (const auto& [role, names] : source.channels)
        text.append(", ").append(role).append(" ").append(names);
    for (const auto& [name, value] : source.program)
        text.append(", ").append(name).append(" ").append(value);
    if (!source.startedFrom.empty())
        text += ", started from " + startedFromText(source);
    if (source.blinding != Blinding::Open)
        text += std::string(", ") + nameOf(source.blinding);
    return text;
}

std::string startedFromText(const Source& source) {
    return source.startedFrom.empty() ? "" : describe(source.startedFrom.front());
}

std::string startedFromText(const LogEntry& entry) {
    if (!entry.startedFrom)
        return "";
    return entry.action == LogAction::Import ? entry.startedFrom->id : describe(*entry.startedFrom);
}

std::string editText(const Edit& edit) {
    const auto text = [&](const char* name) { return textIn(edit.values, name); };
    const auto point = [&] { return std::string(proseName(enumIn<PointKind>(edit.values, "point"))); };
    const auto count = [&](const char* noun) { return counted(countIn(edit.values, "count"), noun); };
    switch (edit.code) {
    case EditCode::Described:
        return text("text");
    case EditCode::StartEmpty:
        return "Start an empty layer";
    case EditCode::StartCopy:
        return "Start from " + text("layer");
    case EditCode::StartAgreement:
        return "Take over what the candidates agree on";
    case EditCode::HideOthers:
        return "Hide the other layers";
    case EditCode::ShowOthers:
        return "Show the other layers";
    case EditCode::RemoveLayer:
        return "Remove the layer";
    case EditCode::RestoreLayer:
        return "Restore the layer";
    case EditCode::BringIn:
        return "Bring in from " + text("file");
    case EditCode::AddPoint:
        return "Add " + point();
    case EditCode::MovePoint:
        return "Move " + point();
    case EditCode::DeletePoint:
        return "Delete " + point();
    case EditCode::UnmarkPoint:
        return "Unmark " + point();
    case EditCode::MarkPoint:
        return "Mark " + point() + " " + text("state");
    case EditCode::DeleteBeat:
        return "Delete beat";
    case EditCode::DeleteBeats:
        return "Delete " + count("beat");
    case EditCode::TakeBeats:
        return "Take " + count("beat") + " from " + text("layer");
    case EditCode::SnapPeaks:
        return "Snap " + count("peak");
    case EditCode::Carry:
        return "Carry " + carriedText(edit.values) + " to " + count("beat");
    case EditCode::Fix:
        return "Fix: " + fixText(enumIn<FixKind>(edit.values, "fix"));
    case EditCode::AddArtifact:
        return "Add interval";
    case EditCode::MoveArtifact:
        return "Move interval";
    case EditCode::ResizeArtifact:
        return "Resize interval";
    case EditCode::RelabelArtifact:
        return "Relabel interval";
    case EditCode::SplitArtifact:
        return "Split interval";
    case EditCode::RemoveArtifact:
        return "Remove interval";
    case EditCode::AcceptArtifact:
        return "Accept proposed artifact";
    case EditCode::RejectArtifact:
        return "Reject proposed artifact";
    case EditCode::SetAside:
        return "Set aside " + count("interval");
    case EditCode::MarkChecked:
        return "Mark checked";
    case EditCode::MarkUnchecked:
        return "Mark unchecked";
    case EditCode::AddNote:
        return "Add note";
    case EditCode::ChangeNote:
        return "Change note";
    case EditCode::RemoveNote:
        return "Remove note";
    case EditCode::SpotCheck:
        return "Spot check: " + text("verdict");
    case EditCode::Decide:
        return "Decide " + decisionLabel(topicFrom(edit.values), text("layer"));
    case EditCode::ConfirmPage:
        return "Confirm a page of " + count("tile") + " (" + text("page") + ")";
    case EditCode::Revert:
        return "Revert \"" + editText(editFrom(nestedIn(edit.values, "of"))) + "\" of " + text("time_utc");
    }
    return nameOf(edit.code);
}

BeforeAndAfter describe(const Change& change) {
    return {sideText(change.removedBeats, change.addedBeats, change.removedRecords),
            sideText(change.addedBeats, change.removedBeats, change.addedRecords)};
}

std::string recordLabel(const Record& record) {
    if (const auto* spot = std::get_if<SpotCheck>(&record))
        return (spot->wasRight ? "right, seed " : "wrong, seed ") + std::to_string(spot->seed);
    if (const auto* dispute = std::get_if<Dispute>(&record))
        return topicLabel(dispute->topic);
    if (const auto* decision = std::get_if<Decision>(&record))
        return decisionLabel(decision->topic, decision->layer);
    const Values fields = fieldsOf(record); // the other kinds have one of these at most
    return textIn(fields, "label") + textIn(fields, "text") + textIn(fields, "layer");
}

std::string disputeText(Topic topic) {
    switch (topic.kind) {
    case TopicKind::Beat:
        return "Not every candidate has this beat";
    case TopicKind::Position:
        return std::string("The candidates put the ") + proseName(topic.point) + " in different places";
    case TopicKind::Presence:
        return std::string("Not every candidate has the ") + proseName(topic.point);
    case TopicKind::Artifact:
        return "Not every candidate has this artifact";
    case TopicKind::ArtifactEdge:
        break;
    }
    return "The candidates put an artifact's edge in different places";
}

std::string candidateText(const Layer& candidate, const Dispute& dispute) {
    if (dispute.topic.isOnArtifact()) {
        std::set<std::string> labels;
        for (const Artifact& artifact : candidate.artifacts)
            if (artifact.span.overlaps(dispute.span))
                labels.insert(artifact.label);
        const bool isWhole = SpanSet(candidate.artifactSpans()).complementIn(dispute.span).empty();
        return labels.empty() ? "no artifact"
                              : joined({labels.begin(), labels.end()}, " / ") + (isWhole ? "" : ", in part");
    }
    const Span indices = candidate.beats.indicesIn(dispute.span);
    if (indices.empty())
        return "no beat";
    const Beat& beat = candidate.beats[indices.begin];
    if (!dispute.topic.isOnPoint())
        return "beat at " + std::to_string(beat.anchor());
    const PointKind kind = dispute.topic.point;
    return beat[kind].placed() ? nameOf(kind) + (" at " + std::to_string(beat[kind].position()))
                               : std::string("no ") + nameOf(kind);
}

} // namespace plethora
