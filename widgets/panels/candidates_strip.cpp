#include "widgets/panels/candidates_strip.h"

#include "core/review/adjudication.h"
#include "widgets/qt_text.h"

#include <QHBoxLayout>

namespace plethora {

CandidatesStrip::CandidatesStrip(const Document& document, Walk& walk) : m_document(document), m_walk(walk) {
    (new QHBoxLayout(this))->setContentsMargins(4, 2, 4, 4);
    setFixedHeight(140);
    connect(&walk, &Walk::changed, this, &CandidatesStrip::refresh);
    hide();
}

void CandidatesStrip::refresh() {
    const Interval* dispute = m_walk.dispute();
    setVisible(dispute != nullptr);
    if (!dispute)
        return;
    const std::vector<Interval>& candidates = m_document.active().layer.candidates;
    while (m_sketches.size() < candidates.size()) {
        auto* sketch = new Sketch;
        sketch->setCursor(Qt::PointingHandCursor);
        connect(sketch, &Sketch::clicked, &m_walk,
                [this, number = m_sketches.size()] { m_walk.takeCandidate(number); });
        layout()->addWidget(m_sketches.emplace_back(sketch));
    }
    const Channel& signal = m_document.signal();
    const Span span = dispute->span.widened(signal.samples(1.2)).clippedTo(signal.whole());
    for (std::size_t i = 0; i < m_sketches.size(); ++i) {
        m_sketches[i]->setVisible(i < candidates.size());
        const LayerEntry* entry = i < candidates.size() ? m_document.find(candidates[i].label) : nullptr;
        if (entry)
            m_sketches[i]->setContent(
                {signal, span, entry->layer, entry->colour,
                 qt(std::to_string(i + 1) + "   " + entry->layer.name + ": " + stanceOf(entry->layer, *dispute)),
                 dispute->span});
        else
            m_sketches[i]->setContent({.title = tr("This candidate is hidden.")});
    }
}

} // namespace plethora
