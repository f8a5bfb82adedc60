#include "core/labels/records.h"

#include <limits>

namespace plethora {

namespace {

struct FieldWriter {
    Values operator()(const Artifact& record) const { return {{"label", record.label}}; }
    Values operator()(const RejectedArtifact& record) const { return {{"label", record.label}}; }
    Values operator()(const CheckedSpan& record) const {
        return {{"method", nameOf(record.method)}, {"points", nameOf(record.points)}};
    }
    Values operator()(const Note& record) const { return {{"text", record.text}}; }
    Values operator()(const SpotCheck& record) const {
        return {{"verdict", record.wasRight ? "right" : "wrong"},
                {"seed", std::to_string(record.seed)},
                {"points", nameOf(record.points)}};
    }
    Values operator()(const Candidate& record) const { return {{"layer", record.layer}}; }
    Values operator()(const Dispute& record) const { return fieldsOf(record.topic); }
    Values operator()(const Decision& record) const {
        Values fields = fieldsOf(record.topic);
        fields["layer"] = record.layer;
        return fields;
    }
    Values operator()(const UndecidedSpan& /*record*/) const { return {}; }
};

SpotCheck spotCheckFrom(Span span, Origin origin, const Values& fields) {
    const std::string verdict = textIn(fields, "verdict");
    if (verdict != "right" && verdict != "wrong")
        throw std::invalid_argument("a spot check has no verdict");
    const auto seed = static_cast<unsigned>(countIn(fields, "seed", std::numeric_limits<unsigned>::max()));
    return {span, verdict == "right", seed, enumIn<PointScope>(fields, "points"), origin};
}

} // namespace

Span spanOf(const Record& record) {
    return std::visit([](const auto& typed) { return typed.span; }, record);
}

Origin originOf(const Record& record) {
    return std::visit([](const auto& typed) { return typed.origin; }, record);
}

Values fieldsOf(const Record& record) {
    return std::visit(FieldWriter(), record);
}

Values fieldsOf(Topic topic) {
    Values fields{{"topic", nameOf(topic.kind)}};
    if (topic.isOnPoint())
        fields["point"] = nameOf(topic.point);
    return fields;
}

Topic topicFrom(const Values& fields) {
    Topic topic{enumIn<TopicKind>(fields, "topic")};
    if (topic.isOnPoint())
        topic.point = enumIn<PointKind>(fields, "point");
    return topic;
}

Record recordFrom(RecordKind kind, Span span, Origin origin, const Values& fields) {
    switch (kind) {
    case RecordKind::Artifact:
        return Artifact{span, textIn(fields, "label"), origin};
    case RecordKind::Rejected:
        return RejectedArtifact{span, textIn(fields, "label"), origin};
    case RecordKind::Checked:
        return CheckedSpan{span, origin, enumIn<CheckMethod>(fields, "method"),
                           enumIn<PointScope>(fields, "points")};
    case RecordKind::Note:
        return Note{span, textIn(fields, "text"), origin};
    case RecordKind::SpotCheck:
        return spotCheckFrom(span, origin, fields);
    case RecordKind::Candidate:
        return Candidate{span, textIn(fields, "layer"), origin};
    case RecordKind::Dispute:
        return Dispute{span, topicFrom(fields), origin};
    case RecordKind::Decision:
        return Decision{span, topicFrom(fields), textIn(fields, "layer"), origin};
    case RecordKind::Undecided:
        break;
    }
    return UndecidedSpan{span, origin};
}

} // namespace plethora
