#include "core/detect/risk/faults.h"

#include "core/detect/risk/waves.h"
#include "core/signal/dead_spans.h"
#include "core/signal/envelope.h"
#include "core/signal/filter.h"
#include "core/signal/kernels.h"

namespace plethora::risk {
namespace {

/// A clipped value is the most extreme within this time, which holds a few breaths.
constexpr double clippingReachS = 10;
/// Within flankS of a clipped top, the signal falls by this share of its range; a round top falls less.
constexpr double leastCorner = 0.025;
constexpr double flankS = 0.04;
/// The true top of a clipped pulse may lie this far outside the held samples.
constexpr double clippedMarginS = 0.1;

/// A beat's picture starts this share of the usual interval before its upstroke, and is as long as the second.
constexpr double pictureLead = 0.25;
constexpr double pictureLength = 0.95;
/// Usual intervals and likenesses are medians over this many beats to each side.
constexpr Index usualBeats = 8;
/// A beat is distorted if one minus its likeness is above this, plus a multiple of what is usual.
constexpr double leastDistortion = 0.04;
constexpr double distortionFactor = 5;
/// An interval that differs from the usual one by a larger share is the heart's doing, and so is the beat's shape.
constexpr double inStepShare = 0.15;

} // namespace

std::vector<Span> findClipping(const Stretch& stretch, double shortestS) {
    const std::span<const double> x = stretch.values;
    const Index shortest = std::max<Index>(3, stretch.samples(shortestS));
    const Index flank = std::max<Index>(1, stretch.samples(flankS));
    const auto rangeOver = [&](Span span) {
        span = span.clippedTo(stretch.whole());
        return extentOf(x.subspan(span.begin, span.length()));
    };
    std::vector<Span> clipped;
    for (const Span held : heldRuns(x, shortest)) {
        const Range around = rangeOver(held.widened(stretch.samples(clippingReachS)));
        const double corner = std::min(rangeOver({held.begin - flank, held.end}).height(),
                                       rangeOver({held.begin, held.end + flank}).height());
        if ((x[held.begin] == around.high || x[held.begin] == around.low) && corner > leastCorner * around.height())
            clipped.push_back(held.widened(stretch.samples(clippedMarginS)));
    }
    return clipped;
}

std::vector<Span> findDistortedBeats(const Stretch& input, std::span<const double> wave,
                                     const std::vector<double>& upstrokesS) {
    if (std::ssize(upstrokesS) < usualBeats)
        return {};
    std::vector<double> intervalsS;
    for (std::size_t k = 1; k < upstrokesS.size(); ++k)
        intervalsS.push_back(upstrokesS[k] - upstrokesS[k - 1]);
    const std::vector<double> usualS = movingMedian(intervalsS, usualBeats);
    const auto indexAt = [&](std::size_t beat, double share) {
        const double timeS = upstrokesS[beat] + (share * pictureLength - pictureLead) * usualS[beat];
        return timeS * input.rateHz - static_cast<double>(input.offset);
    };
    std::vector<Picture> pictures(intervalsS.size());
    for (std::size_t k = 0; k < pictures.size(); ++k) {
        std::array<double, std::tuple_size_v<Picture>> values{};
        double largest = std::numeric_limits<double>::min();
        for (std::size_t i = 0; i < values.size(); ++i) {
            values.at(i) = valueAt(wave, indexAt(k, static_cast<double>(i) / (values.size() - 1)));
            largest = std::max(largest, std::abs(values.at(i)));
        }
        std::ranges::transform(values, pictures[k].begin(),
                               [&](double x) { return static_cast<float>(x / largest); });
    }
    std::vector<double> distortions;
    for (const float likeness : likenesses(std::move(pictures)))
        distortions.push_back(1 - likeness);
    const std::vector<double> usual = movingMedian(distortions, usualBeats);

    std::vector<Span> distorted;
    const auto isInStep = [&](std::size_t k) { return std::abs(intervalsS[k] / usualS[k] - 1) < inStepShare; };
    for (std::size_t k = 1; k < distortions.size(); ++k)
        if (distortions[k] > leastDistortion + distortionFactor * usual[k] && isInStep(k - 1) && isInStep(k))
            distorted.push_back({std::llround(indexAt(k, 0)), std::llround(indexAt(k, 1))});
    return distorted;
}

} // namespace plethora::risk
