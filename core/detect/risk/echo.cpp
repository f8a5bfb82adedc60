#include "core/detect/risk/echo.h"

#include "core/signal/kernels.h"

namespace plethora::risk {
namespace {

/// All counts here are of half frames, 40 ms. The periods run from 0.24 to 2.1 s.
constexpr Index shortestLag = 6;
constexpr Index lagCount = 48;
constexpr Index halvesPerGroup = 2 * framesPerGroup;
/// The period is judged over this many groups of frames to each side: 4 s.
constexpr Index periodReach = 6;
/// Each half frame of lag costs this share, so that a period wins against its double.
constexpr float lagPenalty = 0.004F;
/// Mismatch is judged over this many frames to each side: about a beat in all.
constexpr Index mismatchReach = 5;
/// Zeros at each end, for two periods.
constexpr Index echoPadding = 2 * (shortestLag + lagCount) + 2;

using LagSums = std::array<float, lagCount>;

struct Period {
    float lag = 0;
    float strength = 0; ///< the autocorrelation there
};

Period strongestPeriod(const LagSums& sums, float energy) {
    std::array<double, lagCount - 2> merits{};
    for (int k = 1; k + 1 < lagCount; ++k)
        merits[k - 1] = sums[k] * (1 - lagPenalty * static_cast<float>(k));
    const Index best = 1 + static_cast<Index>(firstExtreme(merits, 1));
    const float bend = 2 * sums[best] - sums[best - 1] - sums[best + 1];
    const float between = bend > 0 ? std::clamp((sums[best + 1] - sums[best - 1]) / (2 * bend), -0.5F, 0.5F) : 0;
    return {static_cast<float>(shortestLag + best) + between, sums[best] / (energy + 1)};
}

/// One for each group. `slope` has zeros beyond both ends.
std::vector<Period> findPeriods(const float* slope, Index groupCount) {
    std::vector<LagSums> products(groupCount);
    std::vector<float> energies(groupCount);
    for (Index group = 0; group < groupCount; ++group) {
        for (Index i = group * halvesPerGroup; i < (group + 1) * halvesPerGroup; ++i)
            energies[group] += slope[i] * slope[i];
        laggedProducts(slope + group * halvesPerGroup, halvesPerGroup, shortestLag, products[group]);
    }
    std::vector<Period> periods;
    for (Index group = 0; group < groupCount; ++group) {
        // The products look ahead, so the window starts a group earlier.
        const Span near = Span{group - 1, group}.widened(periodReach).clippedTo({0, groupCount});
        LagSums sums{};
        float energy = 0;
        for (Index other = near.begin; other < near.end; ++other) {
            energy += energies[other];
            for (Index k = 0; k < lagCount; ++k)
                sums[k] += products[other][k];
        }
        periods.push_back(strongestPeriod(sums, energy));
    }
    return periods;
}

/// The mean of the values `lag` before and after one.
float bothSides(const float* value, float lag) {
    const auto whole = static_cast<Index>(lag);
    const float part = lag - static_cast<float>(whole);
    return ((1 - part) * (value[whole] + value[-whole]) + part * (value[whole + 1] + value[-whole - 1])) / 2;
}

} // namespace

void addEcho(Frames& frames) {
    const Index count = frames.count();
    std::vector<float> padded(2 * count + 2 * echoPadding);
    float* slope = padded.data() + echoPadding;
    for (Index i = 0; i < 2 * count; ++i)
        slope[i] = (frames.at(i / 2, Slope + i % 2 * 2) + frames.at(i / 2, Slope + i % 2 * 2 + 1)) / 2;
    const std::vector<Period> periods = findPeriods(slope, count / framesPerGroup);

    std::vector<float> misses(count + 2 * mismatchReach);
    std::vector<float> powers(misses.size());
    for (Index i = 0; i < 2 * count; ++i) {
        const float lag = periods[i / halvesPerGroup].lag;
        const float near = bothSides(slope + i, lag);
        misses[i / 2 + mismatchReach] += (slope[i] - near) * (slope[i] - near);
        powers[i / 2 + mismatchReach] += slope[i] * slope[i] + near * near;
        if (frames.at(i / 2, Present) > 0)
            frames.at(i / 2, Echo + i % 2) = (2 * near + bothSides(slope + i, 2 * lag)) / 3;
    }
    for (Index frame = 0; frame < count; ++frame) {
        if (frames.at(frame, Present) == 0)
            continue;
        float miss = 0;
        float power = 1;
        for (Index k = frame; k <= frame + 2 * mismatchReach; ++k) {
            miss += misses[k];
            power += powers[k];
        }
        // Both are brought to about the range of the other features.
        frames.at(frame, Mismatch) = 3 * std::sqrt(miss / power) - 1;
        frames.at(frame, Periodicity) = 3 * periods[frame / framesPerGroup].strength - 2;
    }
}

} // namespace plethora::risk
