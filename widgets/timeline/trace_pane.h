#pragma once

#include "widgets/timeline/signal_pane.h"
#include "widgets/tools/mouse_tool.h"

namespace plethora {

/// The recording's signal with the layers on it. It hands the mouse to the tool.
class TracePane : public SignalPane {
    Q_OBJECT

public:
    TracePane(Viewport& viewport, const Document& document, MouseTool& tool,
              std::shared_ptr<const Envelope> envelope);

    void paint(QPainter& painter) override;
    QStringList marksInView() const override;
    int linesInFigure() const override { return 11; }

protected:
    int headroom() const override;

    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    const Document& m_document;
    MouseTool& m_tool;
    bool m_wasPressed = false;
};

} // namespace plethora
