#include "io/store/entry_values.h"

#include "core/review/wording.h"

namespace plethora {

namespace {

Topic topicFromLabel(const std::string& label) {
    for (const TopicKind kind : {TopicKind::Beat, TopicKind::Artifact, TopicKind::ArtifactEdge})
        if (recordLabel(Dispute{{}, {kind}}) == label)
            return {kind};
    const std::size_t space = label.find(' ');
    return {space == std::string::npos ? TopicKind::Position : TopicKind::Presence,
            enumNamed<PointKind>(label.substr(0, space))};
}

Values fieldsFromLabel(RecordKind kind, const std::string& label) {
    if (kind == RecordKind::SpotCheck)
        return {{"verdict", label.substr(0, label.find(','))},
                {"seed", label.substr(label.rfind(' ') + 1)},
                {"points", nameOf(PointScope::All)}};
    if (kind == RecordKind::Checked)
        return fieldsOf(CheckedSpan());
    if (kind != RecordKind::Dispute && kind != RecordKind::Decision)
        return {{"label", label}, {"text", label}, {"layer", label}};
    const std::size_t colon = label.find(':');
    Values fields = fieldsOf(topicFromLabel(label.substr(0, colon)));
    constexpr std::string_view followed = ": as ";
    if (colon != std::string::npos && label.compare(colon, followed.size(), followed) == 0)
        fields["layer"] = label.substr(colon + followed.size());
    return fields;
}

} // namespace

Values entryValues(const LogEntry& entry) {
    Values values;
    nest(values, "edit", valuesOf(entry.change.edit));
    if (entry.startedFrom)
        nest(values, "started_from", valuesOf(*entry.startedFrom));
    return values;
}

void setEntryValues(LogEntry& entry, const Values& values) {
    entry.change.edit = editFrom(nestedIn(values, "edit"));
    editText(entry.change.edit); // throws here, and not in the window, where the code lacks one of its values
    if (const Values source = nestedIn(values, "started_from"); !source.empty())
        entry.startedFrom = sourceFrom(source);
}

void setEntrySentences(LogEntry& entry, const std::string& description, const std::string& startedFrom) {
    entry.hashVersion = sentenceHashVersion;
    entry.change.edit = {EditCode::Described, {{"text", description}}};
    if (!startedFrom.empty())
        entry.startedFrom =
            Source{entry.action == LogAction::Import ? SourceKind::File : SourceKind::Described, startedFrom};
}

Record recordFromLabel(RecordKind kind, Span span, Origin origin, const std::string& label) {
    Record record = recordFrom(kind, span, origin, fieldsFromLabel(kind, label));
    if (recordLabel(record) != label)
        throw std::invalid_argument(std::string("it has a record of the kind ") + nameOf(kind) +
                                    " with the unknown label \"" + label + "\"");
    return record;
}

} // namespace plethora
