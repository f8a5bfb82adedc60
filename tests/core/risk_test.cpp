// The model behind `consensus` and `quality`, and the time that is set aside by it.

#include "core/detect/risk/model.h"
#include "core/detect/risk/set_aside.h"
#include "core/signal/dead_spans.h"
#include "core/signal/kernels.h"
#include "tests/core/running.h"
#include "tests/evaluation/synthetic_run.h"

#include <random>

namespace plethora::test {
namespace {

std::vector<double> whiteNoise(Index count, unsigned seed = 1) {
    std::mt19937 random(seed);
    std::normal_distribution normal;
    std::vector<double> values(count);
    std::ranges::generate(values, [&] { return normal(random); });
    return values;
}

Channel withThreeBadStretches() {
    std::vector<double> values = samplesOf(synthesize({.durationS = 180, .motion = {{30, 45}, {120, 124}}}));
    std::fill(values.begin() + 10000, values.begin() + 10600, 0.3);
    return channelOf(values, 125);
}

TEST(Risk, ADenseLayerIsTheNaiveSum) {
    constexpr std::size_t rows = 16;
    constexpr std::size_t depth = 5;
    constexpr std::size_t width = 24;
    const auto floats = [](std::size_t count, unsigned seed) {
        const std::vector<double> values = whiteNoise(static_cast<Index>(count), seed);
        return std::vector<float>(values.begin(), values.end());
    };
    const auto in = floats((rows + 4) * depth, 1);
    const auto weights = floats(3 * depth * width, 2);
    const auto biases = floats(width, 3);
    const auto added = floats(rows * width, 4);
    std::vector<float> out(rows * width);
    applyDense({weights, biases, depth, 2 * depth, true}, in.data(), added.data(), out.data(), rows);
    for (std::size_t i = 0; i < out.size(); ++i) {
        double sum = biases[i % width];
        for (std::size_t k = 0; k < 3 * depth; ++k)
            sum += in[(i / width + 2 * (k / depth)) * depth + k % depth] * weights[k * width + i % width];
        ASSERT_NEAR(out[i], std::max(sum, 0.0) + added[i], 1e-4) << i;
    }
}

TEST(Risk, AModelOfAnotherSizeIsRefused) {
    for (const std::size_t count : {0, 1000, 1000000})
        EXPECT_THROW(risk::Model{std::vector<std::int16_t>(count)}, std::invalid_argument) << count;
}

TEST(Risk, NoiseAndADeadSensorHaveNoBeatsAndSaySo) {
    std::vector<double> ripple = whiteNoise(15000);
    for (std::size_t i = 0; i < ripple.size(); ++i)
        ripple[i] = 2000 + 9.0 * static_cast<double>(i % 2) + std::round(0.4 * ripple[i]);
    for (const Channel& signal : {channelOf(whiteNoise(1500), 25), channelOf(whiteNoise(7500), 125),
                                  channelOf(whiteNoise(60000), 1000), channelOf(ripple, 250)}) {
        const Layer layer = run("quality", signal);
        EXPECT_TRUE(layer.beats.empty()) << signal.rateHz;
        EXPECT_THAT(layer.artifacts, testing::ElementsAre(Artifact{signal.whole(), "no pulse"})) << signal.rateHz;
    }
}

TEST(Risk, ABurstOfTwoSecondsCostsAtMostFive) {
    for (const unsigned seed : {1, 2, 3}) {
        std::vector<double> values = samplesOf(synthesize({.noise = 0.02, .seed = seed}));
        const Span burst{3600, 3850};
        const std::vector<double> noise = whiteNoise(burst.length(), seed);
        for (Index i = 0; i < burst.length(); ++i)
            values[burst.begin + i] += noise[i];
        const std::vector<Artifact> found = run("quality", channelOf(values, 125)).artifacts;
        ASSERT_EQ(found.size(), 1) << seed;
        EXPECT_EQ(found[0].span.clippedTo(burst.widened(-25)), burst.widened(-25)) << seed;
        EXPECT_LE(found[0].span.length(), 5 * 125) << seed;
    }
}

TEST(Risk, DropoutsMakeNoBeatsAndNoArtifacts) {
    const Recording recording = synthesize({});
    std::vector<double> values = samplesOf(recording);
    for (double& value : values)
        value = 50000 + 500 * value;
    EXPECT_EQ(bridgeDropouts(values, 0, 125), 0);
    for (std::size_t i = 40; i < values.size(); i += i < 3000 ? 53 : 911)
        values[i] = 0;
    const Layer layer = run("quality", channelOf(values, 125));
    EXPECT_EQ(score(recording, layer).counts.f1(), 1);
    EXPECT_TRUE(layer.artifacts.empty());
}

TEST(Risk, ALateDicroticWaveIsNoBeat) {
    std::vector<double> values = whiteNoise(6000);
    const auto bell = [](double t, double width) { return std::exp(-0.5 * t * t / width / width); };
    for (std::size_t i = 0; i < values.size(); ++i) {
        const double t = std::fmod(static_cast<double>(i) / 100, 1.25) - 0.3;
        values[i] = 0.01 * values[i] + bell(t, t < 0 ? 0.06 : 0.1) + 0.4 * bell(t - 0.55, 0.08);
    }
    EXPECT_EQ(run("consensus", channelOf(values, 100)).beats.size(), 48);
}

TEST(Risk, NoPointIsObservedInTimeThatIsSetAside) {
    const Channel signal = withThreeBadStretches();
    const SpanSet bad(run("quality", signal).artifactSpans());
    Index inside = 0;
    for (const Beat& beat : run("consensus", signal).beats.all()) {
        for (const Point& point : beat.points)
            EXPECT_FALSE(point.state() == PointState::Observed && bad.contains(point.position()));
        if (beat[PointKind::Peak].state() == PointState::Inferred) {
            EXPECT_FALSE(beat[PointKind::Notch].placed() || beat[PointKind::Diastolic].placed());
        }
        inside += bad.contains(beat.anchor()) ? 1 : 0;
    }
    EXPECT_GT(inside, 10);
}

TEST(Risk, ErrorsAreExpectedWhereTheSignalIsBad) {
    const Layer layer = run("consensus", withThreeBadStretches());
    const SpanSet bad(spansOf(setAside(layer, defaultStrictness)));
    EXPECT_LT(expectedErrors(layer, bad), 1);
    EXPECT_GT(expectedErrors(layer, {}), 3);
    EXPECT_TRUE(std::ranges::is_sorted(layer.possibleBeats, {}, &PossibleBeat::position));
    const auto likeliest = std::ranges::max_element(layer.possibleBeats, {}, &PossibleBeat::probability);
    ASSERT_NE(likeliest, layer.possibleBeats.end());
    EXPECT_TRUE(bad.contains(likeliest->position));
}

TEST(Risk, WeakestMovesTheLimitOfMarking) {
    const auto countWith = [](double weakest) {
        return run("consensus", withThreeBadStretches(), {{"weakest", weakest}}).beats.size();
    };
    EXPECT_GT(countWith(0.02), countWith(0.15));
    EXPECT_GT(countWith(0.15), countWith(1));
}

TEST(Risk, MovementChannelsKeepTheBeatsOffTheStepsAndKeyTheCache) {
    const evaluation::RunScript script{.movement = 1.5, .noise = 0.2};
    const evaluation::SyntheticRun wrist = evaluation::synthesizeRun(script);
    plethora::Run task{
        .algorithm = *findAlgorithm("consensus"), .signal = wrist.pulse, .cache = std::make_shared<ResultCache>()};
    const auto shareOnPulse = [&](const Layer& layer) {
        const auto isOnPulse = [&](const Beat& beat) {
            return std::abs(std::remainder(script.cyclesAt(task.signal.seconds(beat.anchor())), 1)) < 0.25;
        };
        return static_cast<double>(std::ranges::count_if(layer.beats.all(), isOnPulse)) /
               std::max(script.cyclesAt(script.durationS), static_cast<double>(layer.beats.size()));
    };
    EXPECT_LT(shareOnPulse(task.whole()), 0.8);
    task.motion = wrist.motion;
    task.motion[0].name = "steps";
    EXPECT_GT(shareOnPulse(task.whole()), 0.9);
}

TEST(SetAside, GrowsWithTheStrictnessAndIsQualitysAtItsDefault) {
    const Channel signal = withThreeBadStretches();
    const Layer quality = run("quality", signal);
    EXPECT_EQ(setAside(quality, defaultStrictness), quality.artifacts);
    EXPECT_EQ(setAside(run("consensus", signal), defaultStrictness), quality.artifacts);
    EXPECT_EQ(quality.artifacts.size(), 3);
    EXPECT_THAT(setAside(quality, 0), testing::ElementsAre(testing::Field(&Artifact::label, "flat line")));
    SpanSet before;
    for (int percent = 0; percent <= 100; ++percent) {
        const std::vector<Span> spans = spansOf(setAside(quality, percent / 100.0));
        const SpanSet now(spans);
        ASSERT_EQ(now.spans(), spans) << percent;
        ASSERT_EQ((before - now).totalLength(), 0) << percent;
        before = now;
    }
    EXPECT_GT(before.totalLength(), SpanSet(quality.artifactSpans()).totalLength());
}

TEST(SetAside, FollowsTheParametersOfQuality) {
    const auto lengthWith = [](double threshold) {
        return SpanSet(run("quality", withThreeBadStretches(), {{"threshold", threshold}}).artifactSpans())
            .totalLength();
    };
    EXPECT_GT(lengthWith(0.01), lengthWith(0.99));
}

TEST(SetAside, ALayerWithoutGradesKeepsItsArtifacts) {
    const Layer layer{.artifacts = {{{5, 9}, "cough"}}};
    EXPECT_EQ(setAside(layer, 0.9), layer.artifacts);
}

} // namespace
} // namespace plethora::test
