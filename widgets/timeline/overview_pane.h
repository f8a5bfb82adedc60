#pragma once

#include "widgets/document/document.h"
#include "widgets/timeline/time_pane.h"

namespace plethora {

/// The whole recording in one strip, with the active layer's artifacts and the view's place. A click or a drag
/// moves the view.
class OverviewPane : public TimePane {
    Q_OBJECT

public:
    OverviewPane(Viewport& viewport, const Document& document, std::shared_ptr<const Envelope> envelope);

    PlotMap map() const override;

    void paint(QPainter& painter) override;

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    QPixmap drawEnvelope() const;

    const Document& m_document;
    std::shared_ptr<const Envelope> m_envelope;
    Range m_values;
    QPixmap m_picture;
    double m_grabOffset = 0;
};

} // namespace plethora
