#include "widgets/base/icons.h"

#include "widgets/base/theme.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>

namespace plethora::theme {
namespace {

constexpr double iconUnits = 20; ///< the side of the square in which icons are drawn

class DrawnIcon : public QIconEngine {
public:
    explicit DrawnIcon(std::function<void(QPainter&)> draw) : m_draw(std::move(draw)) {}

    void paint(QPainter* painter, const QRect& area, QIcon::Mode mode, QIcon::State /*state*/) override {
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(area.topLeft());
        painter->scale(area.width() / iconUnits, area.height() / iconUnits);
        painter->setOpacity(mode == QIcon::Disabled ? 0.3 : 1);
        painter->setPen(QPen(ink(QApplication::palette(), 0.8), 1.6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        m_draw(*painter);
        painter->restore();
    }
    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }
    QIconEngine* clone() const override { return new DrawnIcon(m_draw); }

private:
    std::function<void(QPainter&)> m_draw;
};

QList<QPolygonF> strokesOf(Icon icon) {
    using Line = QList<QPointF>;
    switch (icon) {
    case Icon::Select:
        return {Line{{5, 2}, {5, 16}, {9, 12}, {12, 18}}, Line{{5, 2}, {15, 11}, {9, 12}}};
    case Icon::Undo:
        return {Line{{7, 3}, {3, 7}, {7, 11}},
                Line{{3, 7}, {13, 7}, {16, 9}, {17, 12}, {16, 15}, {13, 17}, {8, 17}}};
    case Icon::Redo:
        return {Line{{13, 3}, {17, 7}, {13, 11}},
                Line{{17, 7}, {7, 7}, {4, 9}, {3, 12}, {4, 15}, {7, 17}, {12, 17}}};
    case Icon::ZoomIn:
        return {Line{{13, 13}, {18, 18}}, Line{{5, 8}, {11, 8}}, Line{{8, 5}, {8, 11}}};
    case Icon::ZoomOut:
        return {Line{{13, 13}, {18, 18}}, Line{{5, 8}, {11, 8}}};
    case Icon::TenSeconds:
        return {Line{{5, 4}, {2, 4}, {2, 16}, {5, 16}}, Line{{15, 4}, {18, 4}, {18, 16}, {15, 16}},
                Line{{6, 13}, {9, 7}, {14, 13}}};
    case Icon::Whole:
        return {Line{{6, 6}, {2, 10}, {6, 14}}, Line{{14, 6}, {18, 10}, {14, 14}}, Line{{2, 10}, {18, 10}}};
    case Icon::Ecg:
        return {Line{{1, 13}, {6, 13}, {9, 2}, {12, 18}, {14, 13}, {19, 13}}};
    case Icon::Rate:
        return {Line{{2, 3}, {2, 17}, {18, 17}}, Line{{5, 12}, {9, 7}, {13, 10}, {18, 5}}};
    case Icon::Scalogram:
        return {Line{{2, 5}, {7, 3}, {13, 6}, {18, 4}}, Line{{2, 10}, {7, 8}, {13, 11}, {18, 9}},
                Line{{2, 15}, {7, 13}, {13, 16}, {18, 14}}};
    case Icon::Inner:
        return {Line{{2, 17}, {7, 3}, {11, 14}, {14, 11}, {18, 17}}, Line{{1, 8}, {19, 8}}};
    case Icon::Table:
        return {Line{{2, 4}, {18, 4}, {18, 16}, {2, 16}, {2, 4}}, Line{{2, 8}, {18, 8}}, Line{{8, 4}, {8, 16}}};
    case Icon::History:
        return {Line{{10, 5}, {10, 10}, {14, 12}}};
    case Icon::Key:
        return {Line{{7, 7}, {8, 5}, {12, 5}, {13, 8}, {10, 10}, {10, 12}}, Line{{10, 15}, {10, 15.2}}};
    case Icon::Artifact:
        break;
    }
    return {};
}

} // namespace

QIcon toolIcon(Icon icon) {
    return QIcon(new DrawnIcon([icon](QPainter& painter) {
        for (const QPolygonF& stroke : strokesOf(icon))
            painter.drawPolyline(stroke);
        if (icon == Icon::ZoomIn || icon == Icon::ZoomOut)
            painter.drawEllipse(QPointF(8, 8), 6, 6);
        if (icon == Icon::History || icon == Icon::Key)
            painter.drawEllipse(QPointF(10, 10), 8.5, 8.5);
        if (icon == Icon::Artifact)
            painter.fillRect(3, 3, 14, 14, withAlpha(artifactColour(QApplication::palette()), 0.7));
    }));
}

QIcon toolIcon(PointKind kind) {
    return QIcon(new DrawnIcon([kind](QPainter& painter) {
        paintMarker(painter, {10, 10}, {kind, PointState::Observed, Origin::Algorithm, painter.pen().color(), 5},
                    QApplication::palette());
    }));
}

} // namespace plethora::theme
