#include "core/signal/span.h"

namespace plethora {

SpanSet::SpanSet(std::vector<Span> spans) : m_spans(std::move(spans)) {
    if (!std::ranges::is_sorted(m_spans, {}, &Span::begin))
        std::ranges::stable_sort(m_spans, {}, &Span::begin); // a merge sort, which suits sorted lists end to end
    std::size_t count = 0;
    for (const Span span : m_spans) {
        if (span.empty())
            continue;
        if (count > 0 && span.begin <= m_spans[count - 1].end)
            m_spans[count - 1].end = std::max(m_spans[count - 1].end, span.end);
        else
            m_spans[count++] = span;
    }
    m_spans.resize(count);
}

bool SpanSet::overlaps(Span span) const {
    const auto next = std::ranges::upper_bound(m_spans, span.begin, {}, &Span::end);
    return next != m_spans.end() && next->overlaps(span);
}

Index SpanSet::totalLength() const {
    Index total = 0;
    for (const Span span : m_spans)
        total += span.length();
    return total;
}

std::vector<Span> SpanSet::complementIn(Span whole) const {
    std::vector<Span> free;
    for (auto span = std::ranges::upper_bound(m_spans, whole.begin, {}, &Span::end);
         span != m_spans.end() && span->overlaps(whole); ++span) {
        if (span->begin > whole.begin)
            free.push_back({whole.begin, span->begin});
        whole.begin = span->end;
    }
    if (!whole.empty())
        free.push_back(whole);
    return free;
}

std::vector<Span> SpanSet::partsIn(Span whole) const {
    std::vector<Span> parts;
    for (auto span = std::ranges::upper_bound(m_spans, whole.begin, {}, &Span::end);
         span != m_spans.end() && span->overlaps(whole); ++span)
        parts.push_back(span->clippedTo(whole));
    return parts;
}

SpanSet operator|(const SpanSet& a, const SpanSet& b) {
    std::vector<Span> spans(a.spans().size() + b.spans().size());
    std::ranges::merge(a.spans(), b.spans(), spans.begin());
    return SpanSet(std::move(spans));
}

SpanSet operator-(const SpanSet& a, const SpanSet& b) {
    std::vector<Span> spans;
    auto first = b.spans().begin();
    for (Span rest : a.spans()) {
        while (first != b.spans().end() && first->end <= rest.begin)
            ++first;
        for (auto cut = first; cut != b.spans().end() && cut->begin < rest.end; ++cut) {
            spans.push_back({rest.begin, cut->begin});
            rest.begin = cut->end;
        }
        spans.push_back(rest);
    }
    return SpanSet(std::move(spans)); // which drops the empty ones
}

SpanSet operator&(const SpanSet& a, const SpanSet& b) {
    return a - (a - b);
}

} // namespace plethora
