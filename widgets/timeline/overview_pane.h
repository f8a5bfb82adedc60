#pragma once

#include "widgets/document/document.h"
#include "widgets/document/doubt_model.h"
#include "widgets/timeline/time_pane.h"

namespace plethora {

/// The whole recording in one strip, with the active layer's artifacts, doubts and checked time, and the view's
/// place. A click or a drag moves the view.
class OverviewPane : public TimePane {
    Q_OBJECT

public:
    OverviewPane(Viewport& viewport, const Document& document, const DoubtModel& doubts,
                 std::shared_ptr<const Envelope> envelope);

    PlotMap map() const override;

    void paint(QPainter& painter) override;

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    QPixmap drawEnvelope() const;

    const Document& m_document;
    const DoubtModel& m_doubts;
    std::shared_ptr<const Envelope> m_envelope;
    Range m_values;
    QPixmap m_picture;
    int m_gutter = 0; ///< when that was drawn
    double m_grabOffset = 0;
};

} // namespace plethora
