// What of the workbench can be exported as a figure.

#include "widgets/base/qt_text.h"
#include "widgets/charts/chart_view.h"
#include "widgets/panels/archetype_plot.h"
#include "widgets/panels/statistics_panel.h"
#include "widgets/workbench.h"

#include <QPainter>

namespace plethora {
namespace {

Figure figureOfChart(const ChartView* view, const std::string& title) {
    const auto paint = [view](QPainter& painter, QSize size) {
        const Chart& chart = view->chart();
        if (chart.levels.size() == 3 && figureMode()->hasLegend) {
            const auto level = [&](std::size_t i) {
                return QString::number(chart.levels[i], 'f', 1) + " " +
                       qt(chart.y.title).section('(', -1).remove(')');
            };
            const QString legend = QObject::tr("n = %1; bias %2 (solid); limits of agreement %3 and %4 (dashed)")
                                       .arg(QString::number(chart.points.size()), level(0), level(1), level(2));
            const QRect room = painter.boundingRect(QRect({}, size),
                                                    Qt::AlignHCenter | Qt::AlignBottom | Qt::TextWordWrap, legend);
            painter.drawText(room, Qt::AlignHCenter | Qt::TextWordWrap, legend);
            size.rheight() -= room.height();
        }
        view->paintFigure(painter, size);
    };
    return {qt(view->chart().title), title, [](int width) { return width * 3 / 4; }, paint};
}

} // namespace

std::vector<Figure> Workbench::figures() const {
    const std::string recording = m_document->recording()->recording.name;
    std::vector<Figure> all{figureOfPanes(m_timeline->figurePanes(), tr("The view"),
                                          recording + ", with the points of " + m_document->active().layer().name)};
    for (TimePane* pane : m_timeline->figurePanes())
        if (pane != m_timeline->figurePanes().back() && !pane->accessibleName().isEmpty())
            all.push_back(
                figureOfPanes({pane, m_timeline->figurePanes().back()}, pane->accessibleName(), recording));
    for (const ChartView* view : findChildren<ChartView*>()) {
        if (!view->isVisible() || view->chart().points.empty())
            continue;
        const std::string pair = m_statistics->isAncestorOf(view)
                                     ? ": " + m_agreement.test() + " against " + m_agreement.reference()
                                     : "";
        all.push_back(figureOfChart(view, view->chart().title + pair + " in " + recording));
    }
    if (auto* plot = findChild<ArchetypePlot*>(); !plot->visibleRegion().isEmpty())
        all.push_back(figureOfWidget(plot, tr("Archetype"),
                                     "Archetype of " + m_document->active().layer().name + " in " + recording));
    return all;
}

} // namespace plethora
