#pragma once

#include "widgets/tools/gallery_controller.h"
#include "widgets/tools/plot_map.h"

#include <QPolygonF>

class QPainter;
class QPalette;

namespace plethora {

/// A tile's signal at its place on the screen, read once for each page and size.
struct TileTrace {
    QRectF frame;
    PlotMap map;
    std::vector<QPolygonF> lines; ///< one for each run without a gap
};
TileTrace traceOf(const Tile& tile, const Channel& signal, QRectF frame, double lineHeight, std::size_t candidates);

/// Draws the marks as they would be if the page were confirmed; what would change stands out.
void paintTile(QPainter& painter, const GalleryController& gallery, Index number, const TileTrace& trace,
               const QPalette& palette);

} // namespace plethora
