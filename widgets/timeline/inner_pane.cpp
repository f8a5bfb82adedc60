#include "widgets/timeline/inner_pane.h"

#include "widgets/base/qt_text.h"
#include "widgets/base/strips.h"
#include "widgets/base/theme.h"
#include "widgets/timeline/curves.h"

#include <QPainter>

namespace plethora {
namespace {

constexpr double widestSeconds = 120;

/// The curve's points in view, with its values as y; of those under one pixel, the lowest and highest.
std::vector<QPointF> pointsOf(const InnerSignals::Curve& curve, const PlotMap& plot, double rateHz) {
    const Span view = plot.samples().widened(std::llround(rateHz / 20));
    std::vector<QPointF> points;
    for (auto time = std::ranges::lower_bound(curve.timesS, static_cast<double>(view.begin) / rateHz);
         time != curve.timesS.end() && *time * rateHz < static_cast<double>(view.end); ++time) {
        const QPointF point(plot.x(*time * rateHz), curve.values[time - curve.timesS.begin()]);
        const std::size_t count = points.size();
        if (count < 2 || std::floor(points[count - 2].x()) != std::floor(point.x()) ||
            std::isnan(point.y() + points[count - 1].y() + points[count - 2].y())) {
            points.push_back(point);
        } else if ((point.y() - points[count - 1].y()) * (point.y() - points[count - 2].y()) > 0) {
            const bool beyondLast =
                std::abs(point.y() - points[count - 1].y()) < std::abs(point.y() - points[count - 2].y());
            points[count - 2] = points[beyondLast ? count - 2 : count - 1];
            points[count - 1] = point;
        }
    }
    return points;
}

} // namespace

InnerPane::InnerPane(Viewport& viewport, const AnalysisRunner& runner) : TimePane(viewport), m_runner(runner) {
    setAccessibleName(tr("Inner signals of the method"));
    setMinimumHeight(80);
    connect(&viewport, &Viewport::changed, this, &InnerPane::fetch);
    connect(&runner, &AnalysisRunner::settingsChanged, this, [this] { setLayer(m_layer); });
}

void InnerPane::setLayer(const std::string& layer) {
    m_layer = layer;
    m_job.cancel();
    m_signals = {};
    m_fetched = {};
    m_error.clear();
    fetch();
    update();
}

void InnerPane::showEvent(QShowEvent* /*event*/) {
    fetch();
}

bool InnerPane::isTooWide() const {
    return viewport().length() > widestSeconds * viewport().rateHz();
}

void InnerPane::fetch() {
    const Span view = viewport().span();
    const Run* run = m_runner.runOf(m_layer);
    if (!isVisible() || !run || isTooWide() || m_job.running() || view.clippedTo(m_fetched) == view)
        return;
    m_fetched = view.widened(std::max(view.length(), run->signal.samples(5))).clippedTo(run->signal.whole());
    m_job.start(
        [run = *run, span = m_fetched](Progress& progress) {
            InnerSignals inner;
            run.over(span, progress, &inner);
            return inner;
        },
        [this](InnerSignals inner) {
            m_signals = std::move(inner);
            update();
            fetch();
        },
        [this](const std::exception& error) {
            m_error = qt(m_layer + " failed: " + error.what() + ".");
            update();
        });
}

void InnerPane::paintRow(QPainter& painter, int row, PlotMap plot) const {
    const double rateHz = viewport().rateHz();
    std::vector<LegendEntry> legend;
    const auto colourOf = [&](const std::string& name) {
        const auto known = std::ranges::find(legend, qt(name), &LegendEntry::text);
        if (known != legend.end())
            return known->colour;
        constexpr std::array order{2, 0, 1, 4};
        return legend
            .emplace_back(
                LegendEntry{qt(name), theme::layerColour(order.at(legend.size() % order.size()), palette())})
            .colour;
    };
    Range range;
    std::vector<std::pair<QColor, std::vector<QPointF>>> lines;
    for (const InnerSignals::Curve& curve : m_signals.curves)
        if (curve.row == row)
            for (const QPointF point :
                 lines.emplace_back(colourOf(curve.name), pointsOf(curve, plot, rateHz)).second)
                range.add(point.y());
    std::vector<const InnerSignals::Patch*> patches;
    for (const InnerSignals::Patch& patch : m_signals.patches) {
        if (patch.row != row || patch.endS * rateHz < plot.begin ||
            patch.beginS * rateHz > plot.begin + plot.length)
            continue;
        patches.push_back(&patch);
        if (patch.low < patch.high)
            range.add(Range{patch.low, patch.high});
    }
    if (range.empty())
        return;
    const double height = range.height() > 0 ? range.height() : std::max(1e-300, std::abs(range.low));
    const QRectF whole = plot.area;
    const bool hasLegend = whole.height() >= 2.2 * fontMetrics().height();
    plot.area.setTop(whole.top() + (hasLegend ? fontMetrics().height() + 1 : 2));
    plot.values = {range.low - 0.06 * height, range.high + 0.06 * height};
    if (hasLegend)
        paintValueAxis(painter, plot, palette());

    painter.save();
    painter.setClipRect(plot.area);
    for (const InnerSignals::Patch* patch : patches) {
        const bool full = patch->low == patch->high;
        const QRectF box(QPointF(plot.x(patch->beginS * rateHz), full ? plot.area.top() : plot.y(patch->high)),
                         QPointF(plot.x(patch->endS * rateHz), full ? plot.area.bottom() : plot.y(patch->low)));
        fillInStrips(painter, box,
                     theme::withAlpha(colourOf(patch->name), full ? 0.2 : 0.08 + 0.5 * patch->weight));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    for (auto& [colour, points] : lines) {
        for (QPointF& point : points)
            point.setY(plot.freeY(point.y()));
        painter.setPen(QPen(colour, 1));
        paintBrokenLine(painter, points);
    }
    painter.restore();
    if (!hasLegend) {
        paintName(painter, whole, legend.empty() ? "" : legend.front().text,
                  legend.empty() ? QColor() : legend.front().colour);
        return;
    }
    if (row == 0)
        legend.insert(legend.begin(), {qt(m_layer) + ":", Qt::transparent});
    paintLegend(&painter, whole, legend, *this);
}

int InnerPane::rowCount() const {
    int rows = 1;
    for (const InnerSignals::Curve& curve : m_signals.curves)
        rows = std::max(rows, curve.row + 1);
    return rows;
}

void InnerPane::paint(QPainter& painter) {
    const int rows = rowCount();
    PlotMap plot = map();
    plot.area.setHeight(static_cast<double>(height()) / rows);
    for (int row = 0; row < rows; ++row, plot.area.translate(0, plot.area.height())) {
        painter.fillRect(QRectF(0, std::floor(plot.area.top()), width(), 1),
                         theme::ink(palette(), row == 0 ? 0.25 : 0.1));
        if (!isTooWide())
            paintRow(painter, row, plot);
    }
    painter.setPen(theme::ink(palette(), 0.6));
    if (isTooWide())
        painter.drawText(rect(), Qt::AlignCenter,
                         tr("Zoom in to two minutes or less to see the inner signals of %1.").arg(qt(m_layer)));
    else if (m_layer.empty())
        painter.drawText(rect(), Qt::AlignCenter, tr("The methods are hidden while you are blind."));
    else if (m_signals.curves.empty() && !busy())
        painter.drawText(rect(), Qt::AlignCenter,
                         m_error.isEmpty() ? tr("%1 has no inner signals here.").arg(qt(m_layer)) : m_error);
}

} // namespace plethora
