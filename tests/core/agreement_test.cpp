#include "core/stats/agreement.h"
#include "core/stats/matching.h"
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

TEST(Agreement, CountsAndLeadsBackToTheBeats) {
    const Agreement a =
        compareLayers(layerOfPeaks({100, 200, 300, 400}), layerOfPeaks({115, 195, 204, 316, 500}), 100, {}, {});
    EXPECT_EQ(a.truePositives, 2);
    EXPECT_THAT(a.falsePositives, ElementsAre(195, 316, 500));
    EXPECT_THAT(a.falseNegatives, ElementsAre(300, 400));
    EXPECT_EQ(a.sensitivity(), 0.5);
    EXPECT_EQ(a.ppv(), 0.4);
    EXPECT_EQ(a.f1(), 4.0 / 9);
    EXPECT_EQ(a.biasMs, 95);
    EXPECT_EQ(a.rmsErrorMs, std::sqrt((150.0 * 150 + 40 * 40) / 2));
}

TEST(Agreement, LeavesOutGapsAndOnlyTheReferencesArtifacts) {
    Layer reference = layerOfPeaks({100, 200, 300, 400});
    reference.intervals = {{{150, 300}, "motion"}};
    Layer test = layerOfPeaks({100, 250, 450});
    test.intervals = {{{0, 1000}, "motion"}};
    const SpanSet gaps({{390, 460}});
    const Agreement left = compareLayers(reference, test, 100, gaps, {});
    EXPECT_EQ(left.truePositives, 1);
    EXPECT_THAT(left.falsePositives, ElementsAre());
    EXPECT_THAT(left.falseNegatives, ElementsAre(300));
    EXPECT_EQ(left.leftOutSeconds, 2.2);
    const Agreement kept = compareLayers(reference, test, 100, gaps, {.keepArtifacts = true});
    EXPECT_THAT(kept.falsePositives, ElementsAre(250));
    EXPECT_THAT(kept.falseNegatives, ElementsAre(200, 300));
}

TEST(Agreement, AFigureWithNothingBehindItIsUndefined) {
    const Agreement oneSided = compareLayers(layerOfPeaks({100}), layerOfPeaks({}), 100, {}, {});
    EXPECT_EQ(oneSided.sensitivity(), 0);
    EXPECT_EQ(oneSided.ppv(), std::nullopt);
    EXPECT_EQ(oneSided.biasMs, std::nullopt);
    EXPECT_EQ(compareLayers(layerOfPeaks({1}), layerOfPeaks({1}), 100, {}, {PointKind::Notch}).f1(), std::nullopt);
}

TEST(Agreement, AlignmentFindsThePulsesLagBehindTheEcg) {
    const Recording recording = synthesize({.durationS = 700, .irregularity = 0.05});
    const Layer& ecg = recording.labels.at(1);
    const Layer& ppg = recording.labels.at(0);
    EXPECT_LT(compareLayers(ecg, ppg, 125, {}, {}).f1(), 0.05);
    const Agreement aligned = compareLayers(ecg, ppg, 125, {}, {.align = true});
    EXPECT_GT(aligned.f1(), 0.998);
    EXPECT_NEAR(aligned.lagMs.value(), 355, 20);
}

} // namespace
} // namespace plethora::test
