#pragma once

#include "core/stats/charts.h"

#include <QPolygonF>
#include <QWidget>

class QCustomPlot;

namespace plethora {

/// Draws a Chart. A click chooses the point or bar that is nearest, and a drag those that it goes around. A click
/// within that lasso chooses them again.
class ChartView : public QWidget {
    Q_OBJECT

public:
    ChartView();

    void setChart(Chart chart);
    const Chart& chart() const { return m_chart; }
    QPointF pixelOf(const Chart::Point& point) const;
    QImage picture(QSize size) const;
    /// Black on white, as vectors where the device has them.
    void paintFigure(QPainter& painter, QSize size) const;

signals:
    /// The places of all points that lie under the one that was clicked, ascending.
    void chosen(const std::vector<plethora::Index>& places);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void rebuild();
    void chooseNearest(QPointF pixel);
    void drawLasso();

    Chart m_chart;
    QCustomPlot* m_plot;
    QPolygonF m_drag;  ///< in pixels
    QPolygonF m_lasso; ///< in the chart's values
};

/// Black on white, with two dots a pixel.
QImage pictureOf(const Chart& chart, QSize size);

} // namespace plethora
