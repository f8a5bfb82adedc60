#include "widgets/timeline/signal_preview.h"

#include "widgets/base/theme.h"
#include "widgets/timeline/curves.h"
#include "widgets/timeline/layer_marks.h"

#include <QPainter>

namespace plethora {

SignalPreview::SignalPreview() {
    setMinimumSize(100, 110);
}

void SignalPreview::setContent(Content content) {
    m_content = std::move(content);
    setAccessibleName(m_content.title);
    update();
}

void SignalPreview::paintEvent(QPaintEvent* /*event*/) {
    const auto& [signal, span, layer, colour, title, framed] = m_content;
    QPainter painter(this);
    painter.setPen(theme::ink(palette(), 0.25));
    painter.setBrush(palette().base());
    painter.drawRect(rect().adjusted(0, 0, -1, -1));
    painter.setPen(palette().color(QPalette::Text));
    painter.drawText(6, fontMetrics().ascent() + 3, fontMetrics().elidedText(title, Qt::ElideRight, width() - 12));
    if (!signal.source || span.empty())
        return;

    PlotMap map{QRectF(rect()).adjusted(2, fontMetrics().height() + 6, -2, -2),
                static_cast<double>(span.begin),
                static_cast<double>(span.length()),
                {}};
    const std::vector<double> values = signal.read(span);
    for (const double value : values)
        map.values.add(value);
    const double margin = map.values.height() > 0 ? map.values.height() / 8 : 1;
    map.values = map.values.empty() ? Range{0, 1} : Range{map.values.low - margin, map.values.high + margin};
    painter.setClipRect(map.area);
    for (const Artifact& interval : layer.artifacts)
        if (interval.span.overlaps(span))
            painter.fillRect(map.band(interval.span), theme::withAlpha(theme::artifactColour(palette()), 0.25));
    if (!framed.empty())
        painter.fillRect(map.band(framed).adjusted(-6, 0, 6, 0),
                         theme::withAlpha(palette().color(QPalette::Highlight), 0.12));

    std::vector<QPointF> points;
    for (Index i = 0; i < span.length(); i += 1 + span.length() / 20000)
        points.emplace_back(map.x(span.begin + i), map.freeY(values[i]));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme::traceColour(palette()));
    paintBrokenLine(painter, points);
    for (const PointMark& mark : visibleMarks(layer, signal, map))
        theme::paintMarker(
            painter, mark.at,
            {mark.ref.kind, mark.point.state(), Origin::Algorithm, theme::layerColour(colour, palette()), 4},
            palette());
}

} // namespace plethora
