#include "widgets/timeline/curves.h"

#include "widgets/base/theme.h"
#include "widgets/timeline/figure.h"

#include <QPainter>
#include <QWidget>

namespace plethora {

void paintBrokenLine(QPainter& painter, const std::vector<QPointF>& points) {
    const auto isBreak = [](QPointF point) { return std::isnan(point.y()); };
    // Qt strokes a long wide line many times slower than the same line in short pieces.
    constexpr std::ptrdiff_t piece = 16;
    for (auto first = points.begin(); first != points.end();) {
        const auto last = std::find_if(first, points.end(), isBreak);
        for (; last - first > 1; first += std::min(piece, last - first - 1))
            painter.drawPolyline(&*first, static_cast<int>(std::min(piece + 1, last - first)));
        first = std::find_if_not(last, points.end(), isBreak);
    }
}

void paintValueAxis(QPainter& painter, const PlotMap& map, const QPalette& palette) {
    const double least = map.values.height() * 1.5 * painter.fontMetrics().height() / map.area.height();
    if (!std::isnormal(least))
        return;
    const double power = std::pow(10, std::floor(std::log10(least)));
    const double step = power * (least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    const auto label = [&](double value) {
        painter.setPen(theme::ink(palette, 0.6));
        painter.drawText(QRectF(0, map.y(value) - 10, map.area.left() - 6, 20), Qt::AlignRight | Qt::AlignVCenter,
                         QString::number(value + 0.0, 'g', 6));
    };
    std::vector<double> ticks;
    const double first = std::ceil(map.values.low / step);
    for (int tick = 0; tick < 40 && (first + tick) * step < map.values.high; ++tick)
        if (const double y = map.y((first + tick) * step); y > map.area.top() + 6 && y < map.area.bottom() - 6)
            ticks.push_back((first + tick) * step);
    // One round value gives no scale, so a low pane has the values near its edges.
    const double inset = 6 * map.values.height() / map.area.height();
    if (ticks.size() < 2 && map.area.height() >= 12 + 0.8 * painter.fontMetrics().height()) {
        const double unit = std::pow(10, std::floor(std::log10(map.values.height())) - 1);
        ticks = {unit * std::round((map.values.low + inset) / unit),
                 unit * std::round((map.values.high - inset) / unit)};
    }
    for (const double value : ticks) {
        painter.fillRect(QRectF(map.area.left(), std::floor(map.y(value)), map.area.width(), 1),
                         theme::ink(palette, 0.07));
        label(value);
    }
}

int paintLegend(QPainter* painter, const QRectF& area, const std::vector<LegendEntry>& entries,
                const QWidget& widget) {
    if (figureMode() && !figureMode()->hasLegend)
        return 0;
    const QFontMetrics metrics = widget.fontMetrics();
    QPointF at(area.left() + 6, area.top() + 1);
    for (const auto& [text, colour] : entries) {
        const int indent = colour.alpha() > 0 ? 14 : 0;
        const double width = indent + metrics.horizontalAdvance(text);
        if (at.x() + width > area.right() && at.x() > area.left() + 6)
            at = {area.left() + 6, at.y() + metrics.height()};
        if (painter) {
            painter->fillRect(QRectF(at.x() - 2, at.y(), width + 4, metrics.height()),
                              theme::withAlpha(widget.palette().color(QPalette::Base), 0.8));
            painter->fillRect(QRectF(at.x(), at.y() + metrics.height() / 2.0 - 2, 10, 4), colour);
            painter->setPen(theme::ink(widget.palette(), 0.85));
            painter->drawText(at + QPointF(indent, metrics.ascent()), text);
        }
        at.rx() += width + 12;
    }
    return qRound(at.y() - area.top()) + metrics.height();
}

std::vector<QPointF> ratePoints(std::span<const double> bpm, const PlotMap& map, double rateHz,
                                const std::function<double(double)>& yOf) {
    const Index stride = std::max<Index>(1, std::llround(1 / (map.pixelsPerSample() * rateHz)));
    const auto first = static_cast<Index>(map.begin / rateHz) / stride * stride;
    const Index last =
        std::min(std::ssize(bpm) - 1, static_cast<Index>((map.begin + map.length) / rateHz) + stride);
    std::vector<QPointF> points;
    for (Index second = first; second <= last; second += stride)
        points.emplace_back(map.x(static_cast<double>(second) * rateHz),
                            std::isnan(bpm[second]) ? missingValue : yOf(bpm[second]));
    return points;
}

} // namespace plethora
