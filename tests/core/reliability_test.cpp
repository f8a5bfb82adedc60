// Each expected value is what the named Python function gives for the same data.

#include "core/stats/confidence.h"
#include "core/stats/group.h"
#include "core/stats/reliability.h"
#include "core/study/pooling.h"
#include "tests/support/support.h"

namespace plethora::test {
namespace {

TEST(Reliability, KappaAndDiceAreScikitLearns) {
    const TwoByTwo table{37, 9, 5, 21};
    EXPECT_NEAR(cohensKappa(table).value(), 0.5922330097087378, 1e-12); // cohen_kappa_score
    EXPECT_NEAR(dice(table).value(), 0.8409090909090908, 1e-12);        // f1_score
    EXPECT_EQ(cohensKappa({.both = 9}), std::nullopt);
}

TEST(Reliability, FleissKappaAndIccAreThoseOfStatsmodels) {
    EXPECT_NEAR(fleissKappa(std::array<Index, 4>{11, 4, 7, 23}).value(), 0.6443965517241381, 1e-12); // fleiss_kappa
    const auto icc =
        icc21({{812, 790, 845, 901, 760, 833}, {815, 801, 840, 910, 771, 829}, {830, 799, 860, 905, 790, 850}});
    EXPECT_NEAR(icc.value(), 0.9533324502501507, 1e-12); // from the mean squares of anova_lm
}

TEST(Reliability, LimitsAndIntervalsAreSciPys) {
    const Differences d = summarise(std::array<double, 7>{4, -8, 0, 12, 4, -4, 20});
    EXPECT_NEAR(d.low.value(), -14.662932959925314, 1e-12); // with tstd
    EXPECT_NEAR(d.high.value(), 22.662932959925314, 1e-12);
    EXPECT_NEAR(upperLimit(0, 59, 0.05), 0.04950760988822693, 1e-12); // beta.ppf
    EXPECT_NEAR(upperLimit(30, 1000, 0.05), 0.040472237280866234, 1e-12);

    std::vector<Counts> blocks;
    for (Index i = 0; i < 40; ++i) {
        const Index missed = i * i % 7 == 2 ? i % 9 : 0;
        blocks.push_back({35 - missed, 0, missed});
    }
    const Bounds bounds = bootstrap(blocks).sensitivity;
    EXPECT_NEAR(bounds.low.value(), 0.94786, 0.003); // bootstrap, by percentiles, with other random numbers
    EXPECT_NEAR(bounds.high.value(), 0.98571, 0.003);
}

TEST(Reliability, TheSignedRankTestIsSciPys) {
    const SignedRanks exact = wilcoxon({1.5, -0.5, 2.2, 3.1, -1.1, 4, 0.7, 2.9, 5, 0.2}); // wilcoxon
    EXPECT_EQ(exact.statistic, 6);
    EXPECT_EQ(exact.p, 0.02734375);
    std::vector<double> tied;
    for (int i = 0; i < 80; ++i)
        tied.push_back(i * 7 % 11 - 4);
    EXPECT_NEAR(wilcoxon(tied).p.value(), 0.01219151004275353, 1e-12);
    EXPECT_EQ(wilcoxon({0, 0}).p, std::nullopt);
}

TEST(Reliability, AGroupIsScoredOnTheBeatsThatAllHave) {
    std::vector<std::vector<Beat>> beats(3);
    Index at = 0;
    for (const auto& [votes, count] : {std::pair{0, 11}, {1, 4}, {2, 7}, {3, 23}})
        for (int i = 0; i < count; ++i, at += 80 + i % 3)
            for (int rater = 0; rater < 3; ++rater)
                beats[rater].push_back(beatAt(-1, at, rater < votes ? at + 20 : -1));
    beats[0].push_back(beatAt(-1, at));
    const Statistics figures = groupStatistics(
        {{.beats = BeatList(beats[0])}, {.beats = BeatList(beats[1])}, {.beats = BeatList(beats[2])}},
        channelOf(std::vector<double>(at + 1), 100), {}, {});
    EXPECT_EQ(valueOf(figures, "common_beats"), 45);
    EXPECT_NEAR(valueOf(figures, "notch_fleiss_kappa").value(), 0.6443965517241381, 1e-12);
    EXPECT_NEAR(valueOf(figures, "interval_icc").value(), 1, 1e-12);
}

} // namespace
} // namespace plethora::test
