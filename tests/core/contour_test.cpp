#include "core/signal/descriptive.h"
#include "tests/core/running.h"

#include <numbers>
#include <random>

namespace plethora::test {
namespace {

using enum PointKind;

constexpr double contourRateHz = 250;
constexpr Index contourCycle = 250;

/// A minute of pulses of height 1, one a second. Each rises for 0.16 s, falls straight for 0.5 s and then rests.
/// `added` gives what is laid over them, from the beat's number and the time since its onset.
Channel pulsesWith(const std::function<double(Index, double)>& added) {
    std::vector<double> values;
    for (Index i = 0; i < 60 * contourCycle; ++i) {
        const double t = static_cast<double>(i % contourCycle) / contourRateHz;
        const double pulse =
            t < 0.16 ? (1 - std::cos(std::numbers::pi * t / 0.16)) / 2 : std::max(0.0, 1 - (t - 0.16) / 0.5);
        values.push_back(pulse + added(i / contourCycle, t));
    }
    return channelOf(values, contourRateHz);
}

double bump(double t, double centre, double sigma) {
    return std::exp(-std::pow((t - centre) / sigma, 2) / 2);
}

/// The times of the placed points from the nearest true onset, in seconds, away from the ends.
std::vector<double> timesOf(const Channel& signal, PointKind kind) {
    std::vector<double> times;
    for (const Index position : run("consensus", signal).beats.positions(kind))
        if (position > 5 * contourCycle - 50 && position < 55 * contourCycle - 50)
            times.push_back(signal.seconds((position + 50) % contourCycle - 50));
    return times;
}

TEST(Contour, TheOnsetStaysAtTheUpstrokeAfterAFlatClimbingOrDoubleTrough) {
    const auto flat = [](Index, double) { return 0.0; };
    const auto climbing = [](Index beat, double t) { return 0.5 * (static_cast<double>(beat) + t); };
    const auto twoTroughs = [](Index, double t) { return -0.06 * bump(t, 0.89, 0.035); };
    for (const Channel& signal : {pulsesWith(flat), pulsesWith(climbing), pulsesWith(twoTroughs)})
        EXPECT_THAT(timesOf(signal, Onset),
                    testing::AllOf(testing::SizeIs(50), testing::Each(testing::DoubleNear(-0.01, 0.02))));
}

TEST(Contour, RipplesAtAnyPlaceOnASmoothFallMakeNoInferredPoints) {
    std::mt19937 random(4);
    std::vector<double> places(60);
    std::ranges::generate(places, [&] { return std::uniform_real_distribution(0.25, 0.5)(random); });
    const Channel signal = pulsesWith([&](Index beat, double t) { return -0.06 * bump(t, places[beat], 0.03); });
    EXPECT_THAT(timesOf(signal, Notch), testing::SizeIs(testing::Le(5)));
    EXPECT_THAT(timesOf(signal, Diastolic), testing::SizeIs(testing::Le(5)));
}

TEST(Contour, ABeatWhoseBendIsElsewhereGetsItsNeighboursNotch) {
    const Channel signal =
        pulsesWith([](Index beat, double t) { return -0.06 * bump(t, beat % 7 == 0 ? 0.45 : 0.34, 0.03); });
    const std::vector<double> notches = timesOf(signal, Notch);
    ASSERT_EQ(notches.size(), 50);
    EXPECT_NEAR(median(notches), 0.35, 0.02);
    EXPECT_LT(standardDeviation(notches), 0.005);
}

} // namespace
} // namespace plethora::test
