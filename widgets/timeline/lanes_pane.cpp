#include "widgets/timeline/lanes_pane.h"

#include "widgets/qt_text.h"
#include "widgets/theme.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace plethora {
namespace {

/// One bar over each run of cells that hold a place. `firstFrom` gives the first place at or after a position, if
/// there is one. The cost goes with the cells, and not with the places.
template <typename FirstFrom>
void paintCrowd(QPainter& painter, const PlotMap& map, int cell, int inset, const QColor& colour,
                FirstFrom firstFrom) {
    const auto cellFrom = [&](double x) {
        const std::optional<Index> place = firstFrom(std::llround(std::ceil(map.positionAt(x))));
        return place ? std::max(x, map.area.left() + cell * std::floor((map.x(*place) - map.area.left()) / cell))
                     : map.area.right();
    };
    for (double left = cellFrom(map.area.left()); left < map.area.right();) {
        double right = left + cell;
        double next = cellFrom(right);
        for (; next == right && right < map.area.right(); next = cellFrom(right))
            right += cell;
        painter.fillRect(QRectF(left, map.area.top() + inset, right - left, map.area.height() - 2 * inset).toRect(),
                         colour);
        left = next;
    }
}

void paintTicks(QPainter& painter, const Layer& layer, PointKind kind, const PlotMap& map, const QColor& colour) {
    const QRectF lane = map.area.adjusted(0, 3, 0, -3);
    const Span beats = layer.beats.indicesTouching(map.samples());
    if (const double perPixel = static_cast<double>(beats.length()) / lane.width(); perPixel > 0.25) {
        paintCrowd(painter, map, perPixel > 2 ? 4 : 1, 6, theme::withAlpha(colour, 0.6), [&](Index from) {
            const Index next = layer.beats.lowerBound(from);
            return next < layer.beats.size() ? std::optional(layer.beats[next].anchor()) : std::nullopt;
        });
        return;
    }
    for (const Beat& beat : layer.beats.slice(beats))
        if (beat[kind].placed()) // a doubtful beat has a short tick
            painter.fillRect(QRectF(std::floor(map.x(beat[kind].position())), lane.bottom(), 2,
                                    -lane.height() * (beat.confidence < 0 ? 1 : 0.2 + 0.8 * beat.confidence))
                                 .normalized(),
                             colour);
}

void paintDisputes(QPainter& painter, const std::vector<Index>& places, bool extra, bool zoomedOut,
                   const PlotMap& map, const QPalette& palette) {
    const Span view = map.samples();
    const auto end = std::ranges::lower_bound(places, view.end);
    auto place = std::ranges::lower_bound(places, view.begin);
    if (end - place > (zoomedOut ? 6 : 60)) {
        paintCrowd(painter, map, 1, 2, theme::alertColour(palette), [&](Index from) {
            for (int step = 0; step < 4 && place < end && *place < from; ++step)
                ++place;
            place = place < end && *place < from ? std::lower_bound(place, end, from) : place;
            return place < end ? std::optional(*place) : std::nullopt;
        });
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    for (; place < end; ++place) {
        const QPointF at(std::floor(map.x(*place)) + 1, map.area.center().y());
        painter.setPen(Qt::NoPen);
        painter.setBrush(extra ? QBrush(theme::alertColour(palette)) : palette.base());
        painter.drawEllipse(at, 6.5, 6.5);
        painter.setPen(QPen(extra ? palette.color(QPalette::Base) : theme::alertColour(palette), 2));
        const QPointF arm = extra ? QPointF(4, 0) : QPointF(4, 4);
        painter.drawLine(at - arm, at + arm);
        painter.drawLine(at - QPointF(-arm.y(), arm.x()), at + QPointF(-arm.y(), arm.x()));
    }
    painter.setRenderHint(QPainter::Antialiasing, false);
}

} // namespace

LanesPane::LanesPane(Viewport& viewport, Document& document, const AgreementModel& agreement)
    : TimePane(viewport), m_document(document), m_agreement(agreement) {
    setAccessibleName(tr("Lanes of the other layers"));
    connect(&document, &Document::appearanceChanged, this, &LanesPane::refresh);
    connect(&agreement, &AgreementModel::changed, this, &LanesPane::refresh);
    refresh();
}

std::vector<const LayerEntry*> LanesPane::lanes() const {
    std::vector<const LayerEntry*> result;
    for (const LayerEntry& entry : m_document.entries())
        if (entry.shown.inLane && &entry != &m_document.active())
            result.push_back(&entry);
    return result;
}

int LanesPane::laneHeight() const {
    return fontMetrics().height() + 2;
}

const LayerEntry* LanesPane::laneAt(int y) const {
    const auto all = lanes();
    return y >= 0 && y / laneHeight() < std::ssize(all) ? all[y / laneHeight()] : nullptr;
}

void LanesPane::refresh() {
    setFixedHeight(static_cast<int>(lanes().size()) * laneHeight());
    update();
}

void LanesPane::paint(QPainter& painter) {
    PlotMap lane = map();
    lane.area.setHeight(laneHeight());
    for (const LayerEntry* entry : lanes()) {
        const Layer& layer = entry->layer;
        painter.setClipping(false);
        QFont nameFont = font();
        nameFont.setBold(entry->shown.overlaid);
        painter.setFont(nameFont);
        paintName(painter, lane.area, qt(layer.name), theme::ink(palette(), 0.8));
        painter.setClipRect(lane.area);
        painter.fillRect(QRectF(lane.area.left(), lane.area.bottom() - 1, lane.area.width(), 1),
                         theme::ink(palette(), 0.1));
        for (const Interval& interval : layer.intervals)
            if (interval.span.overlaps(lane.samples()))
                painter.fillRect(lane.band(interval.span), theme::withAlpha(theme::artifactColour(palette()), 0.3));
        paintTicks(painter, layer, m_agreement.options().point, lane, theme::layerColour(entry->colour, palette()));
        if (const Agreement* versus = m_agreement.between(m_document.active().layer.name, layer.name)) {
            const bool zoomedOut = lane.pixelsPerSample() * viewport().rateHz() < 16;
            paintDisputes(painter, versus->falseNegatives, false, zoomedOut, lane, palette());
            paintDisputes(painter, versus->falsePositives, true, zoomedOut, lane, palette());
        }
        lane.area.translate(0, laneHeight());
    }
}

void LanesPane::mousePressEvent(QMouseEvent* event) {
    TimePane::mousePressEvent(event);
    if (const LayerEntry* entry = laneAt(event->pos().y()); entry && event->pos().x() < gutter())
        m_document.setShown(entry->layer.name, {true, !entry->shown.overlaid, entry->shown.inRate});
}

bool LanesPane::event(QEvent* event) {
    if (const auto* help = dynamic_cast<QHelpEvent*>(event); help && laneAt(help->y())) {
        QToolTip::showText(help->globalPos(),
                           tipText(laneAt(help->y())->layer.name + ", against " + m_document.active().layer.name +
                                   "\n+ only this layer has the point\n× this layer lacks it\nClick the name to "
                                   "lay it over the trace."),
                           this);
        return true;
    }
    return TimePane::event(event);
}

} // namespace plethora
