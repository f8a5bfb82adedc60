#include "core/signal/dead_spans.h"

#include "core/signal/descriptive.h"
#include "core/signal/envelope.h"
#include "core/signal/kernels.h"

#include <numeric>

namespace plethora {

std::vector<Span> gridBlocks(Index offset, Index count, Index blockLength) {
    blockLength = std::max<Index>(blockLength, 1);
    std::vector<Span> result;
    for (Index begin = -(offset % blockLength); begin < count; begin += blockLength)
        result.push_back(Span{begin, begin + blockLength}.clippedTo({0, count}));
    return result;
}

std::vector<Span> heldRuns(std::span<const double> values, Index shortest) {
    std::vector<Span> runs;
    // Any such run holds two neighbours at one of these places.
    const Index stride = std::max<Index>(1, shortest - 1);
    for (Index i = 0; i + 1 < std::ssize(values); i += stride) {
        if (values[i] != values[i + 1] || (!runs.empty() && i < runs.back().end))
            continue;
        Span run{i, i + 2};
        while (run.begin > 0 && values[run.begin - 1] == values[i])
            --run.begin;
        while (run.end < std::ssize(values) && values[run.end] == values[i])
            ++run.end;
        if (run.length() >= shortest)
            runs.push_back(run);
    }
    return runs;
}

std::vector<Span> findFlatLines(std::span<const double> values, double rateHz) {
    return heldRuns(values, std::max<Index>(2, std::llround(1.5 * rateHz)));
}

Index bridgeDropouts(std::span<double> values, Index offset, double rateHz) {
    // In heights of the middle 80% of the 2 s around. White noise jumps so far from both neighbours, to one side,
    // about once in 100,000 samples.
    constexpr double leastJump = 2;
    Index count = 0;
    for (const Span block : gridBlocks(offset, std::ssize(values), std::llround(2 * rateHz))) {
        const Span inner = block.clippedTo({1, std::ssize(values) - 1});
        const auto jumpAt = [&](Index i) {
            const double up = values[i] - values[i - 1];
            const double down = values[i] - values[i + 1];
            return up * down > 0 ? std::min(std::abs(up), std::abs(down)) : 0;
        };
        // Most blocks have no step of a quarter of their range, and need no quantiles.
        const std::span<const double> own = values.subspan(block.begin, block.length());
        const double largeStep = extentOf(own).height() / 4;
        Index largeSteps = 0;
        for (Index i = inner.begin; i < inner.end; ++i)
            largeSteps += std::abs(values[i] - values[i - 1]) > largeStep ? 1 : 0;
        if (largeSteps == 0)
            continue;
        std::vector<double> present(own.begin(), own.end());
        std::erase_if(present, [](double value) { return std::isnan(value); });
        const double height = quantile(present, 0.9) - quantile(present, 0.1);
        for (Index i = inner.begin; i < inner.end && height > 0; ++i) {
            if (jumpAt(i) > leastJump * height && jumpAt(i) > leastJump * std::abs(values[i + 1] - values[i - 1])) {
                values[i] = std::midpoint(values[i - 1], values[i + 1]);
                ++count;
            }
        }
    }
    return count;
}

std::vector<Span> findSpikes(std::span<const double> values, Index offset, double rateHz) {
    const std::vector<Span> blocks = gridBlocks(offset, std::ssize(values), std::llround(2 * rateHz));
    std::vector<Range> ranges(blocks.size());
    for (std::size_t k = 0; k < blocks.size(); ++k)
        ranges[k] = extentOf(values.subspan(blocks[k].begin, blocks[k].length()));

    std::vector<Span> spikes;
    for (Index k = 0; k < std::ssize(blocks); ++k) {
        const Span near = Span{k, k + 1}.widened(3).clippedTo({0, std::ssize(blocks)});
        // What all the neighbours cover lies within the usual range, and nearly always settles it.
        Range common = ranges[k];
        for (const Range range : std::span(ranges).subspan(near.begin, near.length()))
            common = {std::max(common.low, range.low), std::min(common.high, range.high)};
        if (common.height() > 0 && ranges[k].low >= common.low - 4 * common.height() &&
            ranges[k].high <= common.high + 4 * common.height())
            continue;
        std::vector<double> lows;
        std::vector<double> highs;
        for (const Range range : std::span(ranges).subspan(near.begin, near.length())) {
            if (range.height() > 0) {
                lows.push_back(range.low);
                highs.push_back(range.high);
            }
        }
        if (lows.size() < 3)
            continue;
        const Range usual{median(lows), median(highs)};
        const Range fence{usual.low - 4 * usual.height(), usual.high + 4 * usual.height()};
        if (ranges[k].low >= fence.low && ranges[k].high <= fence.high)
            continue;
        for (Index i = blocks[k].begin; i < blocks[k].end; ++i)
            if (values[i] < fence.low || values[i] > fence.high)
                spikes.push_back({i, i + 1});
    }
    return SpanSet(std::move(spikes)).spans();
}

} // namespace plethora
