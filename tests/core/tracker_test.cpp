#include "core/detect/ours/tracker.h"
#include "core/signal/descriptive.h"
#include "tests/core/running.h"
#include "tests/evaluation/synthetic_run.h"

namespace plethora::test {
namespace {

using evaluation::RunScript;
using evaluation::synthesizeRun;
using evaluation::SyntheticRun;

double meanRateError(const TrackerInput& input, const RunScript& script) {
    const PulseTrack track = trackPulse(input, input.pulse.whole());
    std::vector<double> errors;
    for (int second = 4; second + 4 < script.durationS; ++second)
        errors.push_back(std::abs(track.bpmAt(second) - script.bpmAt(second)));
    return mean(errors);
}

Channel noiseChannel(double durationS, double rateHz) {
    std::mt19937 random(7);
    std::normal_distribution<double> normal;
    std::vector<double> values(std::llround(durationS * rateHz));
    std::ranges::generate(values, [&] { return normal(random); });
    return channelOf(values, rateHz);
}

double uncertainSeconds(const Layer& layer, const Channel& signal) {
    Index length = 0;
    for (const Artifact& uncertain : layer.artifacts)
        length += uncertain.span.length();
    return signal.seconds(length);
}

TEST(Tracker, FollowsThePulseAcrossTheCadenceWithMovementAtAnyRate) {
    for (const double motionRateHz : {15.0, 32.0, 256.0}) {
        const RunScript script{.movement = 6, .motionRateHz = motionRateHz, .seed = 2};
        const SyntheticRun wrist = synthesizeRun(script);
        EXPECT_LT(meanRateError({wrist.pulse, {}, wrist.motion}, script), 0.5) << motionRateHz;
        EXPECT_GT(meanRateError({wrist.pulse}, script), 5) << "the movement is too weak to test anything";
    }
}

TEST(Tracker, TheLayerGetsTheChannelsWithRoles) {
    const RunScript script{.movement = 6};
    const SyntheticRun wrist = synthesizeRun(script);
    const Algorithm& tracker = *findAlgorithm("tracker");
    const Layer withMotion =
        plethora::Run{.algorithm = tracker, .signal = wrist.pulse, .motion = wrist.motion}.whole();
    EXPECT_NEAR(withMotion.rate.at(60).bpm, script.bpmAt(60), 1);
    const Layer withPulse = plethora::Run{.algorithm = tracker,
                                          .signal = noiseChannel(script.durationS, 64),
                                          .furtherPulses = {synthesizeRun({.movement = 0}).pulse}}
                                .whole();
    EXPECT_NEAR(withPulse.rate.at(60).bpm, script.bpmAt(60), 4);
}

TEST(Tracker, NeedsNoMovementChannelWhereThePulseOutweighsTheSteps) {
    const RunScript script{.startBpm = 105, .endBpm = 140, .movement = 0.5};
    EXPECT_LT(meanRateError({synthesizeRun(script).pulse}, script), 0.5);
}

TEST(Tracker, TakesTheRateFromAFurtherPulse) {
    const RunScript script{.movement = 0};
    const Channel lost = noiseChannel(script.durationS, 64);
    const std::vector further{synthesizeRun(script).pulse};
    EXPECT_LT(meanRateError({lost, further}, script), 2); // the phase still follows the first pulse, slowly
}

TEST(Tracker, IsNotMisledByFurtherChannelsThatAreEmptyShortOrNoise) {
    const RunScript script{.movement = 0};
    const Channel pulse = synthesizeRun(script).pulse;
    const std::vector useless{channelOf(std::vector(6000, missingValue), 25), channelOf(std::vector(6000, 3.0), 25),
                              channelOf({1}, 100), noiseChannel(30, 50), noiseChannel(500, 10)};
    EXPECT_LT(meanRateError({pulse, useless, {}}, script), 0.5);
    EXPECT_LT(meanRateError({pulse, {}, useless}, script), 0.5);
}

TEST(Tracker, TakesNoHarmonicOfASlowPulse) {
    for (const double bpm : {33, 42, 52, 65}) {
        for (const double dicroticWave : {0.2, 0.7}) {
            const Channel signal = synthesize({.bpm = bpm, .dicroticWave = dicroticWave, .seed = 5}).channels[0];
            EXPECT_NEAR(trackPulse({signal}, signal.whole()).bpmAt(30), bpm, 1.5) << dicroticWave;
        }
    }
}

TEST(Tracker, MarksItsRateAsUncertainInNoiseAndNotOnAPulse) {
    const Channel noise = noiseChannel(300, 125);
    const Layer inNoise = run("tracker", noise);
    EXPECT_GT(uncertainSeconds(inNoise, noise), 270);
    EXPECT_EQ(inNoise.artifacts.at(0).label, "rate uncertain");
    EXPECT_THAT(run("tracker", noise, {{"least_reliability", 0}}).artifacts, testing::IsEmpty());
    EXPECT_THAT(run("tracker", synthesize(plain()).channels[0]).artifacts, testing::IsEmpty());
}

TEST(Tracker, GivesEachSecondOnceAcrossItsChunks) {
    const RunScript script{.durationS = 3700, .startBpm = 60, .endBpm = 150, .movement = 0};
    const Layer layer = run("tracker", synthesizeRun(script).pulse);
    ASSERT_EQ(layer.rate.size(), 3700);
    for (int second = 4; second < 3696; ++second) {
        ASSERT_EQ(layer.rate[second].timeS, second);
        ASSERT_NEAR(layer.rate[second].bpm, script.bpmAt(second), 0.7) << second;
    }
}

TEST(Tracker, InfersOnePeakForEachCycleAndNoneInAGap) {
    const RunScript script{.endBpm = 145};
    SyntheticRun wrist = synthesizeRun(script);
    std::vector<double> values = wrist.pulse.read(wrist.pulse.whole());
    const Span gap{10000, 11000};
    std::fill(values.begin() + gap.begin, values.begin() + gap.end, missingValue);
    const Channel pulse = channelOf(values, wrist.pulse.rateHz);

    const std::vector<Beat> beats = inferBeats(trackPulse({pulse, {}, wrist.motion}, pulse.whole()), pulse);
    const double cyclesInGap = script.cyclesAt(pulse.seconds(gap.end)) - script.cyclesAt(pulse.seconds(gap.begin));
    EXPECT_NEAR(static_cast<double>(beats.size()), script.cyclesAt(script.durationS) - cyclesInGap, 3);
    for (const Beat& beat : beats) {
        const double cycles = script.cyclesAt(pulse.seconds(beat.anchor()));
        EXPECT_NEAR(cycles, std::round(cycles), 0.15) << beat.anchor();
        EXPECT_FALSE(gap.contains(beat.anchor()));
        EXPECT_EQ(beat[PointKind::Peak].state(), PointState::Inferred);
        EXPECT_FALSE(beat[PointKind::Notch].placed());
    }
}

} // namespace
} // namespace plethora::test
