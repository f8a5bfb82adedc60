#pragma once

#include "core/labels/beat.h"

#include <QIcon>
#include <QPalette>

class QPainter;

/// Colours and shapes. Shape tells the kind of point and colour the layer; all colours follow the palette's
/// lightness, and none relies on telling red from green.
namespace plethora::theme {

enum class Look : std::uint8_t { System, Light, Dark };
/// Sets the palette of the whole program.
void applyLook(Look look);

bool isDark(const QPalette& palette);
/// Colour 0 is kept for the first rater's layer.
QColor layerColour(int index, const QPalette& palette);
QColor traceColour(const QPalette& palette);
QColor artifactColour(const QPalette& palette);
QColor alertColour(const QPalette& palette);
/// The text colour mixed into the background: 0 is the background, 1 the text.
QColor ink(const QPalette& palette, double strength);
QColor withAlpha(QColor colour, double alpha);

struct Marker {
    PointKind kind = PointKind::Peak;
    PointState state = PointState::Observed;
    Origin origin = Origin::Algorithm;
    QColor colour;
    double radius = 4.5;
};

/// Hollow is inferred, a question mark uncertain, struck through absent, a ring placed by the rater, and a
/// broken ring carried over.
void paintMarker(QPainter& painter, QPointF centre, const Marker& marker, const QPalette& palette);
QIcon markerIcon(const Marker& marker, const QPalette& palette);
QIcon swatchIcon(const QColor& colour);

/// Black on white.
QPalette onPaper(QPalette palette);

} // namespace plethora::theme
