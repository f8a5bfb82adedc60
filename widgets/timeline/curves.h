#pragma once

#include "widgets/document/rate_model.h"
#include "widgets/tools/plot_map.h"

#include <QPalette>

class QPainter;

/// Drawing that the panes of curves share.
namespace plethora {

/// Joins points whose y is not NaN.
void paintBrokenLine(QPainter& painter, const std::vector<QPointF>& points);

/// Round values in the gutter, with faint lines across the area.
void paintValueAxis(QPainter& painter, const PlotMap& map, const QPalette& palette);

struct LegendEntry {
    QString text;
    QColor colour;
};
/// Along the top of the area, on as many lines as it takes. With no painter, it only gives the height.
int paintLegend(QPainter* painter, const QRectF& area, const std::vector<LegendEntry>& entries,
                const QWidget& widget);

/// A rate series as points, one a pixel at most. `yOf` turns bpm into a pixel.
std::vector<QPointF> ratePoints(std::span<const double> bpm, const PlotMap& map, double rateHz,
                                const std::function<double(double)>& yOf);

} // namespace plethora
