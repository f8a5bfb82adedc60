#include "widgets/timeline/trace_pane.h"

#include "widgets/timeline/layer_marks.h"
#include "widgets/timeline/review_marks.h"

#include <QMouseEvent>

namespace plethora {
namespace {

bool snaps(const QMouseEvent* event) {
    return !event->modifiers().testFlag(Qt::ShiftModifier);
}

} // namespace

TracePane::TracePane(Viewport& viewport, const Document& document, MouseTool& tool,
                     std::shared_ptr<const Envelope> envelope)
    : SignalPane(viewport, document.signal(), std::move(envelope)), m_document(document), m_tool(tool) {
    setMinimumHeight(100);
    connect(&document, &Document::appearanceChanged, this, qOverload<>(&QWidget::update));
}

void TracePane::paint(QPainter& painter) {
    SignalPane::paint(painter);
    paintReview(painter, m_document, map(), palette());
    paintLayers(painter, m_document, map(), palette());
}

int TracePane::headroom() const {
    return bandHandleHeight + 32;
}

void TracePane::mousePressEvent(QMouseEvent* event) {
    SignalPane::mousePressEvent(event);
    if (event->button() == Qt::LeftButton && map().area.contains(event->position()))
        m_tool.press(map(), event->position());
}

void TracePane::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton)) {
        viewport().setCursor(map().sampleAt(event->position().x()));
        m_tool.drag(map(), event->position(), snaps(event));
    } else {
        SignalPane::mouseMoveEvent(event);
        setCursor(m_tool.cursorAt(map(), event->position()));
    }
}

void TracePane::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        m_tool.release(map(), event->position(), snaps(event));
}

void TracePane::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && map().area.contains(event->position()))
        m_tool.doubleClick(map(), event->position(), snaps(event));
}

} // namespace plethora
