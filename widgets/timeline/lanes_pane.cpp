#include "widgets/timeline/lanes_pane.h"

#include "widgets/base/qt_text.h"
#include "widgets/base/theme.h"
#include "widgets/base/typed_text.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace plethora {
namespace {

/// One bar over each run of places that lie within `join` pixels of each other. It strides along a run, so the cost
/// goes with the pixels, and not with the places.
template <typename PlaceAt>
void paintCrowd(QPainter& painter, const PlotMap& map, int join, int inset, const QColor& colour, Span indices,
                PlaceAt placeAt) {
    const auto reach = static_cast<Index>(join / map.pixelsPerSample());
    Index stride = 1;
    for (Index i = indices.begin; i < indices.end; ++i) {
        const Index first = placeAt(i);
        Index last = first;
        while (i + 1 < indices.end) {
            stride = std::min(stride, indices.end - 1 - i);
            if (const Index next = placeAt(i + stride); next - last <= reach) {
                i += stride;
                stride += 3 * (next - last) < 2 * reach ? 1 + stride / 2 : 0;
                last = next;
            } else if (stride > 1) {
                stride /= 2;
            } else {
                break;
            }
        }
        const auto left = static_cast<int>(map.x(first));
        painter.fillRect(left, qRound(map.area.top()) + inset, static_cast<int>(map.x(last)) + 1 - left,
                         qRound(map.area.height()) - 2 * inset, colour);
    }
}

void paintTicks(QPainter& painter, const Layer& layer, PointKind kind, const PlotMap& map, const QColor& colour) {
    const QRectF lane = map.area.adjusted(0, 3, 0, -3);
    const Span beats = layer.beats.indicesTouching(map.samples());
    if (const double perPixel = static_cast<double>(beats.length()) / lane.width(); perPixel > 0.25) {
        paintCrowd(painter, map, perPixel > 2 ? 4 : 1, 6, theme::withAlpha(colour, 0.6), beats,
                   [&](Index i) { return layer.beats[i].anchor(); });
        return;
    }
    for (const Beat& beat : layer.beats.slice(beats))
        if (beat[kind].placed()) // a doubtful beat has a short tick
            painter.fillRect(QRectF(std::floor(map.x(beat[kind].position())), lane.bottom(), 2,
                                    -lane.height() * (beat.confidence < 0 ? 1 : 0.2 + 0.8 * beat.confidence))
                                 .normalized(),
                             colour);
}

void paintDisputes(QPainter& painter, std::span<const Index> places, bool extra, bool zoomedOut, const PlotMap& map,
                   const QPalette& palette) {
    const Span view = map.samples();
    const auto end = std::ranges::lower_bound(places, view.end);
    auto place = std::ranges::lower_bound(places, view.begin);
    if (end - place > (zoomedOut ? 6 : 60)) {
        paintCrowd(painter, map, 2, 2, theme::alertColour(palette), {0, end - place},
                   [&](Index i) { return place[i]; });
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

LanesPane::Disputes LanesPane::disputesOf(const LayerEntry& entry) const {
    const std::string& active = m_document.active().layer().name;
    // The ECG is scored only as the reference.
    if (const Agreement* against = entry.readsEcg() ? m_agreement.between(entry.layer().name, active) : nullptr)
        return {against->falsePositives, against->falseNegatives};
    const Agreement* versus = m_agreement.between(active, entry.layer().name);
    return versus ? Disputes{versus->falseNegatives, versus->falsePositives} : Disputes();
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
        const Layer& layer = entry->layer();
        painter.setClipping(false);
        QFont nameFont = font();
        nameFont.setBold(entry->shown.overlaid);
        painter.setFont(nameFont);
        paintName(painter, lane.area, typedText(layer.name), theme::ink(palette(), 0.8));
        painter.setClipRect(lane.area);
        painter.fillRect(QRectF(lane.area.left(), lane.area.bottom() - 1, lane.area.width(), 1),
                         theme::ink(palette(), 0.1));
        for (const Artifact& interval : layer.artifacts)
            if (interval.span.overlaps(lane.samples()))
                painter.fillRect(lane.band(interval.span), theme::withAlpha(theme::artifactColour(palette()), 0.3));
        paintTicks(painter, layer, m_agreement.options().point, lane, theme::layerColour(entry->colour, palette()));
        const auto [lacking, extra] = disputesOf(*entry);
        const bool zoomedOut = lane.pixelsPerSample() * viewport().rateHz() < 16;
        paintDisputes(painter, lacking, false, zoomedOut, lane, palette());
        paintDisputes(painter, extra, true, zoomedOut, lane, palette());
        lane.area.translate(0, laneHeight());
    }
}

QStringList LanesPane::marksInView() const {
    const auto isInView = [view = viewport().span()](Index place) { return view.contains(place); };
    QStringList marks;
    for (const LayerEntry* entry : lanes()) {
        const auto [lacking, extra] = disputesOf(*entry);
        if (std::ranges::any_of(extra, isInView))
            marks << tr("+ only in that lane");
        if (std::ranges::any_of(lacking, isInView))
            marks << tr("× not in that lane");
    }
    marks.removeDuplicates();
    return marks;
}

void LanesPane::mousePressEvent(QMouseEvent* event) {
    TimePane::mousePressEvent(event);
    if (const LayerEntry* entry = laneAt(event->pos().y()); entry && event->pos().x() < gutter())
        m_document.setShown(entry->layer().name, {true, !entry->shown.overlaid, entry->shown.inRate});
}

bool LanesPane::event(QEvent* event) {
    if (const auto* help = dynamic_cast<QHelpEvent*>(event); help && laneAt(help->y())) {
        QToolTip::showText(help->globalPos(),
                           tipText(laneAt(help->y())->layer().name + ", against " +
                                   m_document.active().layer().name +
                                   "\n+ only this layer has the point\n× this layer lacks it\nClick the name to "
                                   "lay it over the trace."),
                           this);
        return true;
    }
    return TimePane::event(event);
}

} // namespace plethora
