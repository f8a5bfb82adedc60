#pragma once

#include "widgets/timeline/time_pane.h"

#include <functional>

/// Plots as figures for a paper: on white, with no cursor, at a width in millimetres and a font size in points.
namespace plethora {

enum class FigureFormat : std::uint8_t { Png, Pdf, Svg };

/// Sizes are in the screen's pixels, with the application's font; drawFigure() scales them.
struct Figure {
    QString name;
    std::string title;
    std::function<int(int width)> heightFor;
    std::function<void(QPainter&, QSize)> paint;
};

struct FigureStyle {
    double widthMm = 180;
    double fontPoints = 8;
    QString title; ///< none if it is empty
    bool hasLegend = true;
};

/// Stacked as on the screen. The last is the ruler.
Figure figureOfPanes(const std::vector<TimePane*>& panes, const QString& name, const std::string& title);
Figure figureOfWidget(QWidget* widget, const QString& name, const std::string& title);

/// The bytes of the file. A PNG has 600 dots an inch, unless `dpi` says otherwise. In the others, all but a
/// scalogram's picture and the archetype's single beats is vectors and text.
QByteArray drawFigure(const Figure& figure, const FigureStyle& style, FigureFormat format, int dpi = 600);

/// What panes need to know while a figure is drawn.
struct FigureMode {
    bool hasLegend = true;
    int widestName = 0; ///< the gutter grows to hold it
};
/// Null at other times.
FigureMode* figureMode();

} // namespace plethora
