// The targets for the figures of docs/accuracy.md, on the public data sets.

#include "core/signal/descriptive.h"
#include "tests/evaluation/evaluation.h"
#include "tests/support/support.h"

namespace plethora::test {
namespace {

using namespace evaluation;

TEST(Accuracy, PeaksOnCapnoBase) {
    REQUIRE_SHARED("data/capnobase");
    const Cases cases = loadCapnoBase(shared(""));
    const double consensus = peakCounts(cases, "consensus").f1().value();
    EXPECT_GE(consensus, 0.9997);
    for (const auto& [id, target] : {std::pair{"elgendi", 0.999},
                                     {"msptd", 0.998},
                                     {"vocoder", 0.995},
                                     {"extrema", 0.975},
                                     {"fractal", 0.9},
                                     {"pan-tompkins", 0.995},
                                     {"statistical", 0.85}}) {
        const double f1 = peakCounts(cases, id).f1().value();
        EXPECT_GE(f1, target) << id;
        EXPECT_GE(consensus, f1) << id;
    }
    EXPECT_GE(peakCounts(loadCapnoBase(shared(""), "ecg"), "ecg").f1(), 0.998);
}

TEST(Accuracy, RatesAreAsGoodAsThePapers) {
    REQUIRE_SHARED("papers");
    const RateTable ours = rateErrors(loadCapnoBase(shared("")), false);
    const RateTable paper = publishedRateErrors(shared(""), false, ours);
    ASSERT_EQ(paper.size(), ours.size());
    for (std::size_t method = 0; method < rateMethods.size(); ++method)
        EXPECT_LE(meanOf(ours, method), meanOf(paper, method) + 0.5) << rateMethods.at(method);
}

TEST(Accuracy, TheArchetypesRateStandsUpToNoise) {
    REQUIRE_SHARED("data/capnobase");
    EXPECT_GE(shareWithin5Bpm(loadCapnoBase(shared("")), "rwa", 0), 0.93);
}

TEST(Accuracy, ContourPointsOnPpgBp) {
    REQUIRE_SHARED("data/ppg-bp");
    const ContourErrors errors = consensusOnPpgBp(shared(""));
    for (const auto& [kind, target] :
         {std::pair{PointKind::Onset, 10.0}, {PointKind::Peak, 9.4}, {PointKind::Notch, 11.0}}) {
        EXPECT_GE(errors.at(kind).found(), 0.95) << nameOf(kind);
        EXPECT_LT(rootMeanSquare(errors.at(kind).ms), target) << nameOf(kind);
    }
    EXPECT_LT(mean(statisticalOnPpgBp(shared(""), true).at(PointKind::Notch).shares),
              mean(statisticalOnPpgBp(shared(""), false).at(PointKind::Notch).shares));
}

TEST(Accuracy, DiastolicPeakOnSyntheticPulses) {
    const DiastolicResult result = diastolicOnSynthetic(0.02);
    EXPECT_GT(result.without, 1000);
    EXPECT_EQ(result.falselyObserved, 0);
    EXPECT_GE(static_cast<double>(result.within10Ms), 0.998 * static_cast<double>(result.maxima));
}

TEST(Accuracy, TheQueueShowsErrorsEarly) {
    REQUIRE_SHARED("data/capnobase");
    const Cases cases = loadCapnoBase(shared(""));
    EXPECT_GE(queueOnSeededFaults(cases, 1).share(), 0.95);
    EXPECT_GE(queueOnRealErrors(cases, "vocoder").share(), 0.95);
}

TEST(Accuracy, TheAnnotatorsOfPpgBpAre3To4MsApart) {
    REQUIRE_SHARED("data/ppg-bp");
    for (const PointKind kind : {PointKind::Onset, PointKind::Peak, PointKind::Notch})
        EXPECT_NEAR(annotatorsApartOnPpgBp(shared(""), kind), 3.5, 0.5) << nameOf(kind);
}

TEST(Accuracy, QualityAndPolarity) {
    REQUIRE_SHARED("data");
    const Flagging flagging = qualityOnCapnoBase(loadCapnoBase(shared("")));
    EXPECT_GE(5 * flagging.touched, 4 * flagging.labelled);
    EXPECT_LE(flagging.shareOfTime, 0.03);
    const Polarity polarity = polarityOnFingers(shared(""));
    EXPECT_EQ(polarity.warnedUpright, 0);
    EXPECT_GE(polarity.warnedTurned, polarity.recordings - 1);
}

} // namespace
} // namespace plethora::test
