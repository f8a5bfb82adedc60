#pragma once

#include "core/labels/beat_list.h"
#include "core/labels/grades.h"
#include "core/labels/records.h"
#include "core/labels/source.h"

namespace plethora {

/// The name of the layer that came with a recording.
constexpr const char* suppliedLayerName = "labels";

struct RatePoint {
    double timeS = 0;
    double bpm = 0; ///< NaN breaks the series

    friend bool operator==(const RatePoint&, const RatePoint&) = default;
};

/// A place where an algorithm has put no beat, and where one may be.
struct PossibleBeat {
    Index position = 0; ///< of the peak that it would have
    float probability = 0;

    friend bool operator==(const PossibleBeat&, const PossibleBeat&) = default;
};

/// What one algorithm, rater or file says about one channel, and the records of its review. Each list is sorted.
/// A copy shares the beats.
struct Layer {
    std::string name;
    Source source;
    BeatList beats;
    std::vector<Artifact> artifacts;
    std::vector<RatePoint> rate;
    std::vector<PossibleBeat> possibleBeats;

    std::vector<RejectedArtifact> rejected;
    std::vector<CheckedSpan> checked; ///< these never overlap
    std::vector<Note> notes;
    std::vector<SpotCheck> spotChecks;
    std::vector<Candidate> candidates;
    std::vector<Dispute> disputes;
    std::vector<Decision> decisions;
    std::vector<UndecidedSpan> undecided;

    Grades grades; ///< of `consensus` and `quality`, for setAside()

    /// Of the run that made it. Neither is stored, or counts in a comparison.
    std::optional<double> runSeconds;
    std::vector<std::string> warnings;

    std::vector<Span> artifactSpans() const { return spansOf(artifacts); }
    std::vector<Span> checkedSpans() const { return spansOf(checked); }
    /// The shortest artifact that holds the position, or null.
    const Artifact* artifactAt(Index position) const;

    /// Records of any kind, for code that treats them all alike.
    std::vector<Record> records(RecordKind kind) const;
    std::vector<Record> records() const;
    bool has(const Record& record) const;
    void insert(const Record& record);
    /// False where it is not there.
    bool erase(const Record& record);

    bool operator==(const Layer& other) const;
};

} // namespace plethora
