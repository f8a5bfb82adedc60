#include "widgets/panels/archetype_plot.h"

#include "core/signal/descriptive.h"
#include "core/signal/filter.h"
#include "widgets/base/theme.h"
#include "widgets/timeline/curves.h"

#include <QMouseEvent>
#include <QPainter>

namespace plethora {
namespace {

double indexAt(const PlotMap& plot, double timeS) {
    return (timeS - plot.begin) / plot.length * (shapeLength - 1);
}

} // namespace

ArchetypePlot::ArchetypePlot(const Document& document, const Viewport& viewport, ArchetypeModel& model,
                             const ScalogramTiles& tiles)
    : m_document(document), m_viewport(viewport), m_model(model), m_tiles(tiles) {
    setAccessibleName(tr("Beats overlaid"));
    setToolTip(tr("Grey: single beats; click one to go to it. Band: 10th to 90th percentile.\nBars: where 80% of "
                  "each point lie."));
    setMinimumHeight(130);
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    connect(&model, &ArchetypeModel::changed, this, [this] {
        m_beats = {};
        update();
        if (m_model.marks().empty() && hasFocus())
            emit placingEnded();
    });
    connect(&viewport, &Viewport::cursorMoved, this, qOverload<>(&QWidget::update));
    connect(&document, &Document::selectionChanged, this, qOverload<>(&QWidget::update));
    connect(&tiles, &ScalogramTiles::changed, this, qOverload<>(&QWidget::update));
}

PlotMap ArchetypePlot::map() const {
    const Archetype& archetype = *m_model.shown();
    const Range band{std::ranges::min(archetype.low), std::ranges::max(archetype.high)};
    const double height = band.height() > 0 ? band.height() : 1;
    const int line = fontMetrics().height();
    return {QRectF(rect()).adjusted(2.2 * line, line + 2, -4, -line - 2),
            frames().timeS(0),
            frames().timeS(shapeLength - 1) - frames().timeS(0),
            {band.low - 0.25 * height, band.high + 0.2 * height}};
}

QPolygonF ArchetypePlot::lineOf(const Shape& shape, const PlotMap& plot) const {
    QPolygonF line;
    for (int i = 0; i < std::ssize(shape); ++i)
        line.append({plot.x(frames().timeS(i)), plot.freeY(shape[i])});
    return line;
}

Shape ArchetypePlot::selectedShape() const {
    const auto* point = m_document.selected<PointRef>();
    if (!point || !m_model.archetypes())
        return {};
    const auto frame = frames().frameOf(m_document.active().layer().beats, point->beat);
    return frame ? frames().shapeOf(*frame) : Shape();
}

std::optional<double> ArchetypePlot::selectedCorrelation() const {
    const Archetype* archetype = m_model.shown();
    if (!archetype || archetype->members.empty())
        return std::nullopt;
    const Shape shape = selectedShape();
    return shape.empty() ? std::nullopt : std::optional(correlation(shape, archetype->median));
}

QPixmap ArchetypePlot::drawBeats(const Archetype& archetype) const {
    QPixmap picture(size() * devicePixelRatioF());
    picture.setDevicePixelRatio(devicePixelRatioF());
    picture.fill(palette().color(QPalette::Base));
    QPainter painter(&picture);
    painter.setFont(font());
    const PlotMap plot = map();
    paintValueAxis(painter, plot, palette());
    const double stepS = plot.length > 1.2 ? 0.5 : plot.length > 0.6 ? 0.2 : 0.1;
    for (int tick = static_cast<int>(std::ceil(plot.begin / stepS)); tick * stepS < plot.begin + 0.97 * plot.length;
         ++tick) {
        const double x = plot.x(tick * stepS);
        painter.fillRect(QRectF(std::floor(x), plot.area.top(), 1, plot.area.height()),
                         theme::ink(palette(), 0.07));
        painter.setPen(theme::ink(palette(), 0.6));
        painter.drawText(QRectF(x - 40, plot.area.bottom(), 80, 30), Qt::AlignHCenter,
                         tick == 0 ? tr("0 ms") : QString::number(1000 * tick * stepS));
    }
    painter.setClipRect(plot.area);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme::withAlpha(palette().color(QPalette::Text), archetype.examples.size() > 30 ? 0.16 : 0.3));
    for (const Archetype::Example& example : archetype.examples)
        painter.drawPolyline(lineOf(example.shape, plot));
    const QColor colour = theme::layerColour(2, palette());
    QPolygonF band = lineOf(archetype.low, plot);
    std::ranges::reverse(band);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::withAlpha(colour, 0.3));
    painter.drawPolygon(band + lineOf(archetype.high, plot));
    painter.setPen(QPen(colour, 2));
    painter.drawPolyline(lineOf(archetype.median, plot));
    return picture;
}

