#pragma once

#include "core/labels/layer.h"
#include "core/signal/channel.h"

#include <optional>

namespace plethora {

/// A scoring convention from the literature; docs/statistics.md gives the rules.
enum class Preset : std::uint8_t {
    None,
    Bxb, ///< the first five minutes are left out, and points are paired in one pass
    Ecg, ///< the reference holds R peaks; the test counts at half the height of its upstrokes, after the lag
};

template <>
struct EnumNames<Preset> {
    static constexpr std::array values{"none", "bxb", "ecg"};
};

constexpr const char* ecgTimingCaveat =
    "Against the ECG, each mark counts at the upstroke of its pulse. So the lag and the timing figures describe "
    "the pulses, and say nothing of how well the marks are placed.";

constexpr double bxbLearningSeconds = 300;

struct CompareOptions {
    static constexpr double largestToleranceMs = 5000;

    PointKind point = PointKind::Peak;
    double toleranceMs = 150;
    bool keepArtifacts = false; ///< score within the reference's intervals too
    bool align = false;         ///< first shift the reference by the lag that matches most points
    bool checkedOnly = false;   ///< leave out what a rater has not checked
    Preset preset = Preset::None;
    bool coveredOnly = false; ///< leave out what lies outside a layer's coveredTime()

    /// As the presets were when sets of format 2 were written, whose statistics are checked by computing them
    /// again.
    bool hasEarlierPresets = false;
    /// Off only for the statistics of earlier sets, whose timing errors kept what the search left of the lag.
    bool centresLag = true;

    bool aligns() const { return preset == Preset::None ? align : preset == Preset::Ecg; }
    friend bool operator==(const CompareOptions&, const CompareOptions&) = default;
};

/// The time that the options leave out because a rater has not checked or covered it. With `checkedOnly`, that is
/// all of it where no layer is a rater's.
SpanSet unreviewedTime(std::span<const Layer* const> layers, const Channel& signal, const CompareOptions& options);

/// The time that is not scored, each sample under the first cause that applies.
struct LeftOut {
    SpanSet gaps;
    SpanSet artifacts;
    SpanSet start;
    SpanSet unchecked;

    SpanSet all() const { return gaps | artifacts | start | unchecked; }
};

struct PointPair {
    Index reference = 0;
    Index test = 0;
    double errorMs = 0; ///< test minus reference, less any lag
};

struct Pairs {
    std::vector<PointPair> pairs;
    std::vector<Index> falsePositives; ///< positions of test points with no partner, ascending
    std::vector<Index> falseNegatives; ///< positions of reference points with no partner, ascending
    std::vector<Index> missedPlaces;   ///< the same with any lag added: where the test should have a point
};

/// The points of two layers that are scored, ready to be paired at any tolerance. Linear in the number of beats.
class Pairing {
public:
    Pairing(const Layer& reference, const Layer& test, const Channel& signal, const SpanSet& gaps,
            const CompareOptions& options);

    Pairs within(double toleranceMs) const;
    const LeftOut& leftOut() const { return m_leftOut; }
    /// The reference's points, with the lag added.
    const std::vector<Index>& aligned() const { return m_aligned; }
    /// The median over the blocks, where aligned.
    std::optional<double> lagMs() const { return m_lagMs; }

private:
    double m_rateHz;
    Span m_whole;
    Index m_tolerance = 0;
    bool m_asBxb;
    bool m_isExactBxb;
    std::vector<Index> m_reference;
    std::vector<Index> m_test;
    std::vector<Index> m_aligned; ///< m_reference with the lag added
    std::vector<Index> m_centred; ///< the same with the centred lag; empty without one
    LeftOut m_leftOut;
    std::optional<double> m_lagMs;
};

} // namespace plethora
