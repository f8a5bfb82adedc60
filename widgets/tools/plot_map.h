#pragma once

#include "core/signal/envelope.h"
#include "widgets/document/viewport.h"

#include <QRectF>

namespace plethora {

/// Between samples and values on one side, and a pane's pixels on the other.
struct PlotMap {
    QRectF area;
    double begin = 0;
    double length = 1;
    Range values{0, 1};

    double pixelsPerSample() const { return area.width() / length; }
    double x(double position) const { return area.left() + (position - begin) * pixelsPerSample(); }
    double x(Index position) const { return x(static_cast<double>(position)); }
    double positionAt(double pixel) const { return begin + (pixel - area.left()) / pixelsPerSample(); }
    Index sampleAt(double pixel) const { return std::llround(positionAt(pixel)); }
    /// Kept within the area, so that the mark on a spike stays in sight. A missing value is at the bottom.
    double y(double value) const {
        return std::clamp(freeY(std::isnan(value) ? values.low : value), area.top() + 5, area.bottom() - 5);
    }
    /// For a line, which may run out of the area. NaN stays NaN.
    double freeY(double value) const {
        return area.bottom() - std::clamp((value - values.low) / values.height(), -10.0, 10.0) * area.height();
    }
    /// The samples in view, and one more on each side.
    Span samples() const { return Span{sampleAt(area.left()), sampleAt(area.right()) + 1}.widened(1); }
    /// The full height over a span, at least a pixel wide, and cut just outside the area.
    QRectF band(Span span) const {
        const auto edge = [&](Index position) {
            return std::clamp(x(static_cast<double>(position) - 0.5), area.left() - 20, area.right() + 20);
        };
        return {edge(span.begin), area.top(), std::max(1.0, edge(span.end) - edge(span.begin)), area.height()};
    }
};

} // namespace plethora
