#pragma once

#include "core/base/progress.h"
#include "core/queue/evidence.h"
#include "core/queue/fix.h"

#include <cmath>

namespace plethora {

/// The doubt queue: where a layer is most likely wrong. docs/review.md gives the rules.

/// The names are the `kind` column of `queue`. The comments say what a Reason's value is.
enum class ReasonKind : std::uint8_t {
    ExtraBeat, ///< the probability that the layer is wrong, as for the next five
    MissedBeat,
    DoubtfulBeat, ///< a beat that is more likely real than not
    PossibleBeat, ///< a place that more likely has no beat
    NoHeartbeat,
    NoPulse,
    OffPeak, ///< by how many ms the mark is late, as for the next four
    Offset,
    StrayOnset,
    StrayNotch,
    StrayDiastolic,
    LongInterval, ///< its length in seconds
    ShortInterval,
    OddShape, ///< the correlation with its neighbours
    SetAside,
};
template <>
struct EnumNames<ReasonKind> {
    static constexpr std::array values{"extra_beat",     "missed_beat", "doubtful_beat",   "possible_beat",
                                       "no_heartbeat",   "no_pulse",    "off_peak",        "offset",
                                       "stray_onset",    "stray_notch", "stray_diastolic", "long_interval",
                                       "short_interval", "odd_shape",   "set_aside"};
};

struct Reason {
    ReasonKind kind = ReasonKind::ExtraBeat;
    double value = 0;

    friend bool operator==(const Reason&, const Reason&) = default;
};

/// One or more doubtful labels that can be judged at one look, or a stretch with time that is proposed to be set
/// aside.
struct Doubt {
    Span span; ///< at most a tile long, unless it is such a stretch
    /// Of the labels in the span. Calibrated for false and missed peaks where there is a model, and else only a
    /// rank. 0 for a stretch, whose labels would not be kept.
    double expectedErrors = 0;
    std::vector<Reason> reasons; ///< the weightiest first; never empty
    Fix fix;
    bool isFixLikelier = false; ///< than the labels as they are

    ReasonKind kind() const { return reasons.front().kind; }
    /// The same order, from 0 to 1.
    double score() const { return -std::expm1(-expectedErrors); }

    friend bool operator==(const Doubt&, const Doubt&) = default;
};

/// How much signal a tile of the gallery shows.
constexpr double tileSeconds = 6;
/// The queue ends here. A tile takes about a second, so the last ones cost ten seconds for each error found.
constexpr double leastExpectedErrors = 0.1;

/// The doubts whose middles lie in the span, worst first, none overlapping; and last the stretches with open
/// proposals, longest first. Time that is set aside, proposed for that, undecided or checked raises none. Linear in
/// the span's length.
std::vector<Doubt> findDoubts(const Layer& layer, const Evidence& evidence, Span span,
                              PointScope points = PointScope::Peaks, Progress* progress = nullptr);

/// The probability of a false or a missed peak at one place.
struct ErrorRisk {
    Index position = 0;
    double probability = 0;
};
/// For each mark of the layer in the span, and each place where it may lack one, in order. None without a model.
std::vector<ErrorRisk> errorRisks(const Layer& layer, const Evidence& evidence, Span span);
double expectedErrorsOutside(std::span<const ErrorRisk> risks, const SpanSet& leftOut);

} // namespace plethora
