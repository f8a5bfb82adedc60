#include "widgets/timeline/time_pane.h"

#include "core/text/text.h"
#include "widgets/base/qt_text.h"
#include "widgets/base/strips.h"
#include "widgets/base/theme.h"
#include "widgets/timeline/figure.h"

#include <QPainter>
#include <QWheelEvent>

namespace plethora {

TimePane::TimePane(Viewport& viewport) : m_viewport(viewport) {
    setMouseTracking(true);
    connect(&viewport, &Viewport::changed, this, qOverload<>(&QWidget::update));
    connect(&viewport, &Viewport::cursorMoved, this, qOverload<>(&QWidget::update));
}

int TimePane::gutter() const {
    const int digit = fontMetrics().horizontalAdvance("0");
    return figureMode() ? std::max(digit * 8, figureMode()->widestName + 10)
                        : std::clamp(m_viewport.nameWidth() + 10, digit * 11, digit * 28);
}

PlotMap TimePane::map() const {
    constexpr int rightMargin = 10;
    return {QRectF(gutter(), 0, std::max(1, width() - gutter() - rightMargin), height()), m_viewport.begin(),
            m_viewport.length()};
}

double TimePane::tickSeconds(const PlotMap& map) const {
    const double least =
        fontMetrics().horizontalAdvance("00:00:00.00") / map.pixelsPerSample() / m_viewport.rateHz();
    for (const double step :
         {0.001, 0.002, 0.005, 0.01,  0.02,  0.05,  0.1,   0.2,    0.5,    1.0,    2.0,     5.0,     10.0,
          15.0,  30.0,  60.0,  120.0, 300.0, 600.0, 900.0, 1800.0, 3600.0, 7200.0, 10800.0, 21600.0, 43200.0})
        if (step >= least)
            return step;
    return 86400 * std::ceil(least / 86400);
}

void TimePane::paintCursor(QPainter& painter) const {
    const double x = map().x(m_viewport.cursor());
    fillInStrips(painter, QRectF(std::floor(x), 0, 1, height()),
                 theme::withAlpha(palette().color(QPalette::Text), 0.3));
}

void TimePane::paintName(QPainter& painter, const QRectF& row, const QString& name, const QColor& colour) const {
    painter.setPen(colour);
    if (FigureMode* figure = figureMode()) {
        const int nameWidth = painter.fontMetrics().horizontalAdvance(name);
        if (3 * nameWidth > width()) { // it runs on over the plot
            painter.fillRect(QRectF(0, row.top(), nameWidth + 4, row.height()), Qt::white);
            painter.drawText(QRectF(0, row.top(), width(), row.height()), Qt::AlignVCenter, name);
            return;
        }
        figure->widestName = std::max(figure->widestName, nameWidth);
    }
    painter.drawText(QRectF(0, row.top(), gutter() - 6, row.height()), Qt::AlignRight | Qt::AlignVCenter,
                     painter.fontMetrics().elidedText(name, Qt::ElideMiddle, gutter() - 8));
}

bool TimePane::event(QEvent* event) {
    if (const auto* gesture = dynamic_cast<QNativeGestureEvent*>(event);
        gesture && gesture->gestureType() == Qt::ZoomNativeGesture) {
        m_viewport.zoomBy(std::exp(-gesture->value()), static_cast<double>(m_viewport.cursor()));
        return true;
    }
    return QWidget::event(event);
}

void TimePane::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.save();
    try {
        paint(painter);
    } catch (const std::exception& error) { // samples are read as they are drawn, and their file may be gone
        painter.setPen(theme::alertColour(palette()));
        painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap, qt(error.what()));
    }
    painter.restore();
    paintCursor(painter);
}

void TimePane::wheelEvent(QWheelEvent* event) {
    const auto along = [](QPoint delta) {
        return std::abs(delta.x()) > std::abs(delta.y()) ? delta.x() : delta.y();
    };
    const double notches = along(event->angleDelta()) / 120.0;
    const PlotMap view = TimePane::map();
    if (event->modifiers().testFlag(Qt::ControlModifier)) {
        const double pointed = map().positionAt(event->position().x());
        m_viewport.zoomBy(std::pow(0.75, notches), std::clamp(pointed, view.begin, view.begin + view.length));
    } else {
        m_viewport.panBy(event->pixelDelta().isNull() ? -0.1 * notches
                                                      : -along(event->pixelDelta()) / view.area.width());
    }
}

void TimePane::mousePressEvent(QMouseEvent* event) {
    m_grabbed = map().positionAt(event->position().x());
    m_viewport.setCursor(std::llround(m_grabbed));
}

void TimePane::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons() != Qt::NoButton)
        m_viewport.show(m_viewport.begin() + m_grabbed - map().positionAt(event->position().x()),
                        m_viewport.length());
    m_viewport.setCursor(map().sampleAt(event->position().x()));
}

TimeRuler::TimeRuler(Viewport& viewport) : TimePane(viewport) {
    setFixedHeight(fontMetrics().height() + 8);
    setCursor(Qt::OpenHandCursor);
    setAccessibleName(tr("Time axis"));
}

void TimeRuler::paint(QPainter& painter) {
    const PlotMap view = map();
    const double step = tickSeconds(view);
    const double stepSamples = step * viewport().rateHz();
    const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(step) - 1e-9)));
    painter.setPen(theme::ink(palette(), 0.7));
    const double midnight = -viewport().clockS().value_or(0) * viewport().rateHz();
    for (auto tick = static_cast<Index>(std::ceil((view.begin - midnight) / stepSamples));; ++tick) {
        const double position = midnight + static_cast<double>(tick) * stepSamples;
        const double x = view.x(position);
        if (x > view.area.right() + 0.5)
            break;
        const QString text = viewport().timeText(position, decimals);
        const double textWidth = fontMetrics().horizontalAdvance(text);
        painter.drawLine(QPointF(x, 0), QPointF(x, 4));
        painter.drawText(QPointF(std::min(x - textWidth / 2, width() - textWidth - 1), 5 + fontMetrics().ascent()),
                         text);
    }
}

} // namespace plethora
