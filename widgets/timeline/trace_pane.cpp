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

QStringList TracePane::marksInView() const {
    const Layer& layer = m_document.displayedLayer();
    const Span view = viewport().span();
    std::vector<Beat> beats = layer.beats.slice(layer.beats.indicesTouching(view));
    for (const LayerEntry& entry : m_document.entries())
        if (entry.shown.overlaid)
            std::ranges::copy(entry.layer().beats.slice(entry.layer().beats.indicesTouching(view)),
                              std::back_inserter(beats));
    QStringList marks;
    const std::array shapes{"▲ ", "● ", "▼ ", "◆ "};
    for (const PointKind kind : pointKinds)
        if (std::ranges::any_of(beats, [&](const Beat& beat) { return beat[kind].placed(); }))
            marks << QString(shapes.at(static_cast<std::size_t>(kind))) + proseName(kind);
    const auto hasInferred = [](const Beat& beat) {
        return std::ranges::count(beat.points, PointState::Inferred, &Point::state) > 0;
    };
    if (std::ranges::any_of(beats, hasInferred))
        marks << tr("hollow: inferred");
    if (SpanSet(layer.artifactSpans()).overlaps(view))
        marks << tr("yellow: artifact");
    if (SpanSet(layer.checkedSpans()).overlaps(view))
        marks << tr("green: checked");
    if (const auto& highlight = m_document.highlight();
        highlight && highlight->span.overlaps(view) && !highlight->fix.empty())
        marks << tr("red: a proposed correction");
    return marks;
}

int TracePane::headroom() const {
    return bandHandleHeight + 32;
}

void TracePane::mousePressEvent(QMouseEvent* event) {
    SignalPane::mousePressEvent(event);
    m_wasPressed = true;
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
    // The first click may have been on a recent file, in whose place the trace came up.
    if (std::exchange(m_wasPressed, false) && event->button() == Qt::LeftButton &&
        map().area.contains(event->position()))
        m_tool.doubleClick(map(), event->position(), snaps(event));
}

} // namespace plethora
