// The published methods on the pulses that trouble them.

#include "tests/core/running.h"
#include "tests/evaluation/synthetic_ectopy.h"

#include <numbers>

namespace plethora::test {
namespace {

TEST(PanTompkins, CountsNoDicroticWaveOfHalfThePulsesHeight) {
    for (const double bpm : {55, 70, 85, 100}) {
        const Recording recording = synthesize({.bpm = bpm, .dicroticWave = 0.5, .seed = 3});
        EXPECT_GE(score(recording, run("pan-tompkins", recording.channels[0])).counts.f1(), 0.98) << bpm;
    }
}

TEST(PanTompkins, MarksOnePeakOnAPulseWhoseFallIsAsSteepAsItsRise) {
    std::vector<double> values(3000);
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = -std::cos(2 * std::numbers::pi * static_cast<double>(i) / 100);
    const std::vector<Index> peaks = run("pan-tompkins", channelOf(values, 100)).beats.positions(PointKind::Peak);
    ASSERT_EQ(peaks.size(), 30);
    for (std::size_t k = 0; k < peaks.size(); ++k)
        EXPECT_EQ(peaks[k], 50 + 100 * k);
}

TEST(Vocoder, GivesTheMeanRateInBigeminyAndTrigeminy) {
    constexpr double bpm = 72;
    const auto worstError = [](const Layer& layer) {
        double worst = 0;
        for (const RatePoint point : layer.rate)
            if (point.timeS > 80)
                worst = std::max(worst, std::abs(point.bpm - bpm));
        return worst;
    };
    for (const int beats : {2, 3}) {
        const Channel signal = synthesize(evaluation::ectopicScript(bpm, beats)).channels[0];
        EXPECT_LT(worstError(run("vocoder", signal)), 2) << beats;
        EXPECT_GT(worstError(run("vocoder", signal, {{"pool_bins", 0}})), 10)
            << "one bin is of short or long intervals";
    }
}

TEST(Vocoder, ItsHistogramLeavesOutSingleEarlyBeats) {
    const Script script{.durationS = 120, .bpm = 72, .breathing = 0, .prematureS = {60, 90}};
    const Layer layer = run("vocoder", synthesize(script).channels[0]);
    ASSERT_GT(layer.rate.size(), 110);
    for (const RatePoint point : std::span(layer.rate).subspan(30))
        EXPECT_NEAR(point.bpm, script.bpm, 0.7) << point.timeS;
}

TEST(Statistical, InfersALatePeakAtTheTopOfItsWindowAndNotOnTheUpstroke) {
    // Each pulse of 0.8 s is steepest at 0.13 s, within the peak's window, and tops at 0.26 s, beyond it.
    constexpr Index cycle = 400;
    constexpr double riseLength = 130;
    std::vector<double> values;
    std::vector<Beat> cycles;
    for (Index i = 0; i < 10 * cycle; ++i) {
        const auto at = static_cast<double>(i % cycle);
        const double turn = at < riseLength ? at / riseLength : 1 + (at - riseLength) / (cycle - riseLength);
        values.push_back(-std::cos(std::numbers::pi * turn));
        if (i % cycle == 0)
            cycles.push_back(beatAt(i, i + std::llround(riseLength)));
    }
    const Channel signal = channelOf(values, 500);
    const Beat beat =
        plethora::Run{*findAlgorithm("statistical"), signal, {}, {}, Layer{"cycles", {}, BeatList(cycles)}}
            .whole()
            .beats[4];
    EXPECT_EQ(beat[PointKind::Peak].state(), PointState::Inferred);
    EXPECT_GT(signal.seconds(beat[PointKind::Peak].position() % cycle), 0.16);
}

} // namespace
} // namespace plethora::test
