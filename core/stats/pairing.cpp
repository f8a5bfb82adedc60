#include "core/stats/pairing.h"

#include "core/base/system.h"
#include "core/edits/checked_time.h"
#include "core/labels/cycles.h"
#include "core/signal/descriptive.h"
#include "core/stats/covered_time.h"
#include "core/stats/matching.h"

namespace plethora {
namespace {

/// The lag of the test layer behind the reference, for each block of 300 reference points, searched over
/// 10 s each way in steps of 20 ms, as PPG-beats does. Without align() it is 0 everywhere.
class Lags {
public:
    void align(std::span<const Index> reference, std::span<const Index> test, Index tolerance, double rateHz,
               LagTies ties) {
        std::vector<Index> candidates{0};
        for (int step = 1; step <= 500; ++step) {
            candidates.push_back(std::llround(step * 0.02 * rateHz));
            candidates.push_back(-candidates.back());
        }
        constexpr std::size_t blockLength = 300;
        while (!reference.empty()) {
            // A short rest joins the block before it: too few beats match at too many lags.
            const std::size_t count = reference.size() < blockLength * 3 / 2 ? reference.size() : blockLength;
            m_starts.push_back(reference.front());
            m_lags.push_back(bestLag(reference.first(count), test, tolerance, candidates, ties));
            reference = reference.subspan(count);
        }
    }

    /// The lag that pairs most points may lie anywhere within the tolerance of the usual one. This moves each to
    /// where its pairs' median error is 0.
    void centre(std::span<const Index> reference, std::span<const Index> test, const std::vector<Match>& matches) {
        std::vector<std::vector<double>> delays(m_lags.size());
        for (const Match match : matches)
            delays[blockOf(reference[match.reference])].push_back(
                static_cast<double>(test[match.test] - reference[match.reference]));
        for (std::size_t block = 0; block < delays.size(); ++block)
            if (!delays[block].empty())
                m_lags[block] = std::llround(median(delays[block]));
    }

    Index shifted(Index position) const { return m_lags.empty() ? position : position + m_lags[blockOf(position)]; }

    std::optional<double> medianMs(double rateHz) const {
        if (m_lags.empty())
            return std::nullopt;
        return median(std::vector<double>(m_lags.begin(), m_lags.end())) * 1000 / rateHz;
    }

private:
    Index blockOf(Index position) const {
        return std::upper_bound(m_starts.begin() + 1, m_starts.end(), position) - m_starts.begin() - 1;
    }

