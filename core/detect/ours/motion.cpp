#include "core/detect/ours/motion.h"

#include "core/signal/descriptive.h"
#include "core/signal/extremes.h"
#include "core/signal/filter.h"
#include <tuple>

namespace plethora {
namespace {

using Series = std::vector<double>;

Series over(const Series& values, double seconds) {
    return movingMean(values, std::llround(seconds * motionRateHz) | 1);
}

/// The mean of a power of the values, over a few seconds.
Series moment(Series values, int power, double seconds) {
    for (double& value : values)
        value = power == 2 ? value * value : value * value * value;
    values = over(values, seconds);
    if (power == 2)
        for (double& value : values)
            value = std::max(value, std::numeric_limits<double>::min() * 1e150);
    return values;
}

Series skewness(const Series& values) {
    Series result = moment(values, 3, 2);
    const Series variance = moment(values, 2, 2);
    for (std::size_t i = 0; i < result.size(); ++i)
        result[i] /= variance[i] * std::sqrt(variance[i]);
    return over(result, 8);
}

/// The median over 10 s around each sample, taken every half second.
Series usualLevel(const Stretch& stretch, const Series& values) {
    const std::vector<Span> blocks = stretch.blocks(stretch.samples(0.5));
    Series picks;
    for (const Span block : blocks)
        picks.push_back(values[block.begin]);
    picks = movingMedian(picks, 10);
    Series result;
    for (std::size_t k = 0; k < blocks.size(); ++k)
        result.insert(result.end(), blocks[k].length(), picks[k]);
    return result;
}

/// Every top that stands out by a third of the usual RMS. These are not beats: it is the extra ones that tell.
std::vector<Index> findWaves(const Stretch& stretch, const Series& pulse, const Series& usualRms) {
    std::vector<Index> waves;
    for (const Index top : turningPoints(pulse, Extreme::Maximum)) {
        const auto fallsAway = [&](int step) {
            for (Index i = top;
                 stretch.whole().contains(i) && std::abs(i - top) < stretch.samples(3) && pulse[i] <= pulse[top];
                 i += step)
                if (pulse[top] - pulse[i] >= 0.3 * usualRms[top])
                    return true;
            return false;
        };
        if (fallsAway(-1) && fallsAway(1))
            waves.push_back(top);
    }
    return waves;
}

/// One minus the correlation of each wave with the mean of the 16 around it, over `reach` intervals to each side.
Series unlikeness(const Series& pulse, const std::vector<Index>& waves, const Series& intervals, double reach) {
    constexpr int points = 16;
    using Shape = std::array<double, points>;
    Series result;
    // The interval seldom changes from wave to wave, and so the last 17 pictures mostly serve again.
    std::array<std::tuple<Index, double, Shape>, 17> kept;
    kept.fill({-1, 0, {}});
    for (Index i = 0; i < std::ssize(waves); ++i) {
        const double step = 2 * reach * std::min(intervals[i], motionRateHz) / (points - 1);
        Shape own{};
        Shape others{};
        const Span near = Span{i, i + 1}.widened(8).clippedTo({0, std::ssize(waves)});
        for (Index k = near.begin; k < near.end; ++k) {
            auto& [wave, itsStep, shape] = kept[k % kept.size()];
            if (wave != k || itsStep != step) {
                wave = k;
                itsStep = step;
                for (int p = 0; p < points; ++p)
                    shape[p] = valueAt(pulse, static_cast<double>(waves[k]) + (p - (points - 1) / 2.0) * step);
                const double scale = 1 / standardDeviation(shape);
                for (double& value : shape)
                    value *= scale;
            }
            std::ranges::transform(k == i ? own : others, shape, (k == i ? own : others).begin(), std::plus());
        }
        result.push_back(1 - correlation(own, others));
    }
    return result;
}

/// A value for each wave, joined by straight lines.
Series alongWaves(const std::vector<Index>& waves, const Series& values, Index length) {
    Series result(length, values.back());
    std::fill_n(result.begin(), waves.front(), values.front());
    for (std::size_t k = 1; k < waves.size(); ++k) {
        const double slope = (values[k] - values[k - 1]) / static_cast<double>(waves[k] - waves[k - 1]);
        for (Index i = waves[k - 1]; i < waves[k]; ++i)
            result[i] = values[k - 1] + slope * static_cast<double>(i - waves[k - 1]);
    }
    return result;
}

struct WaveSigns {
    Series unlike; ///< the log of the unlikeness, with the neighbours in the picture
    Series uneven; ///< how far the log of the height is from that of the neighbours
};

Series usualIntervals(const std::vector<Index>& waves) {
    Series intervals;
    for (std::size_t k = 0; k < waves.size(); ++k)
        intervals.push_back(static_cast<double>(k > 0 ? waves[k] - waves[k - 1] : waves[1] - waves[0]));
    return movingMedian(intervals, 7);
}

WaveSigns signsOfWaves(const Series& pulse, const std::vector<Index>& waves) {
    const Series intervals = usualIntervals(waves);
    Series unlike = unlikeness(pulse, waves, intervals, 0.8);
    Series uneven;
    for (std::size_t k = 0; k < waves.size(); ++k) {
        const Index foot =
            extremeIn(pulse, {waves[k] - std::llround(0.6 * intervals[k]) - 1, waves[k]}, Extreme::Minimum);
        uneven.push_back(std::log(std::max(pulse[waves[k]] - pulse[foot], std::numeric_limits<double>::min())));
        unlike[k] = std::log(0.01 + unlike[k]);
    }
    const Series usualHeight = movingMedian(uneven, 4);
    for (std::size_t k = 0; k < waves.size(); ++k)
        uneven[k] = std::min(1.5, std::abs(uneven[k] - usualHeight[k]));
    const Index length = std::ssize(pulse);
    return {over(alongWaves(waves, unlike, length), 1), over(alongWaves(waves, uneven, length), 1)};
}

/// The beats have the last word. Where they are all alike there is no motion, whatever their shape; and where
/// they are, one that is not stands out.
void weighBeats(const Series& pulse, const std::vector<Index>& beats, Series& odds) {
    // The picture of an early beat must not take in its neighbour, nor that of the first or last the signal's end.
    Series intervals = usualIntervals(beats);
    for (std::size_t k = 0; k < beats.size(); ++k) {
        const Index before = k > 0 ? beats[k] - beats[k - 1] : 2 * beats[k];
        const Index after = k + 1 < beats.size() ? beats[k + 1] - beats[k] : 2 * (std::ssize(pulse) - beats[k]);
        const auto room = static_cast<double>(std::min(before, after));
        intervals[k] = room < 0.85 * intervals[k] ? std::max(4.0, 0.6 * room) : intervals[k];
    }
    const Series own = unlikeness(pulse, beats, intervals, 0.5);
    Series alike = movingMedian(own, 3);
    Series stray = movingMedian(own, 15);
    for (std::size_t k = 0; k < beats.size(); ++k) {
        alike[k] = std::clamp((0.03 - alike[k]) / 0.02, 0.0, 1.0);
        const bool isAtEnd = beats[k] < 25 || beats[k] + 25 > std::ssize(pulse); // where the filter is unsure
        stray[k] = isAtEnd ? -5 : 2 * std::log((0.001 + own[k]) / (0.04 + 5 * stray[k]));
    }
    alike = alongWaves(beats, alike, std::ssize(odds));
    Series held; // over the whole beat, to halfway to the next
    for (std::size_t k = 0; k < beats.size(); ++k)
        held.resize(k + 1 < beats.size() ? (beats[k] + beats[k + 1]) / 2 : odds.size(), stray[k]);
    for (std::size_t i = 0; i < odds.size(); ++i)
        odds[i] = std::max(std::lerp(odds[i], std::min(odds[i], -3.0), alike[i]), held[i]);
}

} // namespace

std::vector<double> motionOdds(const Stretch& stretch, const std::vector<Index>& beats) {
    const Series pulse = bandPassed(stretch);
    Series rms = moment(pulse, 2, 1);
    for (double& value : rms)
        value = std::sqrt(value);
    const Series usualRms = usualLevel(stretch, rms);
    const std::vector<Index> waves = findWaves(stretch, pulse, usualRms);
    Series odds(pulse.size());
    if (waves.size() < 4) // too few to compare
        return Series(pulse.size(), stretch.length() > stretch.samples(8) ? 3 : -3);
    const WaveSigns signs = signsOfWaves(pulse, waves);

    const Series slope = derivative(pulse);
    const Series power = moment(pulse, 2, 1.5);
    const Series slopePower = moment(slope, 2, 1.5);
    const Series bendPower = moment(derivative(slope), 2, 1.5);
    Series slow = moment(filterZeroPhase(butterworthLowPass(0.8, motionRateHz), pulse, stretch.samples(3)), 2, 1.5);
    for (std::size_t i = 0; i < slow.size(); ++i)
        slow[i] = std::log(slow[i] / power[i] + 0.01);
    slow = over(slow, 8);
    const Series skew = skewness(pulse);
    for (std::size_t i = 0; i < odds.size(); ++i) {
        const double spread = std::log(bendPower[i] / slopePower[i] * power[i] / slopePower[i]);
        const double weak = usualRms[i] > rms[i] ? std::log(usualRms[i] / rms[i]) : 0;
        odds[i] = 6 + 1.8 * signs.unlike[i] + 2.5 * signs.uneven[i] + 1.1 * slow[i] - 2 * skew[i] + 2 * spread +
                  1.4 * weak;
    }
    odds = over(odds, 1);

    // Sharp tops or steep upstrokes throughout are a pulse, however uneven its rhythm and height.
    const Series slopeSkew = skewness(slope);
    for (std::size_t i = 0; i < odds.size(); ++i)
        odds[i] -= 8 * std::clamp(std::max(skew[i], slopeSkew[i]) - 0.7, 0.0, 0.8);
    if (beats.size() >= 4)
        weighBeats(pulse, beats, odds);
    return odds;
}

} // namespace plethora
