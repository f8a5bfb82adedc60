#include "core/stats/agreement.h"
#include "core/stats/charts.h"
#include "core/stats/matching.h"
#include "core/stats/statistics.h"
#include "tests/support/support.h"

#include <random>
#include <set>

namespace plethora::test {
namespace {

using testing::ElementsAre;

/// Tries every matching, crossed ones too. Gives the most pairs, and minus their least distance.
std::pair<Index, Index> bruteForce(std::span<const Index> reference, const std::vector<Index>& test,
                                   Index tolerance, unsigned used = 0) {
    if (reference.empty())
        return {0, 0};
    auto best = bruteForce(reference.subspan(1), test, tolerance, used);
    for (std::size_t j = 0; j < test.size(); ++j) {
        const Index distance = std::abs(test[j] - reference.front());
        if ((used >> j & 1U) == 0 && distance <= tolerance) {
            const auto rest = bruteForce(reference.subspan(1), test, tolerance, used | 1U << j);
            best = std::max(best, {rest.first + 1, rest.second - distance});
        }
    }
    return best;
}

TEST(Matching, IsAsLargeAndAsCloseAsBruteForce) {
    std::mt19937 random(7);
    const auto points = [&] {
        std::set<Index> chosen;
        for (auto count = random() % 8; count > 0; --count)
            chosen.insert(static_cast<Index>(random() % 60));
        return std::vector(chosen.begin(), chosen.end());
    };
    for (int trial = 0; trial < 2000; ++trial) {
        const auto reference = points();
        const auto test = points();
        const Index tolerance = trial % 14;
        std::pair<Index, Index> score;
        Match previous{-1, -1};
        for (const Match match : matchPoints(reference, test, tolerance)) {
            const Index distance = std::abs(reference[match.reference] - test[match.test]);
            ASSERT_TRUE(distance <= tolerance && match.reference > previous.reference &&
                        match.test > previous.test);
            score = {score.first + 1, score.second - distance};
            previous = match;
        }
        ASSERT_EQ(score, bruteForce(reference, test, tolerance)) << "trial " << trial;
    }
}

TEST(Matching, BxbPairsInOnePassByItsDocumentedRule) {
    using Points = std::vector<Index>;
    // The test's 12 is nearer to the next reference point, so 0 goes without, though both could have a partner.
    EXPECT_THAT(matchAsBxb(Points{0, 20}, Points{12, 34}, 15), ElementsAre(Match{1, 0}));
    EXPECT_EQ(matchPoints(Points{0, 20}, Points{12, 34}, 15).size(), 2);
    // Unless that next one has a nearer partner of its own.
    EXPECT_THAT(matchAsBxb(Points{0, 20}, Points{12, 21}, 15), ElementsAre(Match{0, 0}, Match{1, 1}));
    EXPECT_THAT(matchAsBxb(Points{0, 100}, Points{15, 116}, 15), ElementsAre(Match{0, 0}));
    const Channel signal = channelOf(std::vector<double>(40000), 100);
    const Agreement a = compareLayers(layerOfPeaks({100, 29999, 30000, 30100}), layerOfPeaks({500, 30100}), signal,
                                      {}, {.preset = Preset::Bxb});
    EXPECT_EQ(a.counts, (Counts{1, 0, 1}));
    EXPECT_EQ(a.leftOutSeconds, 300);
}

TEST(Presets, BxbRoundsItsWindowScoresNoiseAndIgnoresFibrillation) {
    const Channel signal = channelOf(std::vector<double>(50000), 125);
    Layer reference = layerOfPeaks({40000, 41000, 43000});
    reference.artifacts = {{{40900, 41100}, "noise"}, {{41900, 42100}, fibrillationLabel}};
    Layer test = layerOfPeaks({40019, 41000, 42000, 43000});
    test.artifacts = {{{42900, 43100}, fibrillationLabel}};
    EXPECT_EQ(compareLayers(reference, test, signal, {}, {.preset = Preset::Bxb}).counts, (Counts{2, 0, 1}));
    EXPECT_EQ(compareLayers(reference, test, signal, {}, {.preset = Preset::Bxb, .hasEarlierPresets = true}).counts,
              (Counts{1, 1, 1}));
}

TEST(Presets, OfEquallyGoodLagsPpgBeatsTakesTheSmallest) {
    const std::vector<Index> reference{100, 200};
    const std::vector<Index> test{130, 230};
    const std::vector<Index> lags{0, 10, -10, 20, -20, 30, -30};
    EXPECT_EQ(bestLag(reference, test, 15, lags, LagTies::First), 20);
    EXPECT_EQ(bestLag(reference, test, 15, lags, LagTies::Closest), 30);
}

Comparison compare(const Layer& reference, const Layer& test, const CompareOptions& options = {},
                   const SpanSet& gaps = {}) {
    return {reference, test, channelOf(std::vector<double>(1000), 100), gaps, options};
}

std::optional<double> figure(const Comparison& comparison, const char* name) {
    return valueOf(comparison.statistics().values, name);
}

TEST(Agreement, CountsAndLeadsBackToTheBeats) {
    const Comparison a = compare(layerOfPeaks({100, 200, 300, 400}), layerOfPeaks({115, 195, 204, 316, 500}));
    EXPECT_EQ(figure(a, "tp"), 2);
    EXPECT_THAT(a.pairs().falsePositives, ElementsAre(195, 316, 500));
    EXPECT_THAT(a.pairs().falseNegatives, ElementsAre(300, 400));
    EXPECT_EQ(figure(a, "sensitivity"), 0.5);
    EXPECT_EQ(figure(a, "ppv"), 0.4);
    EXPECT_EQ(figure(a, "f1"), 4.0 / 9);
    EXPECT_EQ(figure(a, "bias_ms"), 95);
    EXPECT_EQ(figure(a, "rmse_ms"), std::sqrt((150.0 * 150 + 40 * 40) / 2));
    EXPECT_DOUBLE_EQ(figure(a, "mre").value(), (0.15 + 0.04) / 2);
    const Chart timing = chartOf(a, ChartKind::Timing);
    ASSERT_EQ(timing.points.size(), 2);
    EXPECT_EQ(timing.points[1].y, 40);
    EXPECT_THAT(timing.placesOf(timing.points[1]), ElementsAre(testing::AnyOf(200, 204)));
}

TEST(Agreement, LeavesOutGapsAndOnlyTheReferencesArtifacts) {
    Layer reference = layerOfPeaks({100, 200, 300, 400});
    reference.artifacts = {{{150, 300}, "motion"}};
    Layer test = layerOfPeaks({100, 250, 450});
    test.artifacts = {{{0, 1000}, "motion"}};
    const SpanSet gaps({{390, 460}});
    const Comparison left = compare(reference, test, {}, gaps);
    EXPECT_EQ(figure(left, "tp"), 1);
    EXPECT_THAT(left.pairs().falsePositives, ElementsAre());
    EXPECT_THAT(left.pairs().falseNegatives, ElementsAre(300));
    EXPECT_EQ(figure(left, "left_out_s"), 2.2);
    EXPECT_EQ(figure(left, "left_out_gaps_s"), 0.7);
    EXPECT_DOUBLE_EQ(figure(left, "artifact_dice").value(), 2.0 * 150 / (150 + 930));
    const Comparison kept = compare(reference, test, {.keepArtifacts = true}, gaps);
    EXPECT_THAT(kept.pairs().falsePositives, ElementsAre(250));
    EXPECT_THAT(kept.pairs().falseNegatives, ElementsAre(200, 300));
}

TEST(Agreement, LeavesOutUncheckedTimeIfAsked) {
    Layer reference = layerOfPeaks({100, 200, 300, 400});
    reference.source.kind = SourceKind::Rater;
    reference.checked = {CheckedSpan{{50, 250}}};
    const Comparison checked = compare(reference, layerOfPeaks({100, 700}), {.checkedOnly = true});
    EXPECT_EQ(countsOf(checked.pairs()), (Counts{1, 0, 1}));
    EXPECT_EQ(figure(checked, "left_out_unchecked_s"), 8);
}

TEST(Agreement, FollowingAnEditGivesWhatANewComparisonDoes) {
    std::mt19937 random(2);
    const auto drawn = [&] {
        std::vector<Index> peaks{0};
        while (peaks.back() < 29000)
            peaks.push_back(peaks.back() + 5 + static_cast<Index>(random() % 90));
        return layerOfPeaks(peaks);
    };
    const Channel signal = channelOf(std::vector<double>(30000), 100);
    std::array layers{drawn(), drawn()};
    Agreement kept = compareLayers(layers[0], layers[1], signal, {}, {});
    for (int step = 0; step < 200; ++step) {
        const std::array before = layers;
        Layer& layer = layers.at(step % 2);
        const auto beat = static_cast<Index>(random() % layer.beats.size());
        const Span edited = layer.beats[beat].extent().widened(step % 10 == 0 ? 150 : 0);
        layer.beats.replace({beat, beat + 1}, {});
        if (step % 10 == 0)
            layer.artifacts.push_back({edited.clippedTo(signal.whole()), "motion"});
        ASSERT_TRUE(followEdit(kept, {before[0], before[1]}, {layers[0], layers[1]}, edited, signal, {}));
        const Agreement fresh = compareLayers(layers[0], layers[1], signal, {}, {});
        ASSERT_EQ(std::tie(kept.counts, kept.falsePositives, kept.falseNegatives, kept.leftOutSeconds),
                  std::tie(fresh.counts, fresh.falsePositives, fresh.falseNegatives, fresh.leftOutSeconds));
    }
}

TEST(Agreement, AFigureWithNothingBehindItIsUndefined) {
    const Comparison oneSided = compare(layerOfPeaks({100}), layerOfPeaks({}));
    EXPECT_EQ(figure(oneSided, "sensitivity"), 0);
    for (const char* name : {"ppv", "f1_low", "bias_ms", "loa_low_ms", "mre", "interval_icc", "rate_nrms",
                             "notch_kappa", "artifact_kappa", "artifact_dice"})
        EXPECT_EQ(textOf(oneSided.statistics().values, name), "undefined") << name;
    EXPECT_EQ(figure(compare(layerOfPeaks({1}), layerOfPeaks({1}), {PointKind::Notch}), "f1"), std::nullopt);
    EXPECT_NE(statisticText(0.999999, Unit::Share), "100.00%");
}

TEST(Agreement, AlignmentFindsThePulsesLagBehindTheEcg) {
    const Recording recording = synthesize({.durationS = 700, .irregularity = 0.05});
    const auto against = [&](const CompareOptions& options) {
        return compareLayers(recording.labels.at(1), recording.labels.at(0), recording.channels[0], {}, options);
    };
    EXPECT_LT(against({}).counts.f1(), 0.05);
    const Agreement aligned = against({.align = true});
    EXPECT_GT(aligned.counts.f1(), 0.998);
    EXPECT_NEAR(aligned.lagMs.value(), 355, 20);
    const Agreement atUpstrokes = against({.preset = Preset::Ecg});
    EXPECT_GT(atUpstrokes.counts.f1(), 0.998);
    EXPECT_LT(atUpstrokes.lagMs.value(), aligned.lagMs.value() - 30);
}

TEST(Agreement, TimingErrorsAndMissedPlacesUseTheUsualDelayAndNotTheSearchsLag) {
    // One pulse comes 200 ms late, and a lag that pairs it too is 50 ms at least from the delay of all the others.
    std::mt19937 random(3);
    std::vector<Beat> heartbeats;
    std::vector<Beat> pulses;
    for (Index beat = 0, time = 1000; beat < 100; ++beat, time += 600 + static_cast<Index>(random() % 500)) {
        heartbeats.push_back(beatWithPeak(time, Origin::Algorithm));
        if (beat != 70)
            pulses.push_back(beatWithPeak(time + (beat == 30 ? 600 : 400), Origin::Algorithm));
    }
    const auto pairingWith = [&](bool centresLag) {
        return Pairing({.beats = BeatList(heartbeats)}, {.beats = BeatList(pulses)},
                       channelOf(std::vector<double>(120000), 1000), {}, {.align = true, .centresLag = centresLag});
    };
    const Pairs pairs = pairingWith(true).within(150);
    ASSERT_EQ(pairs.pairs.size(), 99);
    EXPECT_EQ(pairingWith(true).lagMs(), 400);
    EXPECT_EQ(pairs.pairs[0].errorMs, 0);
    EXPECT_EQ(pairs.pairs[30].errorMs, 200);
    EXPECT_THAT(pairs.missedPlaces, testing::ElementsAre(heartbeats[70].anchor() + 400));
    EXPECT_EQ(pairingWith(true).within(10).pairs.size(), 98);
    EXPECT_EQ(pairingWith(false).within(150).pairs[0].errorMs, -60);
}

} // namespace
} // namespace plethora::test
