#include "widgets/charts/chart_view.h"

#include "core/signal/descriptive.h"
#include "core/signal/envelope.h"
#include "widgets/base/qt_text.h"
#include "widgets/base/theme.h"
#include "widgets/base/typed_text.h"

#include <qcustomplot.h>
#include <set>

namespace plethora {
namespace {

QCPRange padded(Range range) {
    if (range.empty())
        return {0, 1};
    const double margin = range.height() > 0 ? range.height() * 0.06 : 1;
    return {range.low - margin, range.high + margin};
}

/// Of points that fall on one pixel only one is drawn: a day has a hundred thousand.
/// Each name has a row of its own above the axis, since two marks may lie together.
void addMark(QCustomPlot& plot, const std::pair<double, std::string>& mark, int row, const QPalette& palette) {
    auto* line = new QCPItemStraightLine(&plot);
    line->point1->setCoords(mark.first, 0);
    line->point2->setCoords(mark.first, 1);
    line->setPen(QPen(theme::ink(palette, 0.6), 1, Qt::DashLine));
    auto* name = new QCPItemText(&plot);
    name->position->setTypeY(QCPItemPosition::ptAxisRectRatio);
    name->position->setCoords(mark.first, 0.98 - 0.1 * row);
    name->setPositionAlignment(Qt::AlignHCenter | Qt::AlignBottom);
    name->setClipToAxisRect(false);
    name->setBrush(palette.base());
    name->setColor(theme::ink(palette, 0.85));
    name->setText(qt(mark.second));
}

void addPoints(QCustomPlot& plot, const Chart& chart, const QColor& colour) {
    QVector<double> xs;
    QVector<double> ys;
    std::set<std::pair<int, int>> taken;
    const auto cell = [](const QCPAxis* axis, double value, int cells) {
        return qRound((value - axis->range().lower) / axis->range().size() * cells);
    };
    for (const Chart::Point& point : chart.points) {
        if (chart.style != Chart::Style::Dots ||
            taken.emplace(cell(plot.xAxis, point.x, 300), cell(plot.yAxis, point.y, 150)).second) {
            xs << point.x;
            ys << point.y;
        }
    }
    if (chart.style == Chart::Style::Bars) {
        auto* bars = new QCPBars(plot.xAxis, plot.yAxis);
        bars->setData(xs, ys);
        bars->setWidth(chart.barWidth);
        bars->setPen(QPen(colour));
        bars->setBrush(theme::withAlpha(colour, 0.5));
        return;
    }
    QCPGraph* graph = plot.addGraph();
    graph->setData(xs, ys);
    graph->setAdaptiveSampling(false);
    graph->setPen(QPen(colour));
    graph->setLineStyle(chart.style == Chart::Style::Line ? QCPGraph::lsLine : QCPGraph::lsNone);
    graph->setScatterStyle({QCPScatterStyle::ssDisc, colour, chart.style == Chart::Style::Dots ? 3.0 : 5.0});
}

/// Quartiles, with whiskers to the extremes.
void addBoxes(QCustomPlot& plot, const Chart& chart, const QColor& ink) {
    auto* boxes = new QCPStatisticalBox(plot.xAxis, plot.yAxis);
    boxes->setPen(ink);
    boxes->setWhiskerPen(QPen(ink));
    boxes->setWhiskerBarPen(QPen(ink));
    boxes->setMedianPen(QPen(ink, 2));
    auto ticker = QSharedPointer<QCPAxisTickerText>::create();
    for (std::size_t i = 0; i < chart.categories.size(); ++i) {
        const auto x = static_cast<double>(i);
        ticker->addTick(x, qt(chart.categories[i]));
        std::vector<double> values;
        for (const Chart::Point& point : chart.points)
            if (std::round(point.x) == x)
                values.push_back(point.y);
        if (!values.empty())
            boxes->addData(x, quantile(values, 0), quantile(values, 0.25), median(values), quantile(values, 0.75),
                           quantile(values, 1));
    }
    plot.xAxis->setTicker(ticker);
    plot.xAxis->setRange(-0.6, static_cast<double>(chart.categories.size()) - 0.4);
}

} // namespace

ChartView::ChartView() : m_plot(new QCustomPlot) {
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_plot);
    setMinimumSize(170, 130);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setCursor(Qt::PointingHandCursor);
    m_plot->setAttribute(Qt::WA_TransparentForMouseEvents);
    m_plot->setFocusPolicy(Qt::NoFocus);
    m_plot->xAxis2->setVisible(true); // it carries the title
    m_plot->xAxis2->setTicks(false);
    m_plot->xAxis2->setBasePen(Qt::NoPen);
    rebuild();
}

