#pragma once

#include "widgets/document/document.h"
#include "widgets/tools/plot_map.h"

class QPainter;
class QPalette;

namespace plethora {

/// A bar along the bottom, under the time that is checked.
void paintChecked(QPainter& painter, const Layer& layer, const PlotMap& map, const QPalette& palette);
/// That, the notes, and the highlight with what its fix would do.
void paintReview(QPainter& painter, const Document& document, const PlotMap& map, const QPalette& palette);

} // namespace plethora
