#include "widgets/base/theme.h"

#include <QApplication>
#include <QPainter>
#include <QPainterPath>
#include <QProxyStyle>
#include <QStyleOption>

namespace plethora::theme {
namespace {

QPainterPath shapeOf(PointKind kind, double r) {
    QPainterPath path;
    if (kind == PointKind::Peak) {
        path.addEllipse(QPointF(), r, r);
    } else if (kind == PointKind::Diastolic) {
        path.addPolygon(QPolygonF({{0, -1.2 * r}, {r, 0}, {0, 1.2 * r}, {-r, 0}}));
    } else {
        const double up = kind == PointKind::Onset ? -r : r;
        path.addPolygon(QPolygonF({{0, 1.2 * up}, {1.1 * r, -0.75 * up}, {-1.1 * r, -0.75 * up}}));
    }
    path.closeSubpath();
    return path;
}

template <typename Paint>
QIcon paintedIcon(Paint paint) {
    QPixmap pixmap(60, 60);
    pixmap.setDevicePixelRatio(3);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    paint(painter);
    return pixmap;
}

/// The usual styles outline a check box in a darker shade of its window, which is lost in a dark one.
class OutlinedBoxes : public QProxyStyle {
public:
    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if ((element != PE_IndicatorCheckBox && element != PE_IndicatorRadioButton) || !isDark(option->palette))
            return;
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(ink(option->palette, 0.6));
        painter->setBrush(Qt::NoBrush);
        const double radius = element == PE_IndicatorCheckBox ? 1 : option->rect.width() / 2.0;
        painter->drawRoundedRect(QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
        painter->restore();
    }
};

} // namespace

void applyLook(Look look) {
    if (!dynamic_cast<OutlinedBoxes*>(QApplication::style()))
        QApplication::setStyle(new OutlinedBoxes);
    const bool dark = look == Look::Dark;
    QPalette palette(QColor(dark ? 0x3A3D41 : 0xEFEFEF), QColor(dark ? 0x2B2D30 : 0xEFEFEF));
    for (const auto& [role, onDark, onLight] : {std::tuple{QPalette::Base, 0x1B1C1E, 0xFFFFFF},
                                                {QPalette::AlternateBase, 0x26282B, 0xF7F7F7},
                                                {QPalette::Highlight, 0x3D8EC9, 0x308CC6},
                                                {QPalette::HighlightedText, 0xFFFFFF, 0xFFFFFF},
                                                {QPalette::Link, 0x6CB8F0, 0x0000FF},
                                                {QPalette::PlaceholderText, 0x9A9A9A, 0x707070}})
        palette.setColor(role, QColor(dark ? onDark : onLight));
    for (const auto role : {QPalette::Text, QPalette::WindowText, QPalette::ButtonText}) {
        palette.setColor(role, QColor(dark ? 0xE4E4E4 : 0));
        palette.setColor(QPalette::Disabled, role, QColor(dark ? 0x77797C : 0xA8A8A8));
    }
    palette.setResolveMask(look == Look::System ? 0 : palette.resolveMask());
    QApplication::setPalette(palette);
}

bool isDark(const QPalette& palette) {
    return palette.color(QPalette::Base).lightness() < 128;
}

QColor layerColour(int index, const QPalette& palette) {
    // Okabe and Ito's set, followed mostly by Tol's muted one.
    static constexpr std::array<QRgb, 20> colours{
        0xD55E00, 0x009E73, 0x0072B2, 0xE69F00, 0xCC79A7, 0x56B4E9, 0x882255, 0x999933, 0x5544AA, 0x44AA99,
        0xAA4499, 0x117733, 0xCC6677, 0x8C6D31, 0x332288, 0xDDAA33, 0x1B9FD0, 0x777777, 0xEE3399, 0x66AA00};
    const QColor colour(colours.at(index == 0 ? 0 : 1 + (index - 1) % (colours.size() - 1)));
    return isDark(palette)
               ? QColor::fromHslF(colour.hslHueF(), colour.hslSaturationF(), std::max(colour.lightnessF(), 0.58F))
               : colour;
}

QColor traceColour(const QPalette& palette) {
    return ink(palette, 0.85);
}

QColor artifactColour(const QPalette& palette) {
    return isDark(palette) ? QColor(0xE0B040) : QColor(0xD09A10);
}

QColor alertColour(const QPalette& palette) {
    return isDark(palette) ? QColor(0xFF7070) : QColor(0xC01830);
}

QColor ink(const QPalette& palette, double strength) {
    const QColor paper = palette.color(QPalette::Base);
    const QColor text = palette.color(QPalette::Text);
    const auto mix = [&](int a, int b) { return qRound(a + (b - a) * strength); };
    return {mix(paper.red(), text.red()), mix(paper.green(), text.green()), mix(paper.blue(), text.blue())};
}

QColor withAlpha(QColor colour, double alpha) {
    colour.setAlphaF(static_cast<float>(alpha));
    return colour;
}

void paintMarker(QPainter& painter, QPointF centre, const Marker& marker, const QPalette& palette) {
    const double r = marker.radius;
    const QColor paper = palette.color(QPalette::Base);
    if (marker.origin == Origin::Rater || marker.origin == Origin::Carried) {
        painter.setPen(QPen(ink(palette, 0.9), 1.2, marker.origin == Origin::Rater ? Qt::SolidLine : Qt::DotLine));
        painter.setBrush(withAlpha(paper, 0.6));
        painter.drawEllipse(centre, r + 3.5, r + 3.5);
    }
    const bool hollow = marker.state == PointState::Inferred || marker.state == PointState::Absent;
    painter.setPen(QPen(marker.colour, 1.3, marker.state == PointState::Unmarked ? Qt::DotLine : Qt::SolidLine));
    painter.setBrush(hollow || marker.state == PointState::Unmarked ? paper : marker.colour);
    painter.drawPath(shapeOf(marker.kind, r).translated(centre));

    painter.setPen(QPen(ink(palette, 0.9), 1.3));
    if (marker.state == PointState::Absent)
        painter.drawLine(centre + QPointF(-r - 1, r + 1), centre + QPointF(r + 1, -r - 1));
    if (marker.state == PointState::Uncertain)
        painter.drawText(centre + QPointF(r + 4, -r + 1), "?");
}

QIcon markerIcon(const Marker& marker, const QPalette& palette) {
    const bool needsRoom = marker.state == PointState::Uncertain;
    return paintedIcon([&](QPainter& painter) {
        paintMarker(painter, needsRoom ? QPointF(5, 14) : QPointF(10, 10), marker, palette);
    });
}

QIcon swatchIcon(const QColor& colour) {
    return paintedIcon([&](QPainter& painter) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour);
        painter.drawRoundedRect(QRectF(3, 3, 14, 14), 3, 3);
    });
}

QPalette onPaper(QPalette palette) {
    palette.setColor(QPalette::Base, Qt::white);
    palette.setColor(QPalette::Text, Qt::black);
    return palette;
}

} // namespace plethora::theme
