#include "widgets/timeline/review_marks.h"

#include "widgets/base/qt_text.h"
#include "widgets/base/theme.h"
#include "widgets/timeline/layer_marks.h"

#include "widgets/base/typed_text.h"
#include <QPainter>

namespace plethora {
namespace {

/// One line on a card, as near to `x` as it fits.
void paintCard(QPainter& painter, const QString& text, QPointF at, double widest, const PlotMap& map,
               const QColor& edge, const QPalette& palette) {
    const QString line =
        painter.fontMetrics().elidedText(text, Qt::ElideRight, qRound(std::min(widest, map.area.width() - 14)));
    const QSizeF size(painter.fontMetrics().horizontalAdvance(line) + 10, painter.fontMetrics().height() + 2);
    const double left =
        std::max(map.area.left(), std::min(at.x() - size.width() / 2, map.area.right() - size.width()));
    const QRectF card({left, at.y()}, size);
    painter.setPen(edge);
    painter.setBrush(theme::withAlpha(palette.color(QPalette::Base), 0.92));
    painter.drawRoundedRect(card, 3, 3);
    painter.setPen(palette.color(QPalette::Text));
    painter.drawText(card, Qt::AlignCenter | Qt::TextSingleLine, line);
}

void paintHighlight(QPainter& painter, const Highlight& highlight, const Channel& signal, const PlotMap& map,
                    const QPalette& palette) {
    const QColor colour = palette.color(QPalette::Highlight);
    const QRectF band = map.band(highlight.span).adjusted(-4, bandHandleHeight + 1, 4, -6);
    painter.setPen(QPen(colour, 1.5));
    painter.setBrush(theme::withAlpha(colour, 0.07));
    painter.drawRoundedRect(band, 4, 4);
    paintCard(painter, qt(highlight.text), {band.center().x(), 1}, map.area.width(), map, colour, palette);

    const auto place = [&](Index position) { return QPointF(map.x(position), map.y(signal.at(position))); };
    painter.setPen(QPen(theme::alertColour(palette), 2));
    for (const Index anchor : highlight.fix.deleted)
        for (const QPointF arm : {QPointF(8, 8), QPointF(8, -8)})
            painter.drawLine(place(anchor) - arm, place(anchor) + arm);
    painter.setPen(QPen(theme::alertColour(palette), 2, Qt::DotLine));
    painter.setBrush(Qt::NoBrush);
    for (const Beat& beat : highlight.fix.placed)
        painter.drawEllipse(place(beat.anchor()), 8, 8);
}

} // namespace

void paintChecked(QPainter& painter, const Layer& layer, const PlotMap& map, const QPalette& palette) {
    const auto endingAfter = [&](auto from, Index position) {
        return std::ranges::upper_bound(from, layer.checked.end(), position, {},
                                        [](const CheckedSpan& i) { return i.span.end; });
    };
    for (auto interval = endingAfter(layer.checked.begin(), map.samples().begin);
         interval != layer.checked.end() && interval->span.begin < map.samples().end;) {
        const QRectF band = map.band(interval->span);
        painter.fillRect(QRectF(band.left(), band.bottom() - 5, band.width(), 4), theme::layerColour(1, palette));
        interval = endingAfter(interval + 1, map.sampleAt(band.right()));
    }
}

void paintReview(QPainter& painter, const Document& document, const PlotMap& map, const QPalette& palette) {
    painter.save();
    painter.setClipRect(map.area);
    const Layer& layer = document.displayedLayer();
    paintChecked(painter, layer, map, palette);
    painter.setRenderHint(QPainter::Antialiasing);
    const double top = map.area.bottom() - painter.fontMetrics().height() - 14;
    for (const Note& note : layer.notes) {
        if (!note.span.overlaps(map.samples()))
            continue;
        const QRectF band = map.band(note.span).intersected(map.area);
        painter.fillRect(QRectF(band.left() - 1, top - 5, band.width() + 2, 5), theme::ink(palette, 0.6));
        paintCard(painter, typedText(note.text), {band.center().x(), top}, 260, map, theme::ink(palette, 0.5),
                  palette);
    }
    if (const auto& highlight = document.highlight(); highlight && highlight->span.overlaps(map.samples()))
        paintHighlight(painter, *highlight, document.signal(), map, palette);
    painter.restore();
}

} // namespace plethora
