#pragma once

#include "widgets/timeline/time_pane.h"

/// Panes as a figure for a paper: stacked as on the screen, on white, with a title and with no cursor.
namespace plethora {

enum class FigureFormat : std::uint8_t { Png, Pdf };

/// The bytes of the file. A PNG has three times the screen's resolution; in a PDF, all but a scalogram's
/// picture is vectors and text.
QByteArray drawFigure(const std::vector<TimePane*>& panes, const QString& title, FigureFormat format);

} // namespace plethora
