#pragma once

#include <QRectF>

#include <functional>

class QColor;
class QPainter;

/// Qt shares a blend of 96 rows or more among threads and waits for them, which takes milliseconds while the
/// analysis has the cores. A lower strip is painted at once.
namespace plethora {

/// Calls `paint` for each strip of the area, clipped to it. On a device other than pixels, it is called once.
void paintInStrips(QPainter& painter, const QRectF& area, const std::function<void()>& paint);
/// For a tall rectangle in a colour that is not opaque.
void fillInStrips(QPainter& painter, const QRectF& area, const QColor& colour);

} // namespace plethora
