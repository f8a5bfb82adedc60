#pragma once

#include "widgets/document/document.h"
#include "widgets/tools/mark_geometry.h"
#include "widgets/tools/plot_map.h"

class QPainter;
class QPalette;

namespace plethora {

/// Draws gaps, the selected span, the active layer's artifacts and points, and the layers that are laid over it.
void paintLayers(QPainter& painter, const Document& document, const PlotMap& map, const QPalette& palette);

} // namespace plethora
