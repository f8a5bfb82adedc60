#pragma once

#include "core/labels/beat_list.h"

#include <map>
#include <string>

namespace plethora {

/// The name of the layer that came with a recording.
constexpr const char* suppliedLayerName = "labels";

/// The labels that are offered for an artifact. A rater may use any other text.
constexpr std::array standardIntervalLabels{"motion", "clipping", "no signal", "other"};

enum class IntervalKind : std::uint8_t {
    Artifact,
    Dismissed, ///< an artifact that was proposed, and that the rater says is none
};

template <>
struct EnumNames<IntervalKind> {
    static constexpr std::array values{"artifact", "dismissed"};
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

/// Where a layer came from.
struct Source {
    SourceKind kind = SourceKind::File;
    std::string id;          ///< the algorithm's id, the rater's name, or the file's name without its folder
    int version = 0;         ///< of the algorithm
    Parameters parameters;   ///< of the algorithm, all of them
    std::string startedFrom; ///< describe() of the layer that a rater copied, or that gave an algorithm its cycles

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
    std::vector<Interval> dismissed; ///< sorted

    std::vector<Span> intervalSpans() const;
    /// The shortest interval that holds the position, or null.
    const Interval* intervalAt(Index position) const;

    friend bool operator==(const Layer&, const Layer&) = default;
};

} // namespace plethora
