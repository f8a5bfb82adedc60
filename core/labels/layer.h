#pragma once

#include "core/labels/beat_list.h"

#include <map>
#include <string>

namespace plethora {

/// The name of the layer that came with a recording.
constexpr const char* suppliedLayerName = "labels";

/// The labels that are offered for an artifact. A rater may use any other text.
inline constexpr std::array standardIntervalLabels{"motion", "clipping", "no signal", "other"};

enum class IntervalKind : std::uint8_t {
    Artifact,
    Dismissed, ///< an artifact that was proposed, and that the rater says is none
    Checked,   ///< the rater has looked at it, and vouches for its labels
    Note,      ///< the label is the text; one sample long where it belongs to a beat
    SpotCheck, ///< a window drawn at random; the label has the verdict and the seed
    Candidate, ///< the label names a layer that this one adjudicates
    Dispute,   ///< the candidates differ here, on what the label says, and nobody has decided yet
    Decision,  ///< a dispute, with how it was decided
};
inline constexpr std::array intervalKinds{IntervalKind::Artifact, IntervalKind::Dismissed, IntervalKind::Checked,
                                          IntervalKind::Note,     IntervalKind::SpotCheck, IntervalKind::Candidate,
                                          IntervalKind::Dispute,  IntervalKind::Decision};

template <>
struct EnumNames<IntervalKind> {
    static constexpr std::array values{"artifact",   "dismissed", "checked", "note",
                                       "spot-check", "candidate", "dispute", "decision"};
};

/// A labelled stretch of time. Intervals may overlap.
struct Interval {
    Span span;
    std::string label;
    Origin origin = Origin::Algorithm;
    IntervalKind kind = IntervalKind::Artifact;

    friend auto operator<=>(const Interval&, const Interval&) = default;
};

struct RatePoint {
    double timeS = 0;
    double bpm = 0; ///< NaN breaks the series

    friend bool operator==(const RatePoint&, const RatePoint&) = default;
};

using Parameters = std::map<std::string, double>;

enum class SourceKind : std::uint8_t { Algorithm, Rater, File };

template <>
struct EnumNames<SourceKind> {
    static constexpr std::array values{"algorithm", "rater", "file"};
};

/// Whether a rater could see other layers while editing.
enum class Blinding : std::uint8_t { Open, Blind, Partly };

template <>
struct EnumNames<Blinding> {
    static constexpr std::array values{"open", "blind", "partly-blind"};
};

/// Where a layer came from.
struct Source {
    SourceKind kind = SourceKind::File;
    std::string id;          ///< the algorithm's id, the rater's name, or the file's name without its folder
    int version = 0;         ///< of the algorithm
    Parameters parameters;   ///< of the algorithm, all of them
    std::string startedFrom; ///< describe() of the layer that a rater copied, or that gave an algorithm its cycles
    Blinding blinding = Blinding::Open;

    friend bool operator==(const Source&, const Source&) = default;
};

/// One line for people: "algorithm fractal, version 1 (native_rate=0, threshold=0.999)".
std::string describe(const Source& source);

/// What one algorithm, rater or file says about one channel. Copies are cheap.
struct Layer {
    std::string name;
    Source source;
    BeatList beats;
    std::vector<Interval> intervals; ///< the artifacts, sorted
    std::vector<RatePoint> rate;     ///< in time order
    std::vector<Interval> dismissed; ///< sorted, as are the other kinds
    std::vector<Interval> checked;   ///< these never overlap
    std::vector<Interval> notes;
    std::vector<Interval> spotChecks;
    std::vector<Interval> candidates;
    std::vector<Interval> disputes;
    std::vector<Interval> decisions;

    std::vector<Interval>& ofKind(IntervalKind kind);
    const std::vector<Interval>& ofKind(IntervalKind kind) const;
    std::vector<Span> intervalSpans(IntervalKind kind = IntervalKind::Artifact) const;
    /// The shortest interval that holds the position, or null.
    const Interval* intervalAt(Index position) const;

    friend bool operator==(const Layer&, const Layer&) = default;
};

} // namespace plethora
