#include "core/signal/envelope.h"

#include "core/signal/descriptive.h"
#include "core/signal/kernels.h"

namespace plethora {
namespace {

constexpr Index bucketLength = 64;
constexpr Index fanOut = 4;

/// The values that are ordinary around `view`, judged from blocks long enough to hold a whole pulse each.
Range fenceAround(const Envelope& envelope, Span view) {
    const Channel& channel = envelope.channel();
    const Span context = view.widened(std::max<Index>(0, channel.samples(15) - view.length() / 2));
    const auto blocks = static_cast<int>(std::clamp(channel.seconds(context.length()) / 1.5, 1.0, 400.0));
    std::vector<double> lows;
    std::vector<double> highs;
    for (const Range block : envelope.columns(context, blocks)) {
        if (block.height() > 0) {
            lows.push_back(block.low);
            highs.push_back(block.high);
        }
    }
    if (lows.empty())
        return {};
    const Range usual{quantile(lows, 0.25), quantile(highs, 0.75)};
    return {usual.low - 1.5 * usual.height(), usual.high + 1.5 * usual.height()};
}

} // namespace

Envelope::Envelope(Channel channel) : m_channel(std::move(channel)) {
    std::vector<Range> level((m_channel.length() + bucketLength - 1) / bucketLength);
    m_channel.scan(m_channel.whole(), [&](Index position, std::span<const double> values) {
        for (Index i = 0; i < std::ssize(values); i += bucketLength) // blocks start at whole buckets
            level[(position + i) / bucketLength] =
                extentOf(values.subspan(i, std::min(bucketLength, std::ssize(values) - i)));
    });
    m_levels.push_back(std::move(level));
    while (m_levels.back().size() > 1) {
        const std::vector<Range>& below = m_levels.back();
        std::vector<Range> above((below.size() + fanOut - 1) / fanOut);
        for (std::size_t i = 0; i < below.size(); ++i)
            above[i / fanOut].add(below[i]);
        m_levels.push_back(std::move(above));
    }
}

Range Envelope::rangeOf(Span span) const {
    span = span.clippedTo(m_channel.whole());
    Range range;
    const auto addSamples = [&](Span part) { range.add(extentOf(m_channel.read(part))); };
    Index first = (span.begin + bucketLength - 1) / bucketLength;
    Index last = span.end / bucketLength;
    if (first >= last) {
        addSamples(span);
        return range;
    }
    addSamples({span.begin, first * bucketLength});
    addSamples({last * bucketLength, span.end});
    for (const std::vector<Range>& level : m_levels) {
        while (first < last && first % fanOut != 0)
            range.add(level[first++]);
        while (first < last && last % fanOut != 0)
            range.add(level[--last]);
        first /= fanOut;
        last /= fanOut;
    }
    return range;
}

std::vector<Range> Envelope::columns(Span span, int count) const {
    std::vector<Range> ranges(count);
    const bool coarse = span.length() >= 8 * bucketLength * count;
    const auto border = [&](int column) {
        const Index exact = span.begin + span.length() * column / count;
        return coarse && column > 0 && column < count ? exact / bucketLength * bucketLength : exact;
    };
    if (span.length() < 2 * bucketLength * count) {
        const std::vector<double> values = m_channel.read(span);
        for (int column = 0; column < count; ++column)
            ranges[column] = extentOf(
                std::span(values).subspan(border(column) - span.begin, border(column + 1) - border(column)));
    } else {
        for (int column = 0; column < count; ++column)
            ranges[column] = rangeOf({border(column), border(column + 1)});
    }
    return ranges;
}

Range displayRange(const Envelope& envelope, Span view) {
    const Range fence = fenceAround(envelope, view);
    Range all;
    Range ordinary;
    int filled = 0;
    int beyond = 0;
    for (const Range column : envelope.columns(view, 200)) {
        if (column.empty())
            continue;
        all.add(column);
        ++filled;
        if (column.low >= fence.low && column.high <= fence.high)
            ordinary.add(column);
        else
            ++beyond;
    }
    // What fills much of the view is what the user came to look at.
    return beyond * 5 > filled ? all : ordinary;
}

} // namespace plethora
