#pragma once

#include "core/stats/charts.h"

#include <QWidget>

class QCustomPlot;

namespace plethora {

/// Draws a Chart. A click chooses the point or bar that is nearest.
class ChartView : public QWidget {
    Q_OBJECT

public:
    ChartView();

    void setChart(Chart chart);
    const Chart& chart() const { return m_chart; }
    QPointF pixelOf(const Chart::Point& point) const;
    QImage picture(QSize size) const;

signals:
    /// The places of all points that lie under the one that was clicked, ascending.
    void chosen(const std::vector<plethora::Index>& places);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void rebuild();

    Chart m_chart;
    QCustomPlot* m_plot;
};

/// Black on white, with two dots a pixel.
QImage pictureOf(const Chart& chart, QSize size);

} // namespace plethora
