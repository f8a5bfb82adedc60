#include "widgets/panels/candidates_strip.h"

#include "core/review/adjudication.h"
#include "core/review/wording.h"
#include "widgets/base/qt_text.h"

#include <QHBoxLayout>

namespace plethora {

CandidatesStrip::CandidatesStrip(const Document& document, ReviewController& controller)
    : m_document(document), m_controller(controller) {
    (new QHBoxLayout(this))->setContentsMargins(4, 2, 4, 4);
    setFixedHeight(140);
    connect(&controller, &ReviewController::changed, this, &CandidatesStrip::refresh);
    hide();
}

void CandidatesStrip::refresh() {
    const Dispute* dispute = m_controller.dispute();
    setVisible(dispute != nullptr);
    if (!dispute)
        return;
    const std::vector<Candidate>& candidates = m_document.active().layer().candidates;
    while (m_previews.size() < candidates.size()) {
        auto* preview = new SignalPreview;
        preview->setCursor(Qt::PointingHandCursor);
        connect(preview, &SignalPreview::clicked, &m_controller,
                [this, number = m_previews.size()] { m_controller.takeCandidate(number); });
        layout()->addWidget(m_previews.emplace_back(preview));
    }
    const Channel& signal = m_document.signal();
    const Span span = dispute->span.widened(signal.samples(1.2)).clippedTo(signal.whole());
    for (std::size_t i = 0; i < m_previews.size(); ++i) {
        m_previews[i]->setVisible(i < candidates.size());
        const LayerEntry* entry = i < candidates.size() ? m_document.find(candidates[i].layer) : nullptr;
        if (entry)
            m_previews[i]->setContent({signal, span, entry->layer(), entry->colour,
                                       qt(std::to_string(i + 1) + "   " + entry->layer().name + ": " +
                                          candidateText(entry->layer(), *dispute)),
                                       m_document.highlight().value_or(Highlight{dispute->span}).span});
        else
            m_previews[i]->setContent({.title = tr("This candidate is hidden.")});
    }
}

} // namespace plethora
