#include "core/labels/grades.h"

#include <cmath>

namespace plethora {

Grades Grades::within(Span part) const {
    const auto from = [this](Index position) {
        return steps().begin() + (stepAt(position, m_rateHz) - stepAt(m_span.begin, m_rateHz));
    };
    return part == m_span ? *this : Grades(part, m_rateHz, {from(part.begin), from(part.end - 1) + 1});
}

Span Grades::samplesOf(Span run) const {
    const auto startOf = [this](Index step) {
        auto position = static_cast<Index>(std::floor(static_cast<double>(step) * stepSeconds * m_rateHz)) - 1;
        while (position < 0 || stepAt(position, m_rateHz) < step)
            ++position;
        return position;
    };
    run = run.shifted(stepAt(m_span.begin, m_rateHz));
    return Span{startOf(run.begin), startOf(run.end)}.clippedTo(m_span);
}

} // namespace plethora
