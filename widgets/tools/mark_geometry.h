#pragma once

#include "core/edits/point_edits.h"
#include "widgets/tools/plot_map.h"

/// Where a layer's points and artifacts appear on the trace. Drawing and clicking both go by this, so what is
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

constexpr double fewestPixelsForPeaks = 4;
constexpr double fewestPixelsForAll = 22;

double pixelsPerBeat(const Layer& layer, const PlotMap& map);

} // namespace plethora
