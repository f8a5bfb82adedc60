#include "core/detect/registry.h"
#include "core/stats/agreement.h"
#include "tests/support/support.h"

namespace plethora::test {
namespace {

Layer run(const std::string& id, const Channel& signal, const Parameters& changes = {}) {
    return plethora::Run{*findAlgorithm(id), signal, changes}.whole();
}

Agreement score(const Recording& recording, const Layer& found, PointKind kind = PointKind::Peak,
                double toleranceMs = 50) {
    const Channel& signal = recording.channels[0];
    return compareLayers(recording.labels.at(0), found, signal.rateHz, findGaps(signal), {kind, toleranceMs});
}

std::vector<double> samplesOf(const Recording& recording) {
    return recording.channels[0].read(recording.channels[0].whole());
}

/// Those that are meant to find every beat.
std::vector<std::string> pulseDetectors() {
    std::vector<std::string> ids;
    for (const Algorithm& algorithm : algorithms())
        if (algorithm.gives("peak") && algorithm.input == Input::Pulse && algorithm.id != "extrema-gated")
            ids.push_back(algorithm.id);
    return ids;
}

/// A pulse that every method should manage: little noise, and no dicrotic wave to mistake for a beat.
Script plain(double durationS = 60, double rateHz = 125) {
    return {.durationS = durationS, .rateHz = rateHz, .dicroticWave = 0.1, .noise = 0.0005};
}

class EveryDetector : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Detect, EveryDetector, testing::ValuesIn(pulseDetectors()), [](const auto& tested) {
    std::string name = tested.param;
    std::ranges::replace(name, '-', '_');
    return name;
});

TEST_P(EveryDetector, WorksAtAnyRate) {
    for (const double rate : {25.0, 62.5, 124.945, 300.0, 2000.0}) {
        const Recording recording = synthesize(plain(60, rate));
        EXPECT_GE(score(recording, run(GetParam(), recording.channels[0])).f1(), 0.97) << rate << " Hz";
    }
}

TEST_P(EveryDetector, IgnoresScaleAndOffset) {
    const Recording recording = synthesize(plain());
    const auto expected = run(GetParam(), recording.channels[0]).beats.positions(PointKind::Peak);
    ASSERT_GT(expected.size(), 60);
    for (const auto& [scale, offset] : {std::pair{1e-6, 0.0}, std::pair{1.0, 2e6}, std::pair{1e6, -2e6}}) {
        std::vector<double> values = samplesOf(recording);
        for (double& value : values)
            value = value * scale + offset;
        EXPECT_EQ(run(GetParam(), channelOf(values, 125)).beats.positions(PointKind::Peak), expected);
    }
}

TEST_P(EveryDetector, FindsNothingInAGapOrOnAFlatLineAndResumes) {
    const Recording recording = synthesize(plain(90));
    const Span dead{3000, 6000};
    for (const double filler : {missingValue, 0.4}) {
        std::vector<double> values = samplesOf(recording);
        std::fill(values.begin() + dead.begin, values.begin() + dead.end, filler);
        const Layer found = run(GetParam(), channelOf(values, 125));
        EXPECT_TRUE(found.beats.indicesTouching(dead).empty());
        for (const Index missed : score(recording, found).falseNegatives)
            EXPECT_TRUE(dead.widened(220).contains(missed) || missed < 125) << missed;
    }
}

TEST_P(EveryDetector, CopesWithNextToNothing) {
    for (const std::vector<double>& values :
         {std::vector<double>{1}, {1, 2, 1}, {missingValue, 1}, std::vector<double>(999, 7.0)})
        EXPECT_TRUE(run(GetParam(), channelOf(values, 125)).beats.empty());
}

TEST_P(EveryDetector, FindsInChunksWhatItFindsWhole) {
    const Channel signal = synthesize(plain(400)).channels[0];
    const Algorithm& algorithm = *findAlgorithm(GetParam());
    const Parameters parameters = resolveParameters(algorithm, {});
    Progress progress;
    std::vector<Beat> pieces;
    for (Index begin = 0; begin < signal.length(); begin += 7001) {
        const auto beats =
            algorithm.run({signal, Span{begin, begin + 7001}.clippedTo(signal.whole()), parameters, progress})
                .beats;
        pieces.insert(pieces.end(), beats.begin(), beats.end());
    }
    EXPECT_EQ(pieces, run(GetParam(), signal).beats.all());
}

TEST_P(EveryDetector, ReportsProgressAndCanBeCancelled) {
    const Channel signal = synthesize(plain()).channels[0];
    Progress progress;
    const plethora::Run task{*findAlgorithm(GetParam()), signal};
    task.whole(progress);
    EXPECT_EQ(progress.fraction(), 1);
    progress.cancel();
    EXPECT_THROW(task.whole(progress), Cancelled);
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
    EXPECT_LT(score(recording, run("fractal", recording.channels[0], {{"native_rate", 1}})).sensitivity(), 0.5);
}

TEST(Extrema, FindsAllFourPointsOfACleanPulse) {
    const Recording recording = synthesize({.rateHz = 250, .noise = 0});
    const Layer found = run("extrema", recording.channels[0]);
    for (const PointKind kind : pointKinds)
        EXPECT_GE(score(recording, found, kind, 4).f1(), 0.98) << nameOf(kind);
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
