#include "core/detect/risk/waves.h"

#include "core/signal/extremes.h"
#include "core/signal/filter.h"

#include <numeric>

namespace plethora::risk {
namespace {

/// A wave is any top from which the signal falls by this share of its RMS on both sides, within waveReach samples.
/// These are not beats: it is the extra ones that tell.
constexpr double leastProminence = 0.3;
constexpr Index waveReach = 50;
/// A wave's picture has every other sample within 0.3 s of its top.
constexpr Index picturePoints = 16;
/// Shapes are compared with this many waves to each side, and heights with half as many.
constexpr Index comparedWaves = 8;

using Picture = std::array<float, picturePoints>;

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

/// With a mean of 0 and a length of 1.
Picture pictureOf(std::span<const double> scaled, Index top) {
    Picture picture;
    for (Index k = 0; k < picturePoints; ++k)
        picture[k] = static_cast<float>(scaled[Span{0, std::ssize(scaled)}.clamp(top + 2 * k - picturePoints)]);
    const float mean = std::accumulate(picture.begin(), picture.end(), 0.0F) / picturePoints;
    for (float& value : picture)
        value -= mean;
    const float gain = 1 / std::sqrt(productOf(picture, picture) + std::numeric_limits<float>::epsilon());
    for (float& value : picture)
        value *= gain;
    return picture;
}

/// The log of one minus the correlation with the mean of the waves around, from about -2 to 2.
float unlikenessOf(const std::vector<Picture>& pictures, Index wave) {
    const Span near = Span{wave, wave + 1}.widened(comparedWaves).clippedTo({0, std::ssize(pictures)});
    Picture sum{};
    for (Index other = near.begin; other < near.end; ++other)
        for (Index k = 0; k < picturePoints; ++k)
            sum[k] += pictures[other][k];
    const float likeness =
        productOf(pictures[wave], sum) / std::sqrt(productOf(sum, sum) + std::numeric_limits<float>::epsilon());
    return std::log(1.01F - likeness) + 2.5F;
}

} // namespace

void addWaveComparison(std::span<const double> scaled, Index lead, Frames& frames) {
    const std::vector<Index> tops = findWaves(scaled);
    if (tops.empty())
        return;
    std::vector<Picture> pictures;
    std::vector<double> logHeights;
    for (const Index top : tops) {
        pictures.push_back(pictureOf(scaled, top));
        const double foot = *std::min_element(&scaled[std::max<Index>(0, top - picturePoints)], &scaled[top]);
        logHeights.push_back(std::log(std::max(scaled[top] - foot, leastProminence / 10)));
    }
    const std::vector<double> usualHeights = movingMedian(logHeights, comparedWaves / 2);
    // Each frame takes the values of the nearest wave.
    Index frame = 0;
    for (Index wave = 0; wave < std::ssize(tops); ++wave) {
        const Index end = wave + 1 < std::ssize(tops) ? (lead + (tops[wave] + tops[wave + 1]) / 2) / samplesPerFrame
                                                      : frames.count();
        const float unlikeness = unlikenessOf(pictures, wave);
        const auto unevenness =
            static_cast<float>(std::min(3.0, 2 * std::abs(logHeights[wave] - usualHeights[wave])));
        for (; frame < end; ++frame) {
            frames.at(frame, Unlikeness) = frames.at(frame, Present) * unlikeness;
            frames.at(frame, Unevenness) = frames.at(frame, Present) * unevenness;
        }
    }
}

} // namespace plethora::risk
