#pragma once

#include "core/base/index.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace plethora {

/// The samples from `begin` up to, but without, `end`.
struct Span {
    Index begin = 0;
    Index end = 0;

    Index length() const { return end - begin; }
    bool empty() const { return end <= begin; }
    bool contains(Index position) const { return position >= begin && position < end; }
    bool overlaps(Span other) const { return !clippedTo(other).empty(); }
    Span widened(Index margin) const { return {begin - margin, end + margin}; }
    Span shifted(Index by) const { return {begin + by, end + by}; }
    Span clippedTo(Span other) const {
        const Index first = std::max(begin, other.begin);
        return {first, std::max(first, std::min(end, other.end))};
    }
    /// The shortest span that holds both; an empty one does not count.
    Span joinedWith(Span other) const {
        return empty()         ? other
               : other.empty() ? *this
                               : Span{std::min(begin, other.begin), std::max(end, other.end)};
    }
    Index middle() const { return begin + length() / 2; }
    /// The nearest position inside. The span must not be empty.
    Index clamp(Index position) const { return std::clamp(position, begin, end - 1); }

    friend auto operator<=>(const Span&, const Span&) = default;
};

/// The union of some spans, held sorted and disjoint.
class SpanSet {
public:
    SpanSet() = default;
    explicit SpanSet(std::vector<Span> spans);

    const std::vector<Span>& spans() const { return m_spans; }
    /// Logarithmic in the number of spans.
    bool contains(Index position) const { return overlaps({position, position + 1}); }
    bool overlaps(Span span) const;
    Index totalLength() const;
    /// The parts of `whole` that the set leaves free.
    std::vector<Span> complementIn(Span whole) const;
    /// And those that it covers.
    std::vector<Span> partsIn(Span whole) const;

private:
    std::vector<Span> m_spans;
};

SpanSet operator|(const SpanSet& a, const SpanSet& b);
SpanSet operator&(const SpanSet& a, const SpanSet& b);
SpanSet operator-(const SpanSet& a, const SpanSet& b);

} // namespace plethora
