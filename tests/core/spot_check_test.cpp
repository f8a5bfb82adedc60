#include "core/edits/checked_time.h"
#include "core/edits/point_edits.h"
#include "core/edits/span_edits.h"
#include "core/review/review.h"
#include "core/review/spot_check.h"
#include "core/stats/confidence.h"
#include "tests/support/support.h"

#include <random>

namespace plethora::test {
namespace {

using Limit = double (*)(Index, Index, double);

Index windowsFor(double target, Index wrong) {
    Index windows = wrong;
    while (anytimeUpperLimit(wrong, windows, 0.05) > target)
        ++windows;
    return windows;
}

/// The share of runs in which a rater, who goes on for up to 1,000 windows, is at some time told that the share of
/// wrong ones is less than it is.
double shareMisled(Limit limit, double trueShare) {
    constexpr Index windows = 1000;
    constexpr int runs = 4000;
    std::vector<Index> mostWrong(windows + 1, -1); // with which the bound is still under the truth
    for (Index n = 1; n <= windows; ++n)
        for (mostWrong[n] = mostWrong[n - 1]; limit(mostWrong[n] + 1, n, 0.05) < trueShare;)
            ++mostWrong[n];
    std::mt19937 random(1);
    int misled = 0;
    for (int run = 0; run < runs; ++run) {
        Index wrong = 0;
        Index n = 0;
        while (n < windows && wrong > mostWrong[n]) {
            wrong += static_cast<double>(random()) < trueShare * std::mt19937::max() ? 1 : 0;
            ++n;
        }
        misled += wrong <= mostWrong[n] ? 1 : 0;
    }
    return static_cast<double>(misled) / runs;
}

TEST(SpotBound, CostsWhatTheManualSays) {
    EXPECT_EQ(windowsFor(0.05, 0), 68);
    EXPECT_EQ(windowsFor(0.05, 1), 153);
    EXPECT_EQ(windowsFor(0.01, 0), 343);
}

TEST(SpotBound, HoldsWheneverTheRaterStops) {
    EXPECT_GT(shareMisled(upperLimit, 0.05), 0.2);
    for (const double share : {0.01, 0.05, 0.2}) {
        const double misled = shareMisled(anytimeUpperLimit, share);
        std::cout << "With " << share << " of the windows wrong, " << misled << " of the runs mislead.\n";
        EXPECT_LE(misled, 0.05) << share;
    }
}

/// 2,000 windows with a beat each second.
struct SpotChecking : testing::Test {
    Channel signal = channelOf(std::vector<double>(1000000), 100);
    Review review;

    SpotChecking() {
        std::vector<Index> peaks;
        for (Index peak = 50; peak < signal.length(); peak += 100)
            peaks.push_back(peak);
        const Layer original = layerOfPeaks(peaks);
        review.startLayer("rater", "rater", &original);
    }
    const Layer& layer() const { return review.layers().front(); }
    void edit(const Change& change) { review.edit("rater", change); }
    SpotSample sample(PointScope points = PointScope::Peaks) const {
        return spotSampleOf(layer(), signal, {}, review.log(), points, 1);
    }
    Span judge(SpotVerdict verdict, int count = 1) {
        const std::vector<Span> windows = sample().next;
        for (const Span window : std::span(windows).first(count))
            edit(judgeSpot(layer(), window, verdict, 1, PointScope::Peaks, CheckMethod::Gallery));
        return windows.front();
    }
    void deleteBeatIn(Span window) { edit(deleteBeat(layer(), layer().beats.lowerBound(window.begin))); }
};

TEST_F(SpotChecking, SaysTheCostBeforehandAndMeetsIt) {
    EXPECT_EQ(sample().bound(), std::nullopt);
    EXPECT_EQ(sample().windowsNeeded(0.05, 0), 68);
    EXPECT_GT(sample().windowsNeeded(0.05, 0.02), 150);
    judge(SpotVerdict::Right, 67);
    EXPECT_GT(sample().bound(), 0.05);
    judge(SpotVerdict::Right);
    EXPECT_LE(sample().bound(), 0.05);
    EXPECT_EQ(sample(PointScope::All).bound(), std::nullopt);
}

TEST_F(SpotChecking, AWrongWindowIsNotCheckedUntilItIsMendedAndStillCounts) {
    const Span window = judge(SpotVerdict::Wrong);
    EXPECT_THAT(layer().checked, testing::IsEmpty());
    deleteBeatIn(window);
    edit(markChecked(layer(), window));
    judge(SpotVerdict::Mended);
    EXPECT_EQ(sample().wrong, 2);
    EXPECT_EQ(sample().windows, 2);
}

TEST_F(SpotChecking, AnEditInAWindowThatWasRightMakesItWrongUntilItIsUndone) {
    deleteBeatIn(judge(SpotVerdict::Right, 68));
    EXPECT_EQ(sample().wrong, 1);
    EXPECT_GT(sample().bound(), 0.05);
    review.undo("rater");
    EXPECT_LE(sample().bound(), 0.05);
}

TEST_F(SpotChecking, EditsInUnseenTimeWidenTheBound) {
    judge(SpotVerdict::Right, 68);
    const double before = sample().bound().value();
    edit(deleteBeats(layer(), {0, signal.length() / 2}));
    EXPECT_GT(sample().bound(), before + 0.45);
}

TEST_F(SpotChecking, UncheckingAWindowEndsTheSampleThere) {
    judge(SpotVerdict::Right, 10);
    const Span eleventh = judge(SpotVerdict::Right, 58);
    edit(markUnchecked(layer(), SpanSet({eleventh})));
    EXPECT_EQ(sample().windows, 10);
    EXPECT_EQ(sample().next.front(), eleventh);
}

TEST_F(SpotChecking, DrawsNoWindowFromTimeThatIsSetAside) {
    edit(addArtifact({0, 900000}, "motion"));
    EXPECT_EQ(sample().keptWindows, 200);
    EXPECT_EQ(std::ranges::min(sample().next), (Span{900000, 900500}));
}

} // namespace
} // namespace plethora::test
