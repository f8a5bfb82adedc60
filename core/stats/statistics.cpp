#include "core/stats/statistics.h"

#include "core/labels/cycles.h"
#include "core/signal/descriptive.h"
#include "core/stats/confidence.h"
#include "core/stats/rate.h"

namespace plethora {
namespace {

void addWithBounds(Statistics& figures, const Statistic& figure, Bounds bounds) {
    figures.push_back(figure);
    figures.push_back({figure.name + "_low", "", figure.unit, bounds.low});
    figures.push_back({figure.name + "_high", "", figure.unit, bounds.high});
}

/// Finds the beat that holds a point, quickly where each point lies near the one before.
class BeatFinder {
public:
    explicit BeatFinder(const BeatList& list) : m_beats(list.all()) {}

    const std::vector<Beat>& beats() const { return m_beats; }
    Index indexAt(Index position) {
        while (m_index > 0 && m_beats[m_index - 1].extent().end > position)
            --m_index;
        while (m_index < std::ssize(m_beats) && m_beats[m_index].extent().end <= position)
            ++m_index;
        return m_index;
    }

private:
    std::vector<Beat> m_beats;
    Index m_index = 0;
};

} // namespace

Comparison::Comparison(Layer reference, Layer test, Channel signal, SpanSet gaps, const CompareOptions& options)
    : m_reference(std::move(reference)), m_test(std::move(test)), m_signal(std::move(signal)),
      m_gaps(std::move(gaps)), m_options(options), m_pairing(m_reference, m_test, m_signal, m_gaps, options),
      m_pairs(m_pairing.within(options.toleranceMs)), m_leftOut(m_pairing.leftOut().all()),
      m_unchecked(unreviewedTime(std::array<const Layer*, 2>{&m_reference, &m_test}, m_signal, options)),
      m_referenceBpm(ratePerSecond(m_reference, m_signal, m_gaps)),
      m_testBpm(ratePerSecond(m_test, m_signal, m_gaps)) {}

std::vector<double> Comparison::errorsMs() const {
    std::vector<double> errors(m_pairs.pairs.size());
    std::ranges::transform(m_pairs.pairs, errors.begin(), &PointPair::errorMs);
    return errors;
}

std::vector<RatePair> Comparison::ratePairs() const {
    std::vector<RatePair> pairs;
    for (Index second = 0; second < std::ssize(m_referenceBpm); ++second)
        if (!std::isnan(m_referenceBpm[second] - m_testBpm[second]) &&
            !m_leftOut.contains(m_signal.samples(static_cast<double>(second))))
            pairs.push_back({second, m_referenceBpm[second], m_testBpm[second]});
    return pairs;
}

std::optional<double> Comparison::meanRelativeError() const {
    BeatFinder finder(m_reference.beats);
    const std::vector<Beat>& beats = finder.beats();
    const auto cycleAfter = [&](Index i) {
        const Span cycle =
            i >= 0 && i + 1 < std::ssize(beats) ? Span{beats[i].anchor(), beats[i + 1].anchor()} : Span();
        return m_gaps.overlaps(cycle) || m_signal.seconds(cycle.length()) > longestCycleSeconds ? 0
                                                                                                : cycle.length();
    };
    std::vector<double> shares;
    for (const PointPair& pair : m_pairs.pairs) {
        const Index beat = finder.indexAt(pair.reference);
        const Index own = cycleAfter(beat);
        if (const Index cycle = own > 0 ? own : cycleAfter(beat - 1); cycle > 0)
            shares.push_back(std::abs(pair.errorMs) / 1000 / m_signal.seconds(cycle));
    }
    return shares.empty() ? std::nullopt : std::optional(mean(shares));
}

std::optional<double> Comparison::intervalIcc() const {
    std::vector<std::vector<double>> intervals(2);
    BeatFinder inReference(m_reference.beats);
    BeatFinder inTest(m_test.beats);
    const auto follows = [](BeatFinder& finder, Span between) {
        const Index first = finder.indexAt(between.begin);
        return finder.indexAt(between.end) == first + 1;
    };
    for (std::size_t i = 1; i < m_pairs.pairs.size(); ++i) {
        const Span reference{m_pairs.pairs[i - 1].reference, m_pairs.pairs[i].reference};
        const Span test{m_pairs.pairs[i - 1].test, m_pairs.pairs[i].test};
        if (follows(inReference, reference) && follows(inTest, test) && !m_leftOut.overlaps(test) &&
            m_signal.seconds(reference.length()) <= longestCycleSeconds) {
            intervals[0].push_back(static_cast<double>(reference.length()));
            intervals[1].push_back(static_cast<double>(test.length()));
        }
    }
    return icc21(intervals);
}

std::optional<double> Comparison::nrms(bool inArtifacts) const {
    std::vector<double> reference =
        inArtifacts ? withinArtifacts(m_referenceBpm, m_reference, m_signal) : m_referenceBpm;
    for (Index second = 0; second < std::ssize(reference); ++second)
        if (second < rateRunInSeconds || m_unchecked.contains(m_signal.samples(static_cast<double>(second))))
            reference[second] = missingValue;
    return normalisedRmsError(reference, m_testBpm);
}

TwoByTwo Comparison::notchTable() const {
    TwoByTwo table;
    if (!m_reference.beats.marks(PointKind::Notch) || !m_test.beats.marks(PointKind::Notch))
        return table;
    CompareOptions ofBeats = m_options;
    ofBeats.point = PointKind::Peak;
    const Pairs beats = Pairing(m_reference, m_test, m_signal, m_gaps, ofBeats).within(ofBeats.toleranceMs);
    BeatFinder inReference(m_reference.beats);
    BeatFinder inTest(m_test.beats);
    const auto hasNotch = [](BeatFinder& finder, Index position) {
        return finder.beats().at(finder.indexAt(position))[PointKind::Notch].placed();
    };
    for (const PointPair& pair : beats.pairs) {
        const bool second = hasNotch(inTest, pair.test);
        ++(hasNotch(inReference, pair.reference) ? (second ? table.both : table.firstOnly)
                                                 : (second ? table.secondOnly : table.neither));
    }
    return table;
}

TwoByTwo Comparison::artifactTable() const {
    const SpanSet scored = SpanSet({m_signal.whole()}) - m_gaps - m_unchecked;
    const SpanSet first = SpanSet(m_reference.artifactSpans()) & scored;
    const SpanSet second = SpanSet(m_test.artifactSpans()) & scored;
    return {(first & second).totalLength(), (first - second).totalLength(), (second - first).totalLength(),
            (scored - first - second).totalLength()};
}

ComparisonResult Comparison::statistics() const {
    using enum Unit;
    Statistics figures =
        countStatistics(countsByBlock(m_pairs, std::max<Index>(1, m_signal.samples(bootstrapBlockSeconds))));
    const auto add = [&](const Statistics& more) { figures.insert(figures.end(), more.begin(), more.end()); };
    const Differences timing = summarise(errorsMs());
    std::vector<double> rateErrors;
    for (const RatePair& pair : ratePairs())
        rateErrors.push_back(pair.test - pair.reference);
    const Differences rate = summarise(rateErrors);
    const TwoByTwo artifacts = artifactTable();
    const LeftOut& leftOut = m_pairing.leftOut();
    const auto seconds = [this](const SpanSet& spans) { return m_signal.seconds(spans.totalLength()); };
    add({{"bias_ms", "Timing bias", Milliseconds, timing.bias},
         {"mae_ms", "Mean absolute error", Milliseconds, timing.meanAbsolute},
         {"rmse_ms", "RMS error", Milliseconds, timing.rms},
         {"loa_low_ms", "Lower limit of agreement", Milliseconds, timing.low},
         {"loa_high_ms", "Upper limit of agreement", Milliseconds, timing.high},
         {"mre", "Mean relative error (MRE)", Share, meanRelativeError()},
         {"lag_ms", "Lag removed", Milliseconds, m_pairing.lagMs()},
         {"interval_icc", "ICC(2,1) of beat intervals", None, intervalIcc()},
         {"rate_nrms", "Rate: NRMS error", Share, nrms(false)},
         {"rate_nrms_artifacts", "Rate: NRMS within artifacts", Share, nrms(true)},
         {"rate_mae_bpm", "Rate: mean absolute error", Bpm, rate.meanAbsolute},
         {"rate_bias_bpm", "Rate: bias", Bpm, rate.bias},
         {"rate_loa_low_bpm", "Rate: lower limit", Bpm, rate.low},
         {"rate_loa_high_bpm", "Rate: upper limit", Bpm, rate.high},
         {"notch_kappa", "Kappa on notch presence", None, cohensKappa(notchTable())},
         {"artifact_kappa", "Kappa on artifact time", None, cohensKappa(artifacts)},
         {"artifact_dice", "Dice on artifact intervals", None, dice(artifacts)},
         {"left_out_s", "Left out in all", Seconds, seconds(m_leftOut)},
         {"left_out_gaps_s", "Left out: gaps", Seconds, seconds(leftOut.gaps)},
         {"left_out_artifacts_s", "Left out: artifacts", Seconds, seconds(leftOut.artifacts)},
         {"left_out_start_s", "Left out: bxb's start", Seconds, seconds(leftOut.start)},
         {"left_out_unchecked_s", "Left out: unchecked", Seconds, seconds(leftOut.unchecked)},
         {"tolerance_ms", "Tolerance", Milliseconds, m_options.toleranceMs}});
    return {m_reference.name, m_test.name, m_options, std::move(figures)};
}

Statistics countStatistics(std::span<const Counts> parts) {
    Counts all;
    for (const Counts& part : parts)
        all += part;
    const CountBounds bounds = bootstrap(parts);
    Statistics figures{{"tp", "Matched (tp)", Unit::Count, static_cast<double>(all.tp)},
                       {"fp", "Extra (fp)", Unit::Count, static_cast<double>(all.fp)},
                       {"fn", "Missed (fn)", Unit::Count, static_cast<double>(all.fn)}};
    addWithBounds(figures, {"sensitivity", "Sensitivity (95% CI)", Unit::Share, all.sensitivity()},
                  bounds.sensitivity);
    addWithBounds(figures, {"ppv", "PPV (95% CI)", Unit::Share, all.ppv()}, bounds.ppv);
    addWithBounds(figures, {"f1", "F1 (95% CI)", Unit::Share, all.f1()}, bounds.f1);
    return figures;
}

const Statistics& comparisonStatistics() {
    static const Statistics list =
        Comparison({}, {}, {.rateHz = 1, .source = inMemory({0})}, {}, {}).statistics().values;
    return list;
}

} // namespace plethora
