#include "core/wavelet/ridge.h"
#include "tests/core/running.h"

#include <complex>
#include <numbers>

namespace plethora::test {
namespace {

constexpr double twoPi = 2 * std::numbers::pi;

Channel sampled(double durationS, double rateHz, const std::function<double(double)>& wave) {
    std::vector<double> values(static_cast<std::size_t>(durationS * rateHz));
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = wave(static_cast<double>(i) / rateHz);
    return channelOf(values, rateHz);
}

Scalogram both(const Channel& signal, const WaveletSettings& settings, Columns columns) {
    Progress progress;
    return computeScalogram(signal, findGaps(signal), settings, columns, Pictures::Both, progress);
}

/// The transform by its definition, at any time.
std::complex<double> convolved(const std::vector<double>& x, double rateHz, double hz, double omega, double timeS) {
    const double sigma = omega / (twoPi * hz);
    std::complex<double> sum;
    for (Index i = std::llround((timeS - 6 * sigma) * rateHz); i <= std::llround((timeS + 6 * sigma) * rateHz);
         ++i) {
        const double t = timeS - static_cast<double>(i) / rateHz;
        sum += x[std::clamp<Index>(i, 0, std::ssize(x) - 1)] *
               std::polar(std::exp(-0.5 * t * t / (sigma * sigma)), twoPi * hz * t);
    }
    return sum * 2.0 / (sigma * rateHz * std::sqrt(twoPi));
}

TEST(Scalogram, AgreesWithDirectConvolution) {
    const Recording recording =
        synthesize({.durationS = 100, .rateHz = 124.945, .noise = 0.2, .motion = {{40, 50}}});
    const std::vector<double> x = samplesOf(recording);
    for (const WaveletSettings& settings : {WaveletSettings{}, WaveletSettings{.omega = 12}}) {
        const Columns columns{3, 32, 390};
        const Scalogram ours = both(recording.channels[0], settings, columns);
        const float largest = std::ranges::max(ours.transform);
        for (int scale = 0; scale < settings.scales; scale += 5)
            for (Index column = 0; column < columns.count; column += 13)
                ASSERT_NEAR(ours.row(scale, false)[column],
                            std::abs(convolved(x, 124.945, settings.frequencyHz(scale), settings.omega,
                                               static_cast<double>(3 + 32 * column) / 124.945)),
                            0.002 * largest);
    }
}

TEST(Scalogram, TheArchetypeEqualsThePlainRecursion) {
    const Recording recording = synthesize({.durationS = 120, .rateHz = 50, .noise = 0.3, .faster = {{20, 100}}});
    const std::vector<double> x = samplesOf(recording);
    const WaveletSettings settings{.weight = 0.15};
    const Scalogram ours = both(recording.channels[0], settings, {0, 64, 90});
    for (const int scale : {5, 40, 43, 44, 52, 66, 95}) {
        const double hz = settings.frequencyHz(scale);
        for (const Index column : {3, 30, 85}) {
            const double timeS = static_cast<double>(column) * 64 / 50;
            std::complex<double> running;
            for (int back = 70; back >= 0; --back)
                running = 0.15 * convolved(x, 50, hz, 6, timeS - back / hz) + 0.85 * running;
            ASSERT_NEAR(ours.row(scale, true)[column], std::abs(running), 0.002 * std::ranges::max(ours.archetype));
        }
    }
}

TEST(Scalogram, ATileEqualsAWholeRecordPass) {
    std::vector<double> values =
        samplesOf(synthesize({.durationS = 3000, .rateHz = 50, .motion = {{900, 930}}, .gaps = {{1000, 1500}}}));
    for (double& value : values)
        value += 2e6;
    const Channel signal = channelOf(values, 50);
    const Scalogram whole = both(signal, {}, {0, 16, 9375});
    const float largest = std::ranges::max(whole.archetype);
    for (const Index first : {0, 2900, 4600, 9000}) {
        const Scalogram tile = both(signal, {}, {16 * first, 16, 300});
        for (const bool ofArchetype : {false, true})
            for (int scale = 0; scale < 96; ++scale)
                for (Index column = 0; column < 300; ++column)
                    ASSERT_NEAR(tile.row(scale, ofArchetype)[column], whole.row(scale, ofArchetype)[first + column],
                                0.002 * largest);
    }
}

TEST(Scalogram, ACoarseColumnIsTheMeanOfItsTime) {
    const Channel signal =
        sampled(2048, 32, [](double t) { return (std::fmod(t, 64) < 16 ? 2 : 0) * std::sin(twoPi * 6 * t); });
    Progress progress;
    EXPECT_NEAR(meanScalogram(signal, {}, {}, {0, 2048, 32}, progress).row(95, false)[10], 0.5, 0.02);
}

TEST(Scalogram, RefusesABandBeyondTheSignal) {
    EXPECT_THAT([] { both(channelOf({1, 2, 3}, 10), {}, {0, 1, 3}); },
                testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr("12 Hz")));
}

TEST(Ridge, FollowsAChirpFinerThanAScale) {
    const Channel chirp = sampled(300, 50, [](double t) { return std::sin(twoPi * (0.8 * t + 0.0035 * t * t)); });
    const Layer layer = run("cwt", chirp);
    ASSERT_EQ(layer.rate.size(), 300);
    for (const auto [timeS, bpm] : std::span(layer.rate).subspan(5, 290))
        ASSERT_NEAR(bpm / (60 * (0.8 + 0.007 * timeS)), 1, 0.003) << timeS; // a scale is 0.029
}

TEST(Ridge, KeepsToThePulseBesideAStrongerHarmonicAndBreathing) {
    const Channel signal = sampled(200, 50, [](double t) {
        return std::sin(twoPi * 1.4 * t) + 1.4 * std::sin(twoPi * 2.8 * t + 1) + 2 * std::sin(twoPi * 0.45 * t);
    });
    for (const char* id : {"cwt", "rwa"}) {
        const Layer layer = run(id, signal);
        for (const RatePoint point : std::span(layer.rate).subspan(10, 180))
            ASSERT_NEAR(point.bpm, 84, 1.5) << id;
    }
}

TEST(Scalogram, TheArchetypeClosesBreaksInThePulseBand) {
    const WaveletSettings settings;
    const double hz = settings.frequencyHz(45);
    const Channel broken =
        sampled(200, 50, [&](double t) { return std::fmod(t, 25) < 21 ? std::sin(twoPi * hz * t) : 0; });
    const Scalogram picture = both(broken, settings, {2500, 16, 400});
    EXPECT_LT(std::ranges::min(picture.row(45, false)), 0.05);
    EXPECT_GT(std::ranges::min(picture.row(45, true)), 0.55);
}

} // namespace
} // namespace plethora::test
