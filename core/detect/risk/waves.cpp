#include "core/detect/risk/waves.h"

#include "core/signal/extremes.h"
#include "core/signal/filter.h"
#include "core/signal/kernels.h"

#include <numeric>

namespace plethora::risk {
namespace {

/// A wave is any top from which the signal falls by this share of its RMS on both sides, within waveReach samples.
/// These are not beats: it is the extra ones that tell.
constexpr double leastProminence = 0.3;
constexpr Index waveReach = 50;
/// A wave's picture has every other sample within 0.3 s of its top.
constexpr Index picturePoints = std::tuple_size_v<Picture>;
/// Shapes are compared with this many waves to each side, and heights with half as many.
constexpr Index comparedWaves = 8;

std::vector<Index> findWaves(std::span<const double> scaled) {
    std::vector<Index> tops = turningPoints(scaled, Extreme::Maximum);
    std::erase_if(tops, [&](Index top) {
        const auto fallsAway = [&](Index step) {
            const Span near = Span{top, top + 1}.widened(waveReach).clippedTo({0, std::ssize(scaled)});
            for (Index i = top; near.contains(i) && scaled[i] <= scaled[top]; i += step)
                if (scaled[top] - scaled[i] >= leastProminence)
                    return true;
            return false;
        };
        return !fallsAway(-1) || !fallsAway(1);
    });
    return tops;
}

float productOf(const Picture& a, const Picture& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0F);
}

Picture pictureOf(std::span<const double> scaled, Index top) {
    Picture picture;
    for (Index k = 0; k < picturePoints; ++k)
        picture[k] = static_cast<float>(scaled[Span{0, std::ssize(scaled)}.clamp(top + 2 * k - picturePoints)]);
    return picture;
}

/// To a mean of 0 and a length of 1.
void normalise(Picture& picture) {
    const float mean = std::accumulate(picture.begin(), picture.end(), 0.0F) / picturePoints;
    for (float& value : picture)
        value -= mean;
    const float gain = 1 / std::sqrt(productOf(picture, picture) + std::numeric_limits<float>::epsilon());
    for (float& value : picture)
        value *= gain;
}

/// A heartbeat that makes no pulse shows only as a pause, and a run of them only against the rhythm far around.
void addPauses(const std::vector<Index>& tops, Index lead, Frames& frames) {
    constexpr auto farthest = static_cast<Index>(20 * featureRateHz);
    constexpr double shorterShare = 0.2;
    std::vector<double> intervals;
    for (std::size_t k = 1; k < tops.size(); ++k)
        intervals.push_back(static_cast<double>(tops[k] - tops[k - 1]));
    Index first = 0;
    Index last = 0;
    for (Index k = 0; k < std::ssize(intervals); ++k) {
        while (tops[first] < tops[k] - farthest)
            ++first;
        while (last + 1 < std::ssize(tops) && tops[last + 1] <= tops[k + 1] + farthest)
            ++last;
        const auto near = std::span(intervals).subspan(first, last - first);
        const double shorter =
            rankedPair(near, static_cast<std::size_t>(shorterShare * static_cast<double>(near.size()))).value;
        const auto pause = static_cast<float>(std::clamp(3 * std::log(intervals[k] / shorter), -2.0, 4.0));
        for (Index frame = (lead + tops[k]) / samplesPerFrame; frame < (lead + tops[k + 1]) / samplesPerFrame;
             ++frame)
            frames.at(frame, Pause) = pause;
    }
}

} // namespace

std::vector<float> likenesses(std::vector<Picture> pictures) {
    std::ranges::for_each(pictures, normalise);
    std::vector<float> result;
    for (Index wave = 0; wave < std::ssize(pictures); ++wave) {
        const Span near = Span{wave, wave + 1}.widened(comparedWaves).clippedTo({0, std::ssize(pictures)});
        Picture sum{};
        for (Index other = near.begin; other < near.end; ++other)
            for (Index k = 0; k < picturePoints; ++k)
                sum[k] += pictures[other][k];
        const float length = std::sqrt(productOf(sum, sum) + std::numeric_limits<float>::epsilon());
        result.push_back(productOf(pictures[wave], sum) / length);
    }
    return result;
}

void addWaveComparison(std::span<const double> scaled, Index lead, Frames& frames) {
    const std::vector<Index> tops = findWaves(scaled);
    if (tops.empty())
        return;
    addPauses(tops, lead, frames);
    std::vector<Picture> pictures;
    std::vector<double> logHeights;
    for (const Index top : tops) {
        pictures.push_back(pictureOf(scaled, top));
        const double foot = *std::min_element(&scaled[std::max<Index>(0, top - picturePoints)], &scaled[top]);
        logHeights.push_back(std::log(std::max(scaled[top] - foot, leastProminence / 10)));
    }
    const std::vector<double> usualHeights = movingMedian(logHeights, comparedWaves / 2);
    const std::vector<float> likeness = likenesses(std::move(pictures));
    // Each frame takes the values of the nearest wave.
    Index frame = 0;
    for (Index wave = 0; wave < std::ssize(tops); ++wave) {
        const Index end = wave + 1 < std::ssize(tops) ? (lead + (tops[wave] + tops[wave + 1]) / 2) / samplesPerFrame
                                                      : frames.count();
        // Both are brought to about the range of the other features.
        const float unlikeness = std::log(1.01F - likeness[wave]) + 2.5F;
        const auto unevenness =
            static_cast<float>(std::min(3.0, 2 * std::abs(logHeights[wave] - usualHeights[wave])));
        for (; frame < end; ++frame) {
            frames.at(frame, Unlikeness) = frames.at(frame, Present) * unlikeness;
            frames.at(frame, Unevenness) = frames.at(frame, Present) * unevenness;
        }
    }
}

} // namespace plethora::risk
