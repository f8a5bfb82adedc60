#pragma once

#include "widgets/document/archetype_model.h"
#include "widgets/document/scalogram_tiles.h"
#include "widgets/tools/plot_map.h"

#include <QWidget>

namespace plethora {

/// The beats overlaid, with their median and band, the running archetype at the cursor, the spread of each point,
/// and the selected beat. A click on a beat goes to it; while a point is being placed, clicks and arrows move that.
class ArchetypePlot : public QWidget {
    Q_OBJECT

public:
    /// The running archetype has the weight of the scalogram's.
    ArchetypePlot(const Document& document, const Viewport& viewport, ArchetypeModel& model,
                  const ScalogramTiles& tiles);

    /// Puts the point where the group has it now, or at a likely place, and lets the user move it.
    void startPlacing(PointKind kind);
    /// Positions are seconds on the common axis.
    PlotMap map() const;
    /// That of the selected beat with the median.
    std::optional<double> selectedCorrelation() const;

signals:
    void placingEnded();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    const BeatFrames& frames() const { return *m_model.archetypes()->frames; }
    Shape selectedShape() const;
    QPolygonF lineOf(const Shape& shape, const PlotMap& plot) const;
    QPixmap drawBeats(const Archetype& archetype) const;
    void paintPoints(QPainter& painter, const Archetype& archetype, const PlotMap& plot) const;
    void moveMark(double timeS);

    const Document& m_document;
    const Viewport& m_viewport;
    ArchetypeModel& m_model;
    const ScalogramTiles& m_tiles;
    PointKind m_placing = PointKind::Notch;
    QPixmap m_beats; ///< what does not change with the cursor
};

} // namespace plethora
