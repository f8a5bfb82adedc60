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

} // namespace plethora
