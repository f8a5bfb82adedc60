#pragma once

#include "core/base/progress.h"
#include "core/edits/change.h"
#include "core/recording/recording.h"

/// The doubt queue: where a layer is most likely wrong. docs/review.md gives the rules.
namespace plethora {

enum class ReasonKind : std::uint8_t {
    ExtraBeat,  ///< names: the detectors that lack it
    MissedBeat, ///< names: the detectors that have it
    OffPeak,    ///< value: by how many ms the mark is late
    Offset,     ///< the same, for all of the layer's marks
    LongInterval,
    Pause, ///< value: its length in seconds
    ShortInterval,
    OddShape,   ///< value: the correlation with its neighbours
    StrayNotch, ///< value: by how many ms it is late
    LowQuality, ///< names: the proposed artifact's label
};

struct Reason {
    ReasonKind kind = ReasonKind::ExtraBeat;
    double value = 0;
    std::vector<std::string> names;

    friend bool operator==(const Reason&, const Reason&) = default;
};

enum class FixKind : std::uint8_t { None, SetAside, DeleteBeat, PlacePeak, MoveBeat, MoveNotch };
template <>
struct EnumNames<FixKind> {
    static constexpr std::array values{"none", "set-aside", "delete-beat", "place-peak", "move-beat", "move-notch"};
};

/// What would mend a doubt. It names no index, so it lasts through other edits.
struct Fix {
    std::vector<Index> deleted; ///< the anchors of beats
    std::vector<Beat> placed;   ///< each of their placed points is put down as by hand
    std::optional<Artifact> artifact;

    bool empty() const { return deleted.empty() && placed.empty() && !artifact; }
    FixKind kind() const;
    friend bool operator==(const Fix&, const Fix&) = default;
};

struct Doubt {
    Span span;                   ///< about a beat long
    double score = 0;            ///< from 0 to 1; it ranks, and is no probability
    std::vector<Reason> reasons; ///< the weightiest first
    Fix fix;

    friend bool operator==(const Doubt&, const Doubt&) = default;
};

/// What a layer is held against. With no layers, only the signal and the layer itself count.
struct Evidence {
    std::shared_ptr<const OpenRecording> recording;
    std::vector<Layer> layers; ///< any of evidenceLayerNames
};

/// The detectors, the most trusted first, and last the one that judges quality.
inline constexpr std::array evidenceLayerNames{"consensus", "elgendi", "msptd", "quality"};

/// The doubts whose middles lie in the span, worst first, none overlapping. They depend only on what lies within
/// half a minute. Checked time and the layer's own artifacts raise none. Linear in the span's length.
std::vector<Doubt> findDoubts(const Layer& layer, const Evidence& evidence, Span span,
                              Progress* progress = nullptr);

/// Throws EditRefused.
Change applyFix(const Layer& layer, const Channel& signal, const Fix& fix);

} // namespace plethora