void ChartView::setChart(Chart chart) {
    m_chart = std::move(chart);
    m_lasso.clear();
    setAccessibleName(qt(m_chart.title));
    rebuild();
}

void ChartView::rebuild() {
    m_plot->clearPlottables();
    m_plot->clearItems();
    m_plot->setBackground(palette().base());
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.9);
    for (QCPAxis* axis : {m_plot->xAxis, m_plot->yAxis}) {
        axis->setTicker(QSharedPointer<QCPAxisTicker>::create());
        axis->ticker()->setTickCount(axis == m_plot->yAxis ? 6 : 4);
        axis->setBasePen(theme::ink(palette(), 0.4));
        axis->setTickPen(theme::ink(palette(), 0.4));
        axis->setSubTicks(false);
        axis->setTickLabelColor(theme::ink(palette(), 0.75));
        axis->setLabelColor(theme::ink(palette(), 0.75));
        axis->setTickLabelFont(small);
        axis->setLabelFont(small);
        axis->setLabelPadding(1);
        axis->grid()->setPen(theme::ink(palette(), 0.08));
        axis->grid()->setZeroLinePen(theme::ink(palette(), 0.25));
    }
    small.setBold(true);
    m_plot->xAxis2->setLabelFont(small);
    m_plot->xAxis2->setLabelColor(theme::ink(palette(), 1));
    m_plot->xAxis2->setLabel(qt(m_chart.title) +
                             (m_chart.points.empty() && !m_chart.title.empty() ? tr(": no data") : ""));
    m_plot->xAxis->setLabel(qt(m_chart.x.title));
    m_plot->yAxis->setLabel(qt(m_chart.y.title));
    m_plot->xAxis->setTickLabelRotation(m_chart.categories.size() > 3 ? -25 : 0);

    Range xs;
    Range ys;
    for (const Chart::Point& point : m_chart.points) {
        xs.add(Range{point.x - m_chart.barWidth, point.x + m_chart.barWidth});
        ys.add(point.y);
    }
    for (const double level : m_chart.levels) {
        auto* line = new QCPItemStraightLine(m_plot);
        line->point1->setCoords(0, level);
        line->point2->setCoords(1, level);
        line->setPen(
            QPen(theme::ink(palette(), 0.8), 1, level == m_chart.levels.front() ? Qt::SolidLine : Qt::DashLine));
        ys.add(level);
    }
    for (std::size_t i = 0; i < m_chart.marks.size(); ++i) {
        addMark(*m_plot, m_chart.marks[i], static_cast<int>(i), palette());
        xs.add(m_chart.marks[i].first);
    }
    m_plot->xAxis->setRange(padded(xs));
    m_plot->yAxis->setRange(m_chart.style == Chart::Style::Bars ? QCPRange(0, std::max(1.0, ys.high * 1.05))
                                                                : padded(ys));
    if (!m_chart.categories.empty())
        addBoxes(*m_plot, m_chart, theme::ink(palette(), 0.7));
    addPoints(*m_plot, m_chart, theme::layerColour(2, palette()));
    m_plot->replot(QCustomPlot::rpQueuedReplot);
}

QPointF ChartView::pixelOf(const Chart::Point& point) const {
    return {m_plot->xAxis->coordToPixel(point.x), m_plot->yAxis->coordToPixel(point.y)};
}

void ChartView::mousePressEvent(QMouseEvent* event) {
    m_drag = QPolygonF({event->position()});
}

