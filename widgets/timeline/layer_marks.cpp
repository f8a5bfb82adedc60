#include "widgets/timeline/layer_marks.h"

#include "widgets/base/qt_text.h"
#include "widgets/base/strips.h"
#include "widgets/base/theme.h"
#include "widgets/base/typed_text.h"

#include <QPainter>

namespace plethora {
namespace {

void paintGaps(QPainter& painter, const SpanSet& gaps, const PlotMap& map, const QPalette& palette) {
    const std::vector<Span>& spans = gaps.spans();
    const Span view = map.samples();
    for (auto gap = std::ranges::upper_bound(spans, view.begin, {}, &Span::end);
         gap != spans.end() && gap->begin < view.end;) {
        const QRectF band = map.band(*gap).intersected(map.area);
        fillInStrips(painter, band, theme::withAlpha(palette.color(QPalette::Text), 0.09));
        painter.setPen(theme::ink(palette, 0.55));
        if (band.width() > 80)
            painter.drawText(band, Qt::AlignCenter, QObject::tr("no samples"));
        // Gaps that end under the same pixel add nothing to the picture.
        gap = std::ranges::upper_bound(gap + 1, spans.end(), map.sampleAt(map.band(*gap).right()), {}, &Span::end);
    }
}

void paintArtifact(QPainter& painter, const Artifact& interval, bool selected, const PlotMap& map,
                   const QPalette& palette) {
    const QColor colour = theme::artifactColour(palette);
    const QRectF band = map.band(interval.span);
    const QRectF handle(band.topLeft(), QSizeF(band.width(), bandHandleHeight));
    fillInStrips(painter, band, theme::withAlpha(colour, selected ? 0.24 : 0.14));
    painter.fillRect(handle, theme::withAlpha(colour, 0.4));
    painter.setPen(QPen(selected ? palette.color(QPalette::Highlight) : colour, selected ? 2 : 1));
    painter.drawLine(band.topLeft(), band.bottomLeft());
    painter.drawLine(band.topRight(), band.bottomRight());

    const QRectF room = handle.intersected(map.area).adjusted(4, 0, -2, 0);
    if (room.width() < 12)
        return;
    painter.save();
    QFont font = painter.font();
    font.setBold(interval.origin == Origin::Rater);
    painter.setFont(font);
    painter.setPen(palette.color(QPalette::Text));
    painter.drawText(
        room, Qt::AlignVCenter | Qt::TextSingleLine,
        painter.fontMetrics().elidedText(typedText(interval.label), Qt::ElideRight, qRound(room.width())));
    painter.restore();
}

void paintProposal(QPainter& painter, const Artifact& proposal, const PlotMap& map, const QPalette& palette) {
    const QRectF band = map.band(proposal.span).adjusted(0, bandHandleHeight, 0, -1);
    painter.setPen(QPen(theme::artifactColour(palette), 1, Qt::DashLine));
    painter.setBrush(theme::withAlpha(theme::artifactColour(palette), 0.06));
    painter.drawRect(band);
    painter.setPen(theme::ink(palette, 0.75));
    if (const QRectF room = band.intersected(map.area); room.width() > 30)
        painter.drawText(room.topLeft() + QPointF(4, painter.fontMetrics().ascent() + 1), qt(proposal.label) + "?");
}

/// Each overlaid layer stands a step higher above the trace, on stems, so that none hides another.
void paintOverlaid(QPainter& painter, const LayerEntry& entry, int level, const Channel& signal, const PlotMap& map,
                   const QPalette& palette) {
    const QColor colour = theme::layerColour(entry.colour, palette);
    for (const Artifact& interval : entry.layer().artifacts)
        if (const QRectF band = map.band(interval.span); interval.span.overlaps(map.samples()))
            painter.fillRect(QRectF(band.left(), band.bottom() - 5 * level, band.width(), 4), colour);
    for (const PointMark& mark : visibleMarks(entry.layer(), signal, map)) {
        if (!mark.point.placed())
            continue;
        const QPointF head(mark.at.x(), std::max(map.area.top() + 4, mark.at.y() - 3 - 10 * level));
        painter.setPen(QPen(colour, 1));
        painter.drawLine(mark.at, head);
        theme::paintMarker(painter, head, {mark.ref.kind, mark.point.state(), Origin::Algorithm, colour, 3.2},
                           palette);
    }
}

void paintActivePoints(QPainter& painter, const Document& document, const PlotMap& map, const QPalette& palette) {
    const Layer& layer = document.displayedLayer();
    const QColor colour = theme::layerColour(document.active().colour, palette);
    const double radius = std::clamp(pixelsPerBeat(layer, map) / 8, 2.0, 4.2);
    const auto paint = [&](const PointMark& mark) {
        theme::paintMarker(painter, mark.at,
                           {mark.ref.kind, mark.point.state(), mark.point.origin(), colour, radius}, palette);
    };
    for (const PointMark& mark : visibleMarks(layer, document.signal(), map))
        paint(mark);
    if (const auto* ref = std::get_if<PointRef>(&document.displayedSelection())) {
        const PointMark mark = markOf(layer, document.signal(), map, *ref);
        painter.setPen(QPen(palette.color(QPalette::Highlight), 2));
        painter.setBrush(theme::withAlpha(palette.color(QPalette::Highlight), 0.18));
        painter.drawRoundedRect(QRectF(mark.at - QPointF(11, 11), QSizeF(22, 22)), 4, 4);
        paint(mark);
    }
}

} // namespace

void paintLayers(QPainter& painter, const Document& document, const PlotMap& map, const QPalette& palette) {
    painter.save();
    painter.setClipRect(map.area);
    paintGaps(painter, document.recording()->gaps, map, palette);
    for (const Artifact& proposal : document.proposals())
        if (proposal.span.overlaps(map.samples()))
            paintProposal(painter, proposal, map, palette);
    const Selection& selection = document.displayedSelection();
    const auto* chosen = std::get_if<Artifact>(&selection);
    for (const Artifact& interval : document.displayedLayer().artifacts)
        if (interval.span.overlaps(map.samples()))
            paintArtifact(painter, interval, chosen && *chosen == interval, map, palette);
    if (const auto* span = std::get_if<Span>(&selection)) {
        painter.setPen(palette.color(QPalette::Highlight));
        painter.setBrush(theme::withAlpha(palette.color(QPalette::Highlight), 0.16));
        painter.drawRect(map.band(*span).adjusted(0, -1, 0, 1));
    }

    painter.setRenderHint(QPainter::Antialiasing);
    int level = 0;
    for (const LayerEntry& entry : document.entries())
        if (entry.shown.overlaid && &entry != &document.active())
            paintOverlaid(painter, entry, ++level, document.signal(), map, palette);
    paintActivePoints(painter, document, map, palette);
    painter.restore();
}

} // namespace plethora
