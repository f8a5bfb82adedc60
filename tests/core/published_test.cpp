#include "core/detect/published/contour_model.h"
#include "core/review/wording.h"
#include "tests/core/running.h"

namespace plethora::test {
namespace {

TEST(Vocoder, CarriesItsLoopAcrossChunks) {
    const auto peaksAt = [](double rateHz) {
        const Channel signal =
            synthesize({.durationS = 600, .rateHz = rateHz, .noise = 0, .faster = {{100, 200}}}).channels[0];
        return run("vocoder", signal).beats.size();
    };
    EXPECT_EQ(peaksAt(1500), peaksAt(150)); // two chunks, and one
}

TEST(Fractal, NeedsTenRisesInARow) {
    const auto peaksAfter = [](int rises) {
        std::vector<double> values;
        for (int i = 0; i < 40; ++i)
            values.push_back(-i);
        for (int i = 0; i < rises; ++i)
            values.push_back(values.back() + 1);
        values.insert(values.end(), {-50, -60});
        return run("fractal", channelOf(values, 125)).beats.positions(PointKind::Peak);
    };
    EXPECT_THAT(peaksAfter(9), testing::IsEmpty());
    EXPECT_THAT(peaksAfter(10), testing::ElementsAre(49));
}

TEST(Fractal, LosesBeatsAtALowNativeRate) {
    const Recording recording = synthesize(plain(60, 40));
    EXPECT_LT(score(recording, run("fractal", recording.channels[0], {{"native_rate", 1}})).counts.sensitivity(),
              0.5);
}

TEST(Extrema, FindsAllFourPointsOfACleanPulse) {
    const Recording recording = synthesize({.rateHz = 250, .noise = 0});
    const Layer found = run("extrema", recording.channels[0]);
    for (const PointKind kind : pointKinds)
        EXPECT_GE(score(recording, found, kind, 4).counts.f1(), 0.98) << nameOf(kind);
    EXPECT_EQ(found.beats[5][PointKind::Notch].state(), PointState::Observed);
}

TEST(Extrema, InfersTheNotchAtTwoThirdsAndTheDiastolicPointAtHalf) {
    std::vector<double> values;
    for (int i = 0; i < 800; ++i)
        values.push_back(i % 80 < 20 ? 3 * (i % 80) : 80 - i % 80);
    const Beat beat = run("extrema", channelOf(values, 100)).beats[2];
    Beat expected = beatAt(160, 180);
    expected[PointKind::Notch] = {200, PointState::Inferred, Origin::Algorithm};
    expected[PointKind::Diastolic] = {210, PointState::Inferred, Origin::Algorithm};
    EXPECT_EQ(beat, expected);
}

TEST(Extrema, TakesTheLastMinimumAsTheOnsetNotTheLowest) {
    std::vector<double> values;
    for (int beat = 0; beat < 12; ++beat)
        values.insert(values.end(), {1, 5, 10, 5, 0, 0.7, 1.4, 1.3, 1.2, 1.1});
    EXPECT_EQ(run("extrema", channelOf(values, 10)).beats[3], beatAt(30, 32, 34, 36));
}

TEST(Elgendi, FailsWithAReasonWhereItsBandDoesNotFit) {
    EXPECT_THAT([] { run("elgendi", synthesize(plain(20, 12)).channels[0]); },
                testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr("above 16 Hz")));
}

TEST(ExtremaGated, DropsOnlyTheBeatOfUnusualHeight) {
    const Recording recording = synthesize({.breathing = 0, .prematureS = {20}});
    const Agreement agreement = score(recording, run("extrema-gated", recording.channels[0]));
    ASSERT_EQ(agreement.falseNegatives.size(), 1);
    EXPECT_NEAR(recording.channels[0].seconds(agreement.falseNegatives[0]), 20.3, 0.5);
}

TEST(Vocoder, LocksFromFiftyBeatsAMinuteWithoutARunIn) {
    const Layer layer =
        run("vocoder-frequency", synthesize({.durationS = 120, .bpm = 110, .dicroticWave = 0.1}).channels[0],
            {{"run_in", 0}});
    EXPECT_NEAR(layer.rate.front().bpm, 50, 1);
    EXPECT_NEAR(layer.rate.back().bpm, 110, 3);
}

TEST(Fft, GivesTheNearestBinAboveItsFloor) {
    std::vector<double> values(6000);
    for (int i = 0; i < 6000; ++i)
        values[i] = 5 * std::sin(6.283185 * 0.2 * i / 100) + std::sin(6.283185 * 1.305 * i / 100);
    EXPECT_DOUBLE_EQ(run("fft", channelOf(values, 100)).rate.back().bpm, 78);
}

TEST(Ecg, ReadsTheEcgAtItsOwnRateAndGivesThePulsesPositions) {
    const Script script{.prematureS = {10, 30}};
    Script fast = script;
    fast.rateHz = 500;
    const Recording recording = synthesize(script);
    const Layer found =
        plethora::Run{*findAlgorithm("ecg"), recording.channels[0], {}, synthesize(fast).channels[1]}.whole();
    EXPECT_EQ(
        compareLayers(recording.labels.at(1), found, recording.channels[0], {}, {.toleranceMs = 10}).counts.f1(),
        1);
    EXPECT_THROW(run("ecg", recording.channels[0]), std::invalid_argument);
}

TEST(Statistical, ThePapersTableGivesItsHistograms) {
    const auto delaysMs = [](int order) {
        std::vector<long> delays;
        for (const PointModel& point : publishedModel(order).points)
            delays.push_back(std::lround(1000 * point.delayS(0.8)));
        return delays;
    };
    EXPECT_THAT(delaysMs(3), testing::ElementsAre(138, 328, 384));
    EXPECT_THAT(delaysMs(1), testing::ElementsAre(133, 323, 377));
}

TEST(Statistical, AFitRecoversAPolynomialAndItsSigma) {
    const PointModel truth{{0.05, 0.4, -0.2, 0.05}};
    Observations observations;
    for (int i = 0; i < 200; ++i) {
        const double cycleS = 0.5 + 0.005 * std::floor(i / 2.0);
        observations[1].push_back({cycleS, truth.delayS(cycleS) + (i % 2 == 0 ? 0.01 : -0.01)});
        observations[2].push_back({0.8, 0.4});
    }
    const ContourModel model =
        modelFrom(resolveParameters(*findAlgorithm("statistical"), parametersOf(fitModel(observations, 3))));
    EXPECT_THAT(model.points[1].coefficients, testing::Pointwise(testing::DoubleNear(1e-6), truth.coefficients));
    EXPECT_NEAR(model.points[1].sigmaS, 0.01, 1e-9);
    EXPECT_NEAR(model.points[2].delayS(2), 0.4, 1e-9) << "cycles of one length carry no slope";
    EXPECT_EQ(model.points[0].coefficients, publishedModel(3).points[0].coefficients);
}

TEST(Statistical, FindsThePointsInGivenCyclesAndFlagsLongOnes) {
    for (const double bpm : {75.0, 45.0}) {
        const Recording recording = synthesize({.rateHz = 250, .bpm = bpm, .noise = 0});
        const Layer found =
            plethora::Run{*findAlgorithm("statistical"), recording.channels[0], {}, {}, recording.labels.at(0)}
                .whole();
        EXPECT_EQ(startedFromText(found.source), "file synthetic truth");
        EXPECT_EQ(found.beats[5][PointKind::Peak].state(), bpm > 55 ? PointState::Observed : PointState::Uncertain);
        if (bpm > 55) {
            EXPECT_GT(score(recording, found, PointKind::Notch, 12).counts.f1(), 0.98);
        }
    }
}

TEST(InnerSignals, ShowWhyAMethodFired) {
    const Channel signal = synthesize(plain()).channels[0];
    const auto inner = [&](const char* id) {
        InnerSignals shown;
        Progress progress;
        plethora::Run{*findAlgorithm(id), signal}.over({1250, 2500}, progress, &shown);
        return shown;
    };
    InnerSignals fractal = inner("fractal");
    InnerSignals elgendi = inner("elgendi");
    const BeatList peaks = run("fractal", signal).beats;
    for (const Beat& beat : peaks.slice(peaks.indicesIn({1260, 2490}))) {
        const Index i = beat.anchor() - 1250;
        EXPECT_GT(fractal.curve("f", 0).values.at(i), fractal.curve("upper threshold", 0).values.at(i));
        EXPECT_GT(elgendi.curve("short mean", 0).values.at(i), elgendi.curve("long mean + offset", 0).values.at(i));
    }
    EXPECT_EQ(fractal.curve("f", 0).timesS.at(0), 10);
    EXPECT_GE(inner("statistical").patches.size(), 30);
    EXPECT_GE(inner("vocoder").patches.size(), 10);
    EXPECT_FALSE(inner("extrema").curve("threshold", 1).values.empty());
    EXPECT_FALSE(inner("consensus").curve("second derivative", 1).values.empty());
}

TEST(Registry, ParametersAreCheckedAndRecorded) {
    const Algorithm& fractal = *findAlgorithm("fractal");
    EXPECT_THROW(resolveParameters(fractal, {{"speed", 1}}), std::invalid_argument);
    EXPECT_THROW(resolveParameters(fractal, {{"threshold", 2}}), std::invalid_argument);
    EXPECT_THROW(resolveParameters(fractal, {{"native_rate", 0.5}}), std::invalid_argument);
    EXPECT_EQ(describe(plethora::Run{fractal, {}, {{"threshold", 0.99}}}.emptyLayer().source),
              "algorithm fractal, version 1 (native_rate=0, threshold=0.99)");
}

} // namespace
} // namespace plethora::test
