#include "core/signal/span.h"

namespace plethora {

SpanSet::SpanSet(std::vector<Span> spans) {
    std::ranges::sort(spans);
    for (const Span span : spans) {
        if (span.empty())
            continue;
        if (!m_spans.empty() && span.begin <= m_spans.back().end)
            m_spans.back().end = std::max(m_spans.back().end, span.end);
        else
            m_spans.push_back(span);
    }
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
    std::vector<Span> spans = a.spans();
    spans.insert(spans.end(), b.spans().begin(), b.spans().end());
    return SpanSet(std::move(spans));
}

SpanSet operator-(const SpanSet& a, const SpanSet& b) {
    std::vector<Span> spans;
    for (const Span span : a.spans())
        for (const Span part : b.complementIn(span))
            spans.push_back(part);
    return SpanSet(std::move(spans));
}

SpanSet operator&(const SpanSet& a, const SpanSet& b) {
    return a - (a - b);
}

} // namespace plethora