void ArchetypePlot::paintPoints(QPainter& painter, const Archetype& archetype, const PlotMap& plot) const {
    const QColor colour = theme::layerColour(m_document.active().colour, palette());
    const auto onMedian = [&](double timeS) {
        return QPointF(plot.x(timeS), plot.y(valueAt(archetype.median, indexAt(plot, timeS))));
    };
    for (const PointKind kind : pointKinds) {
        const Archetype::Spread spread = archetype.points.at(static_cast<std::size_t>(kind));
        if (spread.count == 0)
            continue;
        const QPointF at = onMedian(spread.medianS);
        painter.setPen(QPen(theme::ink(palette(), 0.9), 1.2));
        painter.drawLine(QPointF(plot.x(spread.lowS), at.y()), QPointF(plot.x(spread.highS), at.y()));
        for (const double end : {spread.lowS, spread.highS})
            painter.drawLine(QPointF(plot.x(end), at.y() - 4), QPointF(plot.x(end), at.y() + 4));
        theme::paintMarker(painter, at, {kind, PointState::Observed, Origin::Algorithm, colour, 3.2}, palette());
    }
    for (const auto& [kind, timeS] : m_model.marks()) {
        const QPointF at = onMedian(timeS);
        painter.setPen(QPen(palette().color(QPalette::Highlight), kind == m_placing ? 2 : 1));
        painter.drawLine(QPointF(at.x(), plot.area.top()), QPointF(at.x(), plot.area.bottom()));
        theme::paintMarker(painter, at, {kind, PointState::Observed, Origin::Carried, colour}, palette());
    }
}

void ArchetypePlot::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Archetype* archetype = m_model.shown();
    if (!archetype || archetype->members.empty()) {
        painter.setPen(theme::ink(palette(), 0.6));
        painter.drawText(rect().adjusted(8, 0, -8, 0), Qt::AlignCenter | Qt::TextWordWrap,
                         archetype ? tr("No beats here. Choose a layer with beats, or drag over a span.")
                                   : tr("Working…"));
        return;
    }
    if (m_beats.size() != size() * devicePixelRatioF())
        m_beats = drawBeats(*archetype);
    painter.drawPixmap(0, 0, m_beats);
    painter.setRenderHint(QPainter::Antialiasing);
    const PlotMap plot = map();
    painter.setClipRect(plot.area);
    std::vector<LegendEntry> legend{{tr("median"), theme::layerColour(2, palette())},
                                    {tr("running"), theme::layerColour(1, palette())}};
    painter.setPen(QPen(legend.back().colour, 1.6, Qt::DashLine));
    painter.drawPolyline(lineOf(runningArchetype(frames(), m_viewport.cursor(), m_tiles.settings().weight), plot));
    if (const auto r = selectedCorrelation()) {
        legend.push_back({tr("selected, r %1").arg(*r, 0, 'f', 3), theme::alertColour(palette())});
        painter.setPen(QPen(legend.back().colour, 1.6));
        painter.drawPolyline(lineOf(selectedShape(), plot));
    }
    painter.setClipping(false);
    paintPoints(painter, *archetype, plot);
    paintLegend(&painter, rect(), legend, *this);
}

void ArchetypePlot::startPlacing(PointKind kind) {
    if (!m_model.showsGroup())
        return;
    m_placing = kind;
    const auto& points = m_model.shown()->points;
    const Archetype::Spread spread = points.at(static_cast<std::size_t>(kind));
    const double likely = points[1].medianS + map().length * (kind == PointKind::Notch ? 0.22 : 0.3);
    setFocus();
    moveMark(m_model.marks().contains(kind) ? m_model.marks().at(kind)
             : spread.count > 0             ? spread.medianS
                                            : likely);
}

void ArchetypePlot::moveMark(double timeS) {
    const PlotMap plot = map();
    m_model.setMark(m_placing,
                    std::min(std::max(timeS, m_model.shown()->points[1].medianS), plot.begin + plot.length));
}

void ArchetypePlot::mousePressEvent(QMouseEvent* event) {
    const Archetype* archetype = m_model.shown();
    if (!archetype || archetype->members.empty())
        return;
    const PlotMap plot = map();
    const double timeS = plot.positionAt(event->position().x());
    for (const auto& [kind, markS] : m_model.marks())
        if (std::abs(plot.x(markS) - event->position().x()) < 5)
            m_placing = kind;
    if (!m_model.marks().empty()) {
        setFocus();
        moveMark(timeS);
        return;
    }
    const auto away = [&](const Archetype::Example& example) {
        return std::abs(plot.freeY(valueAt(example.shape, indexAt(plot, timeS))) - event->position().y());
    };
    if (const auto nearest = std::ranges::min_element(archetype->examples, {}, away); away(*nearest) < 12)
        m_model.goTo(nearest->frame);
}

void ArchetypePlot::mouseMoveEvent(QMouseEvent* event) {
    if (!m_model.marks().empty())
        moveMark(map().positionAt(event->position().x()));
}

void ArchetypePlot::keyPressEvent(QKeyEvent* event) {
    const int key = m_model.marks().contains(m_placing) ? event->key() : 0;
    if (key == Qt::Key_Left || key == Qt::Key_Right)
        moveMark(m_model.marks().at(m_placing) + (key == Qt::Key_Left ? -0.005 : 0.005));
    else if (key == Qt::Key_N || key == Qt::Key_D)
        startPlacing(key == Qt::Key_N ? PointKind::Notch : PointKind::Diastolic);
    else if (key == Qt::Key_Return || key == Qt::Key_Enter)
        m_model.acceptCarry();
    else if (key == Qt::Key_Escape)
        m_model.cancelCarry();
    else
        QWidget::keyPressEvent(event);
}

} // namespace plethora
