// What must hold for every algorithm: the faults that users of other tools report.

#include "core/signal/descriptive.h"
#include "core/stats/rate.h"
#include "tests/core/running.h"

#include <random>

namespace plethora::test {
namespace {

/// With `detectorsOnly`, those that are meant to find every beat of the pulse.
std::vector<std::string> idsOf(bool detectorsOnly) {
    std::vector<std::string> ids;
    for (const Algorithm& algorithm : algorithms())
        if (!detectorsOnly ||
            (algorithm.gives("peak") && algorithm.input == Input::Pulse && algorithm.id != "extrema-gated"))
            ids.push_back(algorithm.id);
    return ids;
}

std::string testName(const testing::TestParamInfo<std::string>& tested) {
    std::string name = tested.param;
    std::ranges::replace(name, '-', '_');
    return name;
}

class EveryDetector : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Detect, EveryDetector, testing::ValuesIn(idsOf(true)), testName);

TEST_P(EveryDetector, WorksAtAnyRate) {
    for (const double rate : {25.0, 62.5, 124.945, 300.0, 2000.0}) {
        const Recording recording = synthesize(plain(60, rate));
        EXPECT_GE(score(recording, run(GetParam(), recording.channels[0])).counts.f1(), 0.97) << rate << " Hz";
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

TEST_P(EveryDetector, OneHugeSpikeHidesNoOtherBeat) {
    const Recording recording = synthesize(plain());
    for (const Index length : {1, 10, 100}) {
        std::vector<double> values = samplesOf(recording);
        const Span spike{3000, 3000 + length};
        std::fill_n(values.begin() + spike.begin, length, length == 10 ? -1e6 : 1e6);
        const Agreement agreement = score(recording, run(GetParam(), channelOf(values, 125)));
        for (const Index missed : agreement.falseNegatives)
            EXPECT_TRUE(spike.widened(length + 60).contains(missed)) << missed << " with a spike of " << length;
        EXPECT_LE(agreement.falsePositives.size(), 2);
    }
}

TEST_P(EveryDetector, FindsTheFirstAndLastBeatsAndThoseOfTwoSeconds) {
    for (const double durationS : {2.0, 30.0}) {
        const Recording recording = synthesize(plain(durationS));
        ASSERT_GE(recording.labels.at(0).beats.size(), 2);
        EXPECT_THAT(score(recording, run(GetParam(), recording.channels[0])).falseNegatives, testing::IsEmpty())
            << durationS;
    }
}

class EveryAlgorithm : public EveryDetector {
public:
    Recording recording =
        synthesize({.durationS = 400, .dicroticWave = 0.2, .motion = {{100, 110}}, .gaps = {{200, 205}}});
    plethora::Run task{*findAlgorithm(GetParam()), recording.channels[0], {}, recording.channels[1]};
};

INSTANTIATE_TEST_SUITE_P(Detect, EveryAlgorithm, testing::ValuesIn(idsOf(false)), testName);

TEST_P(EveryAlgorithm, CopesWithNextToNothing) {
    for (const std::vector<double>& values :
         {std::vector<double>{1}, {1, 2, 1}, {missingValue, 1}, std::vector<double>(999, 7.0)}) {
        task.ecg = task.signal = channelOf(values, 125);
        const Layer layer = task.whole();
        EXPECT_TRUE(layer.beats.empty());
        EXPECT_TRUE(layer.rate.empty());
    }
}

TEST_P(EveryAlgorithm, KeepsItsPointsInOrderOnAnyNoise) {
    std::mt19937 random(3);
    for (const double rateHz : {17.0, 25.0, 100.0, 333.0}) {
        std::vector<double> values;
        while (values.size() < 20000) { // random walks, steps and gaps, of any length
            const auto kind = random() % 8;
            for (auto count = random() % (1U << random() % 12); count > 0; --count)
                values.push_back(kind == 0 ? missingValue
                                 : kind == 1
                                     ? 5
                                     : static_cast<double>(random() % (kind * kind)) +
                                           (kind > 4 ? 20 * std::sin(static_cast<double>(count * kind) / 30) : 0));
        }
        task.ecg = task.signal = channelOf(values, rateHz);
        for (const Beat& beat : task.whole().beats.all())
            for (const Point& point : beat.points)
                ASSERT_TRUE(!point.placed() || !std::isnan(task.signal.at(point.position())));
    }
}

TEST_P(EveryAlgorithm, FindsInChunksWhatItFindsWhole) {
    const Layer whole = task.whole();
    Progress progress;
    Findings pieces;
    for (Index begin = 0; begin < task.signal.length(); begin += 7001) {
        const Layer piece = task.over(Span{begin, begin + 7001}.clippedTo(task.signal.whole()), progress);
        std::ranges::copy(piece.beats.all(), std::back_inserter(pieces.beats));
        std::ranges::copy(piece.artifacts, std::back_inserter(pieces.artifacts));
        std::ranges::copy(piece.rate, std::back_inserter(pieces.rate));
    }
    EXPECT_EQ(pieces.beats, whole.beats.all());
    EXPECT_EQ(SpanSet(Layer{.artifacts = pieces.artifacts}.artifactSpans()).spans(),
              SpanSet(whole.artifactSpans()).spans());
    ASSERT_EQ(pieces.rate.size(), whole.rate.size());
    for (std::size_t i = 0; i < whole.rate.size(); ++i)
        ASSERT_NEAR(pieces.rate[i].bpm, whole.rate[i].bpm, 0.05) << "at " << whole.rate[i].timeS << " s";
    EXPECT_GT(whole.beats.size() + std::ssize(whole.rate), 350);
}

TEST_P(EveryAlgorithm, GivesTheRateAndNoneInAGap) {
    const std::vector<double> rate = ratePerSecond(task.whole(), task.signal, findGaps(task.signal));
    const double tolerance = GetParam() == "fractal" ? 70 : 3; // it counts dicrotic waves
    EXPECT_NEAR(median({rate.begin() + 280, rate.end()}), 70, tolerance);
    EXPECT_EQ(std::isnan(rate[203]), GetParam() != "ecg");
}

TEST_P(EveryAlgorithm, ReportsProgressAndCanBeCancelled) {
    Progress progress;
    task.whole(progress);
    EXPECT_EQ(progress.fraction(), 1);
    progress.cancel();
    EXPECT_THROW(task.whole(progress), Cancelled);
}

} // namespace
} // namespace plethora::test
