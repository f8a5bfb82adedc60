#pragma once

#include "widgets/gallery/tile_painter.h"

#include <QWidget>

namespace plethora {

/// The gallery's page, in the trace's place: a heading, and the tiles in rows.
class GalleryView : public QWidget {
    Q_OBJECT
public:
    explicit GalleryView(GalleryController& gallery);

    /// "A beat may be false: 212 like these", and "page 3 of 9 ...".
    QString title() const;
    QString progress() const;
    /// For the status line.
    QString keys() const;
    /// Where a sample of a tile is drawn.
    QPointF pointOf(Index tile, Index position) const;

    /// Makes the pages to come as large as suits a view of this size.
    void fitPagesTo(QSize size);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    /// Tab goes from tile to tile; Esc leaves.
    bool focusNextPrevChild(bool isNext) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    int headingHeight() const { return 2 * fontMetrics().height() + 10; }
    /// The columns and rows that suit a size.
    QSize gridFor(QSize size) const;
    /// So few are drawn larger.
    bool hasFewTiles() const;
    int columns() const;
    void layOut();
    void paintHeading(QPainter& painter) const;

    GalleryController& m_gallery;
    std::vector<TileTrace> m_traces;
    std::vector<Span> m_laidOut; ///< the views that they are of
};

} // namespace plethora
