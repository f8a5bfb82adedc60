// What is done for speed must give what the plain way gives.

#include "core/base/parallel.h"
#include "core/detect/resample.h"
#include "core/signal/dead_spans.h"
#include "core/signal/descriptive.h"
#include "core/signal/filter.h"
#include "core/signal/kernels.h"
#include "tests/core/running.h"
#include "tests/support/support.h"

#include <numeric>
#include <random>

#include <hwy/targets.h>

namespace plethora::test {
namespace {

TEST(Speed, ResultsDependNeitherOnThreadsNorOnSharedWork) {
    const Recording made = synthesize({.durationS = 2300, .motion = {{1040, 1060}}, .gaps = {{1500, 1510}}});
    const OpenRecording recording{made, 0, {{ChannelRole::Ecg, {1}}}};
    setenv("PLETHORA_THREADS", "5", 1);
    std::vector<Layer> together(algorithms().size());
    parallelFor(std::ssize(together), [&](Index i) { together[i] = runOn(recording, algorithms()[i]).whole(); });
    setenv("PLETHORA_THREADS", "1", 1);
    for (const Layer& layer : together)
        EXPECT_TRUE(layer ==
                    (plethora::Run{*findAlgorithm(layer.name), made.channels[0], {}, made.channels[1]}.whole()))
            << layer.name;
    unsetenv("PLETHORA_THREADS");
}

TEST(Speed, ResultsDoNotDependOnTheProcessorsVectorUnit) {
    const Channel signal =
        synthesize({.durationS = 90, .irregularity = 0.2, .noise = 0.02, .motion = {{40, 50}}}).channels[0];
    const auto everyLayer = [&] {
        std::vector<Layer> layers;
        for (const Algorithm& algorithm : algorithms())
            if (algorithm.input != Input::Ecg)
                layers.push_back(plethora::Run{algorithm, signal}.whole());
        return layers;
    };
    const std::vector<Layer> widest = everyLayer();
    // A lower bit is a wider unit.
    for (std::int64_t left = hwy::SupportedTargets(); (left & (left - 1)) != 0;) {
        left &= left - 1;
        hwy::SetSupportedTargetsForTest(left);
        firstMissing({}); // makes the choice, on one thread
        EXPECT_TRUE(everyLayer() == widest) << hwy::TargetName(left & -left);
    }
    hwy::SetSupportedTargetsForTest(0);
    firstMissing({});
}

TEST(Speed, AResampledLineIsTheSameLine) {
    std::vector<double> ramp(700);
    std::iota(ramp.begin(), ramp.end(), 1000.0);
    for (const double rateHz : {25.0, 32.0, 50.0, 75.0, 200.0}) {
        const Resampled line({ramp, 1000, 125, {1000, 1700}}, rateHz);
        // A mean over part samples is that of a staircase, which strays from the line by up to an eighth of a step.
        for (Index i = 1; i + 1 < line.length(); ++i)
            ASSERT_NEAR(line.values[i], line.timeS(i) * 125, rateHz > 125 ? 1e-9 : 0.125 * rateHz / 125 + 1e-9)
                << rateHz << " Hz, sample " << i;
    }
}

TEST(Speed, FastLoopsGiveWhatPlainOnesDo) {
    std::mt19937 random(4);
    for (Index count = 1; count < 300; ++count) {
        std::vector<double> x(count);
        std::ranges::generate(x, [&] { return static_cast<double>(random() % (2 + count % 40)); });
        std::vector<double> sorted = x;
        std::ranges::sort(sorted);
        for (Index rank = 0; rank + 1 < count; rank += 7)
            ASSERT_NEAR(quantile(x, (static_cast<double>(rank) + 0.25) / static_cast<double>(count - 1)),
                        std::lerp(sorted[rank], sorted[rank + 1], 0.25), 1e-9);
        ASSERT_EQ(extentOf(x), (Range{sorted.front(), sorted.back()}));

        ASSERT_EQ(firstExtreme(x, 1), std::ranges::max_element(x) - x.begin());
        ASSERT_EQ(firstExtreme(x, -1), std::ranges::min_element(x) - x.begin());
        ASSERT_EQ(rankedPair(x, count - 1).value, sorted.back());

        const Index reach = count % 9;
        const std::vector<double> means = movingMean(x, 2 * reach + 1);
        const std::vector<double> medians = movingMedian(x, reach);
        std::vector<double> sums(std::max<Index>(0, count - 2 * reach));
        convolve(x, std::vector<double>(2 * reach + 1, 1), sums);
        std::vector<Span> held;
        Index tops = 0;
        for (Index i = 0, begin = 0; i < count; ++i) {
            const std::vector near(x.begin() + std::max<Index>(0, i - reach),
                                   x.begin() + std::min(count, i + reach + 1));
            const double sum = std::accumulate(near.begin(), near.end(), 0.0);
            ASSERT_NEAR(means[i], sum / static_cast<double>(near.size()), 1e-9);
            std::vector<double> inOrder = near;
            std::ranges::sort(inOrder);
            ASSERT_EQ(medians[i], (inOrder[(near.size() - 1) / 2] + inOrder[near.size() / 2]) / 2);
            if (std::ssize(near) == 2 * reach + 1) {
                ASSERT_EQ(sums[i - reach], sum);
                tops += x[i] > near.front() && x[i] >= near.back() ? 1 : 0;
            }
            if (i + 1 == count || x[i + 1] != x[i]) {
                held.push_back({begin, i + 1});
                begin = i + 1;
            }
        }
        std::erase_if(held, [](Span run) { return run.length() < 3; });
        ASSERT_EQ(heldRuns(x, 3), held);
        ASSERT_EQ(countTops(x, reach), tops);
        std::vector<Index> troughs;
        for (Index i = 1; i + 1 < count; ++i)
            if (x[i] < x[i - 1] && x[i] <= x[i + 1])
                troughs.push_back(i);
        ASSERT_EQ(endsOfRises(x, -1), troughs);
        const std::vector<std::int16_t> counts(x.begin(), x.end());
        std::vector<double> scaled(count);
        rescale(counts.data(), 7, -3, scaled);
        for (Index i = 0; i < count; ++i)
            ASSERT_EQ(scaled[i], (x[i] - 7) / -3);
        x[count / 3] = missingValue;
        ASSERT_EQ(firstMissing(x), count / 3);
        ASSERT_TRUE(std::isnan(median(x)));
    }
}

TEST(Speed, AFilterInBlocksIsItsDifferenceEquation) {
    std::mt19937 random(5);
    for (const double rateHz : {25.0, 125.0, 30000.0}) {
        Filter filter = butterworthBandPass(0.5, 8, rateHz);
        filter.push_back(butterworthLowPass(10, rateHz).front());
        for (const std::size_t count : {1, 7, 8, 9, 20003}) {
            std::vector<double> x(count);
            std::generate(x.begin() + 1, x.end(), [&] { return static_cast<double>(random() % 1000) / 1000; });
            std::vector<long double> plain(x.begin(), x.end());
            for (const Biquad& s : filter) {
                std::array<long double, 4> past{}; // two inputs, and two outputs
                for (long double& value : plain) {
                    const long double out =
                        s.b0 * value + s.b1 * past[0] + s.b2 * past[1] - s.a1 * past[2] - s.a2 * past[3];
                    past = {value, past[0], out, past[2]};
                    value = out;
                }
            }
            filterForward(filter, x);
            for (std::size_t i = 0; i < count; ++i)
                ASSERT_NEAR(x[i], static_cast<double>(plain[i]), 1e-7) << rateHz << " Hz, sample " << i;
        }
    }
}

} // namespace
} // namespace plethora::test
