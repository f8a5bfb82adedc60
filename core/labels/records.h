#pragma once

#include "core/labels/beat.h"
#include "core/text/values.h"

#include <variant>

namespace plethora {

/// The records of a layer: each is about a span of time, and has fields of its own.

/// Time in which no pulse can be labelled, and which is set aside.
struct Artifact {
    Span span;
    std::string label;                 ///< one of standardArtifactLabels, or what a person typed
    Origin origin = Origin::Algorithm; ///< in a rater's layer, Algorithm means that it was accepted unseen

    friend auto operator<=>(const Artifact&, const Artifact&) = default;
};

/// The labels that are offered for an artifact. A rater may use any other text.
inline constexpr std::array standardArtifactLabels{"motion", "clipping", "no signal", "other"};

/// What lies between the marks [ and ] of a WFDB annotation file.
inline constexpr const char* fibrillationLabel = "ventricular flutter or fibrillation";

/// An artifact that was proposed, and that the rater says is none.
struct RejectedArtifact {
    Span span;
    std::string label;
    Origin origin = Origin::Rater;

    friend auto operator<=>(const RejectedArtifact&, const RejectedArtifact&) = default;
};

/// The points that a rater vouches for.
enum class PointScope : std::uint8_t { All, Peaks };
template <>
struct EnumNames<PointScope> {
    static constexpr std::array values{"all", "peaks"};
};

inline bool includes(PointScope scope, PointScope other) {
    return scope == PointScope::All || other == PointScope::Peaks;
}

/// Where a rater looked.
enum class CheckMethod : std::uint8_t { Trace, Gallery };
template <>
struct EnumNames<CheckMethod> {
    static constexpr std::array values{"trace", "gallery"};
};

/// Time that the rater has looked at, and whose labels are right.
struct CheckedSpan {
    Span span;
    Origin origin = Origin::Rater;
    CheckMethod method = CheckMethod::Trace;
    PointScope points = PointScope::All;

    friend auto operator<=>(const CheckedSpan&, const CheckedSpan&) = default;
};

struct Note {
    Span span; ///< one sample long where the note belongs to a beat
    std::string text;
    Origin origin = Origin::Rater;

    friend auto operator<=>(const Note&, const Note&) = default;
};

/// The verdict on a window that was drawn at random, as the window was before any mending.
struct SpotCheck {
    Span span;
    bool wasRight = true;
    unsigned seed = 1;
    PointScope points = PointScope::All;
    Origin origin = Origin::Rater;

    friend auto operator<=>(const SpotCheck&, const SpotCheck&) = default;
};

/// One of the layers that this layer adjudicates.
struct Candidate {
    Span span;
    std::string layer;
    Origin origin = Origin::Algorithm;

    friend auto operator<=>(const Candidate&, const Candidate&) = default;
};

enum class TopicKind : std::uint8_t { Beat, Position, Presence, Artifact, ArtifactEdge };
template <>
struct EnumNames<TopicKind> {
    static constexpr std::array values{"beat", "position", "presence", "artifact", "artifact-edge"};
};

/// What candidates differ on.
struct Topic {
    TopicKind kind = TopicKind::Beat;
    PointKind point = PointKind::Peak; ///< for Position and Presence

    bool isOnPoint() const { return kind == TopicKind::Position || kind == TopicKind::Presence; }
    bool isOnArtifact() const { return kind == TopicKind::Artifact || kind == TopicKind::ArtifactEdge; }

    friend auto operator<=>(const Topic&, const Topic&) = default;
};

/// A difference between the candidates that nobody has decided yet.
struct Dispute {
    Span span; ///< the candidates' anchors of the beat, or the time of an artifact that is in doubt
    Topic topic;
    Origin origin = Origin::Algorithm;

    friend auto operator<=>(const Dispute&, const Dispute&) = default;
};

struct Decision {
    Span span;
    Topic topic;
    std::string layer; ///< the candidate that was followed; empty for the adjudicator's own labels
    Origin origin = Origin::Rater;

    friend auto operator<=>(const Decision&, const Decision&) = default;
};

/// Time that the rater has looked at, and could not judge. It is kept, and not checked.
struct UndecidedSpan {
    Span span;
    Origin origin = Origin::Rater;

    friend auto operator<=>(const UndecidedSpan&, const UndecidedSpan&) = default;
};

/// In the order of RecordKind.
using Record = std::variant<Artifact, RejectedArtifact, CheckedSpan, Note, SpotCheck, Candidate, Dispute, Decision,
                            UndecidedSpan>;

enum class RecordKind : std::uint8_t {
    Artifact,
    Rejected,
    Checked,
    Note,
    SpotCheck,
    Candidate,
    Dispute,
    Decision,
    Undecided
};
inline constexpr std::array recordKinds{RecordKind::Artifact, RecordKind::Rejected,  RecordKind::Checked,
                                        RecordKind::Note,     RecordKind::SpotCheck, RecordKind::Candidate,
                                        RecordKind::Dispute,  RecordKind::Decision,  RecordKind::Undecided};
template <>
struct EnumNames<RecordKind> {
    static constexpr std::array values{"artifact",  "dismissed", "checked",  "note",     "spot-check",
                                       "candidate", "dispute",   "decision", "undecided"};
};

inline RecordKind kindOf(const Record& record) {
    return static_cast<RecordKind>(record.index());
}
Span spanOf(const Record& record);
Origin originOf(const Record& record);

/// The spans of records of one type.
template <typename Records>
std::vector<Span> spansOf(const Records& records) {
    std::vector<Span> spans;
    spans.reserve(records.size());
    for (const auto& record : records)
        spans.push_back(record.span);
    return spans;
}

/// The fields beside span and origin, as they are stored.
Values fieldsOf(const Record& record);
Values fieldsOf(Topic topic);
/// These throw std::invalid_argument where a field is missing or has an unknown value.
Record recordFrom(RecordKind kind, Span span, Origin origin, const Values& fields);
Topic topicFrom(const Values& fields);

} // namespace plethora
