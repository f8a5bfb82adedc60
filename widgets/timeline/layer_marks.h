#pragma once

#include "widgets/document/document.h"
#include "widgets/timeline/plot_map.h"

class QPainter;
class QPalette;

/// Where a layer's points and intervals appear on the trace. Drawing and clicking both go by this, so what is
/// seen is what is hit.
namespace plethora {

/// The height of the strip, at the top of a band, that holds its label and by which it is dragged.
constexpr int bandHandleHeight = 18;

struct PointMark {
    PointRef ref;
    Point point;
    QPointF at;
};

/// The marked points in view. Where beats crowd, only peaks are given; where even those would merge, none.
std::vector<PointMark> visibleMarks(const Layer& layer, const Channel& signal, const PlotMap& map);
/// A point with no position is shown near its beat's anchor.
PointMark markOf(const Layer& layer, const Channel& signal, const PlotMap& map, PointRef ref);

/// Draws gaps, the selected span, the active layer's intervals and points, and the layers that are laid over it.
void paintLayers(QPainter& painter, const Document& document, const PlotMap& map, const QPalette& palette);

} // namespace plethora
