#include "widgets/base/strips.h"

#include <QPaintEngine>
#include <QPainter>

namespace plethora {

void paintInStrips(QPainter& painter, const QRectF& area, const std::function<void()>& paint) {
    constexpr double mostRows = 90;
    const int height = std::max(1, static_cast<int>(mostRows / std::abs(painter.deviceTransform().m22())));
    if (painter.paintEngine()->type() != QPaintEngine::Raster || area.height() <= height) {
        paint();
        return;
    }
    const QRect whole =
        area.intersected(QRectF(0, 0, 16384, 16384)).toAlignedRect(); // a band may reach far beyond the pane
    for (int top = whole.top(); top <= whole.bottom(); top += height) {
        painter.save();
        painter.setClipRect(QRect(whole.left(), top, whole.width(), height), Qt::IntersectClip);
        paint();
        painter.restore();
    }
}

void fillInStrips(QPainter& painter, const QRectF& area, const QColor& colour) {
    paintInStrips(painter, area, [&] { painter.fillRect(area, colour); });
}

} // namespace plethora
