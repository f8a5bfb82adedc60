#include "core/signal/dead_spans.h"

#include "core/signal/envelope.h"
#include "core/stats/descriptive.h"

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
    for (Index begin = 0, i = 1; i <= std::ssize(values); ++i) {
        if (i < std::ssize(values) && values[i] == values[begin])
            continue;
        if (i - begin >= shortest)
            runs.push_back({begin, i});
        begin = i;
    }
    return runs;
}

std::vector<Span> findFlatLines(std::span<const double> values, double rateHz) {
    return heldRuns(values, std::max<Index>(2, std::llround(1.5 * rateHz)));
}

std::vector<Span> findSpikes(std::span<const double> values, Index offset, double rateHz) {
    const std::vector<Span> blocks = gridBlocks(offset, std::ssize(values), std::llround(2 * rateHz));
    std::vector<Range> ranges(blocks.size());
    for (std::size_t k = 0; k < blocks.size(); ++k)
        for (const double value : values.subspan(blocks[k].begin, blocks[k].length()))
            ranges[k].add(value);

    std::vector<Span> spikes;
    for (Index k = 0; k < std::ssize(blocks); ++k) {
        std::vector<double> lows;
        std::vector<double> highs;
        const Span near = Span{k, k + 1}.widened(3).clippedTo({0, std::ssize(blocks)});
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