void ChartView::mouseMoveEvent(QMouseEvent* event) {
    m_drag << event->position();
    if (const QSizeF size = m_drag.boundingRect().size(); size.width() + size.height() < 8)
        return;
    m_lasso.clear();
    for (const QPointF pixel : std::as_const(m_drag))
        m_lasso << QPointF(m_plot->xAxis->pixelToCoord(pixel.x()), m_plot->yAxis->pixelToCoord(pixel.y()));
    drawLasso();
}

void ChartView::mouseReleaseEvent(QMouseEvent* event) {
    const QPointF at(m_plot->xAxis->pixelToCoord(event->position().x()),
                     m_plot->yAxis->pixelToCoord(event->position().y()));
    if (const QSizeF size = m_drag.boundingRect().size();
        size.width() + size.height() < 8 && !m_lasso.containsPoint(at, Qt::WindingFill)) {
        m_lasso.clear();
        drawLasso();
        chooseNearest(event->position());
        return;
    }
    std::vector<Index> places;
    for (const Chart::Point& point : m_chart.points)
        if (m_lasso.containsPoint({point.x, point.y}, Qt::WindingFill))
            std::ranges::copy(m_chart.placesOf(point), std::back_inserter(places));
    std::ranges::sort(places);
    if (!places.empty())
        emit chosen(places);
}

void ChartView::drawLasso() {
    auto* curve = qobject_cast<QCPCurve*>(m_plot->plottable());
    if (!curve)
        curve = new QCPCurve(m_plot->xAxis, m_plot->yAxis);
    curve->setPen(QPen(theme::alertColour(palette())));
    curve->data()->clear();
    for (Index i = 0; !m_lasso.isEmpty() && i <= m_lasso.size(); ++i)
        curve->addData(m_lasso[i % m_lasso.size()].x(), m_lasso[i % m_lasso.size()].y());
    m_plot->replot(QCustomPlot::rpQueuedReplot);
}

void ChartView::chooseNearest(QPointF pixel) {
    const auto distance = [this](const Chart::Point& point, QPointF to) {
        const QPointF apart = pixelOf(point) - to;
        return std::hypot(apart.x(), m_chart.style == Chart::Style::Bars ? 0 : apart.y());
    };
    const auto nearest = std::ranges::min_element(
        m_chart.points, {}, [&](const Chart::Point& point) { return distance(point, pixel); });
    if (nearest == m_chart.points.end() || distance(*nearest, pixel) > 30)
        return;
    std::vector<Index> places;
    for (const Chart::Point& point : m_chart.points)
        if (distance(point, pixelOf(*nearest)) < 0.01)
            std::ranges::copy(m_chart.placesOf(point), std::back_inserter(places));
    std::ranges::sort(places);
    emit chosen(places);
}

void ChartView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        rebuild();
}

QImage ChartView::picture(QSize size) const {
    return m_plot->toPixmap(size.width(), size.height(), 2).toImage();
}

void ChartView::paintFigure(QPainter& painter, QSize size) const {
    ChartView view;
    view.setPalette(theme::onPaper(palette()));
    view.setChart(m_chart);
    view.m_plot->xAxis2->setLabel({}); // the figure has a title of its own
    for (QCPAxis* axis : {view.m_plot->xAxis, view.m_plot->yAxis}) {
        axis->setLabel(typedText(axis->label().toStdString()));
        axis->setTickLabelFont(font());
        axis->setLabelFont(font());
    }
    QPicture vectors;
    QCPPainter recorder(&vectors);
    recorder.setMode(QCPPainter::pmVectorized);
    recorder.setMode(QCPPainter::pmNonCosmetic);
    view.m_plot->toPainter(&recorder, size.width(), size.height());
    recorder.end();
    painter.drawPicture(0, 0, vectors);
}

QImage pictureOf(const Chart& chart, QSize size) {
    ChartView view;
    view.setPalette(theme::onPaper(view.palette()));
    view.setChart(chart);
    return view.picture(size);
}

} // namespace plethora
