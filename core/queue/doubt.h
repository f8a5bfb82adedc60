#pragma once

#include "core/progress.h"
#include "core/recording.h"
#include "core/review/change.h"

/// The doubt queue: where a layer is most likely wrong. docs/review.md gives the signs.
namespace plethora {

/// What would mend a doubt. It names no index, so it lasts through other edits.
struct Fix {
    std::vector<Index> deleted; ///< the anchors of beats
    std::vector<Beat> placed;   ///< each of their placed points is put down as by hand
    std::optional<Interval> artifact;

    bool empty() const { return deleted.empty() && placed.empty() && !artifact; }
    /// "add the beat"; empty for no fix.
    std::string words() const;
    friend bool operator==(const Fix&, const Fix&) = default;
};

struct Doubt {
    Span span;        ///< about a beat long
    double score = 0; ///< from 0 to 1; it ranks, and is no probability
    std::string reason;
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
