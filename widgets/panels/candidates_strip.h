#pragma once

#include "widgets/timeline/signal_preview.h"
#include "widgets/tools/review_controller.h"

namespace plethora {

/// The candidates of a dispute, side by side. It is there only while one is shown; a click takes a candidate.
class CandidatesStrip : public QWidget {
    Q_OBJECT

public:
    CandidatesStrip(const Document& document, ReviewController& controller);

private:
    void refresh();

    const Document& m_document;
    ReviewController& m_controller;
    std::vector<SignalPreview*> m_previews;
};

} // namespace plethora