    std::vector<Index> m_starts;
    std::vector<Index> m_lags;
};

std::vector<Index> upstrokesOf(const BeatList& beats, const Channel& signal) {
    std::vector<Index> positions;
    for (Index i = 0; i < beats.size(); ++i)
        positions.push_back(upstrokeOf(beats, i, signal));
    return positions;
}

/// bxb rounds to the nearest sample. Otherwise the allowance keeps exactly n samples from rounding down to n - 1.
Index toleranceOf(double milliseconds, double rateHz, bool rounds) {
    return static_cast<Index>(milliseconds * rateHz / 1000 + (rounds ? 0.5 : 1e-9));
}

SpanSet fibrillationIn(const Layer& layer) {
    std::vector<Span> spans;
    for (const Artifact& artifact : layer.artifacts)
        if (artifact.label == fibrillationLabel)
            spans.push_back(artifact.span);
    return SpanSet(std::move(spans));
}

/// Drops the test points before the start, as bxb does: the last of them stays if it is the partner of the first
/// reference point, and the first after the start goes too if it may belong to a beat before it.
void cutAtStart(std::vector<Index>& test, std::span<const Index> reference, Index start, Index tolerance) {
    auto first = std::ranges::lower_bound(test, start);
    const auto distance = [&](auto point) {
        return point == test.end() || reference.empty() ? std::numeric_limits<Index>::max()
                                                        : std::abs(*point - reference.front());
    };
    if (first != test.begin() && distance(first - 1) <= tolerance && distance(first - 1) < distance(first))
        --first;
    else if (first != test.end() && *first - start <= tolerance && distance(first + 1) < distance(first))
        ++first;
    test.erase(test.begin(), first);
}

} // namespace

SpanSet unreviewedTime(std::span<const Layer* const> layers, const Channel& signal, const CompareOptions& options) {
    const SpanSet whole({signal.whole()});
    const PointScope points = options.point == PointKind::Peak ? PointScope::Peaks : PointScope::All;
    SpanSet time;
    bool anyRater = false;
    for (const Layer* layer : layers) {
        const bool isReviewed = layer->source.kind == SourceKind::Rater || !layer->checked.empty();
        anyRater = anyRater || isReviewed;
        if (options.checkedOnly && isReviewed)
            time = time | (whole - checkedFor(*layer, points));
        if (options.coveredOnly)
            time = time | (whole - coveredTime(*layer, options.point, signal));
    }
    return options.checkedOnly && !anyRater ? whole : time;
}

Pairing::Pairing(const Layer& reference, const Layer& test, const Channel& signal, const SpanSet& gaps,
                 const CompareOptions& options)
    : m_rateHz(signal.rateHz), m_whole(signal.whole()), m_asBxb(options.preset == Preset::Bxb),
      m_isExactBxb(m_asBxb && !options.hasEarlierPresets), m_reference(reference.beats.positions(options.point)),
      m_test(options.preset == Preset::Ecg ? upstrokesOf(test.beats, signal)
                                           : test.beats.positions(options.point)) {
    const Index tolerance = m_tolerance = toleranceOf(options.toleranceMs, m_rateHz, m_isExactBxb);
    const SpanSet artifacts =
        m_isExactBxb ? fibrillationIn(reference)
                     : SpanSet(options.keepArtifacts ? std::vector<Span>() : reference.artifactSpans());
    const SpanSet ignored = m_isExactBxb ? fibrillationIn(test) : SpanSet();
    std::erase_if(m_test, [&](Index position) { return ignored.contains(position); });
    const Span start{0, m_asBxb ? signal.samples(bxbLearningSeconds) : 0};
    std::erase_if(m_reference,
                  [&](Index position) { return artifacts.contains(position) || start.contains(position); });

    Lags lags;
    if (options.aligns())
        lags.align(m_reference, m_test, tolerance, m_rateHz,
                   options.preset == Preset::Ecg && !options.hasEarlierPresets ? LagTies::First : LagTies::Closest);

    const auto shifted = [&](Index position) { return lags.shifted(position); };
    std::vector<Span> shiftedArtifacts;
    for (const Span span : artifacts.spans())
        shiftedArtifacts.push_back({shifted(span.begin), shifted(span.end)});
    m_leftOut.gaps = gaps;
    m_leftOut.artifacts = SpanSet(std::move(shiftedArtifacts)) - gaps;
    const SpanSet unusable = m_leftOut.all();
    m_leftOut.start = SpanSet({start.clippedTo(signal.whole())}) - unusable;
    m_leftOut.unchecked = unreviewedTime(std::array{&reference, &test}, signal, options) - m_leftOut.all();

    std::erase_if(m_test, [&](Index position) { return unusable.contains(position); });
    std::erase_if(m_reference, [&](Index position) { return gaps.contains(shifted(position)); });
    if (options.aligns())
        std::ranges::stable_sort(m_reference, {}, shifted);
    reserveLarge(m_aligned, m_reference.size());
    m_aligned.resize(m_reference.size());
    std::ranges::transform(m_reference, m_aligned.begin(), shifted);
    if (m_asBxb)
        cutAtStart(m_test, m_aligned, start.end, tolerance);
    if (options.aligns() && options.centresLag) {
        lags.centre(m_reference, m_test, matchPoints(m_aligned, m_test, tolerance));
        for (const Index position : m_reference) // in the same order, also where two blocks meet
            m_centred.push_back(m_centred.empty() ? shifted(position)
                                                  : std::max(m_centred.back(), shifted(position)));
    }
    m_lagMs = lags.medianMs(m_rateHz);
}

Pairs Pairing::within(double toleranceMs) const {
    const Index tolerance = toleranceOf(toleranceMs, m_rateHz, m_isExactBxb);
    const std::vector<Index>& expected = m_centred.empty() ? m_aligned : m_centred;
    // The search for the lag was made at one tolerance, and holds only there.
    const std::vector<Match> matches =
        (m_asBxb ? matchAsBxb : matchPoints)(tolerance == m_tolerance ? m_aligned : expected, m_test, tolerance);
    // Checked time has many edges, so it is applied to whole pairs: a partner just over one makes no error.
    const auto counts = [this](Index position) { return !m_leftOut.unchecked.contains(position); };
    Pairs result;
    reserveLarge(result.pairs, matches.size());
    Match next;
    const auto passTo = [&](Match match) {
        for (; next.reference < match.reference; ++next.reference)
            if (counts(m_aligned[next.reference])) {
                result.falseNegatives.push_back(m_reference[next.reference]);
                result.missedPlaces.push_back(m_whole.clamp(expected[next.reference]));
            }
        for (; next.test < match.test; ++next.test)
            if (counts(m_test[next.test]))
                result.falsePositives.push_back(m_test[next.test]);
        next = {match.reference + 1, match.test + 1};
    };
    for (const Match match : matches) {
        passTo(match);
        if (counts(m_aligned[match.reference]))
            result.pairs.push_back(
                {m_reference[match.reference], m_test[match.test],
                 static_cast<double>(m_test[match.test] - expected[match.reference]) * 1000 / m_rateHz});
    }
    passTo({std::ssize(m_reference), std::ssize(m_test)});
    std::ranges::sort(result.falseNegatives);
    return result;
}

} // namespace plethora
