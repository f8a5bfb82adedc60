#include "core/recording/channel_choice.h"
#include "core/signal/envelope.h"
#include "core/signal/extremes.h"
#include "core/signal/filter.h"
#include "core/text/text.h"
#include "tests/support/support.h"

#include <numbers>
#include <random>

namespace plethora::test {
namespace {

using testing::ElementsAre;

std::vector<double> sine(double hz, double rateHz, int count) {
    std::vector<double> values(count);
    for (int i = 0; i < count; ++i)
        values[i] = std::sin(2 * std::numbers::pi * hz * i / rateHz);
    return values;
}

TEST(SpanSet, MergesAndKeepsHalfOpenEdges) {
    const SpanSet set({{10, 20}, {5, 12}, {20, 25}, {40, 41}, {30, 30}});
    EXPECT_THAT(set.spans(), ElementsAre(Span{5, 25}, Span{40, 41}));
    EXPECT_TRUE(set.contains(5));
    EXPECT_FALSE(set.contains(25));
    EXPECT_EQ(set.totalLength(), 21);
    EXPECT_THAT(set.complementIn({0, 50}), ElementsAre(Span{0, 5}, Span{25, 40}, Span{41, 50}));
}

TEST(Channel, ReadsMissingOutsideAndInverts) {
    Channel channel = channelOf({1, std::numeric_limits<double>::infinity(), 3}, 10);
    channel.inverted = true;
    EXPECT_THAT(channel.read({-1, 4}), ElementsAre(testing::IsNan(), -1, testing::IsNan(), -3, testing::IsNan()));
    EXPECT_THAT(findGaps(channel).spans(), ElementsAre(Span{1, 2}));
}

TEST(Filter, BandPassHasTheButterworthGainAndNoDelay) {
    constexpr double rate = 125;
    const auto warp = [](double hz) { return std::tan(std::numbers::pi * hz / rate); };
    for (const double hz : {0.25, 0.5, 2.0, 8.0, 20.0}) {
        const double w = (warp(hz) * warp(hz) - warp(0.5) * warp(8)) / (warp(hz) * (warp(8) - warp(0.5)));
        const double gainOfBothPasses = 1 / (1 + std::pow(w, 4));
        const std::vector<double> in = sine(hz, rate, 10000);
        const std::vector<double> out = filterZeroPhase(butterworthBandPass(0.5, 8, rate), in, 300);
        for (int i = 4000; i < 6000; i += 37)
            ASSERT_NEAR(out[i], gainOfBothPasses * in[i], 1e-9) << hz << " Hz";
    }
}

TEST(Filter, RefusesACornerAboveHalfTheRate) {
    EXPECT_THROW(butterworthBandPass(0.5, 8, 16), std::invalid_argument);
}

TEST(Filter, MovingMeanIsCentredAndShortensAtTheEnds) {
    EXPECT_THAT(movingMean(std::vector<double>{3, 0, 6, 0, 9}, 3), ElementsAre(1.5, 3, 2, 5, 4.5));
}

TEST(Extremes, AFlatTopCountsOnceAtItsMiddle) {
    const std::vector<double> values{5, 0, 1, 4, 4, 4, 1, 1, 2, 2, 3};
    EXPECT_THAT(turningPoints(values, Extreme::Maximum), ElementsAre(4));
    EXPECT_THAT(turningPoints(values, Extreme::Minimum), ElementsAre(1, 6));
    EXPECT_EQ(extremeIn(values, {1, 11}, Extreme::Maximum), 4);
}

TEST(Envelope, EqualsAPlainSearch) {
    std::mt19937 random(1);
    std::vector<double> values(20011);
    for (double& value : values)
        value = random() % 50 == 0 ? missingValue : static_cast<double>(random());
    const Envelope envelope(channelOf(values, 100));
    for (int trial = 0; trial < 300; ++trial) {
        const auto begin = static_cast<Index>(random() % values.size());
        const Span span{begin, begin + static_cast<Index>(random() % (values.size() - begin + 1))};
        Range expected;
        for (Index i = span.begin; i < span.end; ++i)
            expected.add(values[i]);
        ASSERT_EQ(envelope.rangeOf(span), expected);
        Range tiled;
        for (const Range column : envelope.columns(span, 1 + trial % 40))
            tiled.add(column);
        ASSERT_EQ(tiled, expected);
    }
}

TEST(DisplayRange, IgnoresASpikeUntilItIsTheSubject) {
    std::vector<double> values = sine(1.2, 100, 6000);
    std::fill_n(values.begin() + 3000, 5, 1e6);
    const Envelope envelope(channelOf(values, 100));
    for (const Span view : {Span{2500, 3500}, Span{2900, 3100}, Span{0, 6000}}) {
        EXPECT_NEAR(displayRange(envelope, view).high, 1, 0.01);
        EXPECT_NEAR(displayRange(envelope, view).low, -1, 0.01);
    }
    EXPECT_EQ(displayRange(envelope, {2997, 3008}).high, 1e6);
}

TEST(ChannelChoice, FindsThePulseByNameAndByContent) {
    std::vector<Channel> channels = synthesize({}).channels;
    std::swap(channels[0], channels[1]);
    channels.insert(channels.begin(), channelOf(sine(0.25, 125, 7500), 125));
    channels[0].name = "Resp";
    EXPECT_EQ(findPpgByName(channels), 2);
    EXPECT_EQ(findEcgByName(channels), 1);
    EXPECT_EQ(findPpgByContent(channels), 2);
    EXPECT_EQ(findChannel(channels, " resp"), 0);
    EXPECT_EQ(findChannel(channels, "2"), 1);
    EXPECT_EQ(findChannel(channels, "4"), std::nullopt);
}

TEST(Text, TimesGoBothWays) {
    EXPECT_EQ(elapsedText(59.9996, 3), "1:00.000");
    EXPECT_EQ(elapsedText(3723.5, 1), "1:02:03.5");
    EXPECT_EQ(parseElapsed("1:02:03,5"), 3723.5);
    EXPECT_EQ(parseElapsed("90"), 90);
    for (const char* bad : {"", "1:", "-3", "1:75", "1:2:3:4", "soon"})
        EXPECT_EQ(parseElapsed(bad), std::nullopt) << bad;
    EXPECT_EQ(numberText(100000), "100000");
    EXPECT_EQ(numberText(0.1), "0.1");
}

TEST(Synthetic, TheDemoHasOneOfEverything) {
    const Recording demo = synthesize(demoScript());
    const Channel& ppg = demo.channels[0];
    const Layer& truth = demo.labels.at(0);
    const auto beatsIn = [&](double from, double to) {
        return truth.beats.slice(truth.beats.indicesIn({ppg.samples(from), ppg.samples(to)}));
    };
    EXPECT_NEAR(beatsIn(60, 120).size(), 66, 1);
    EXPECT_NEAR(beatsIn(150, 190).size(), 66, 1);
    for (const Beat& beat : beatsIn(270, 320))
        EXPECT_EQ(beat[PointKind::Notch].state(), PointState::Absent);
    for (const Beat& beat : beatsIn(10, 40))
        EXPECT_EQ(beat[PointKind::Notch].state(), PointState::Observed);
    const auto early = beatsIn(5, 7.5);
    EXPECT_LT(ppg.seconds(early[1].anchor() - early[0].anchor()), 0.7);
    EXPECT_GT(ppg.seconds(early[2].anchor() - early[1].anchor()), 1.1);
    EXPECT_THAT(findGaps(ppg).spans(), ElementsAre(Span{ppg.samples(470), ppg.samples(482)}));
    EXPECT_TRUE(beatsIn(470, 482).empty());
    EXPECT_EQ(truth.artifacts.size(), 3);
    EXPECT_TRUE(beatsIn(432, 450).empty());
}

} // namespace
} // namespace plethora::test
