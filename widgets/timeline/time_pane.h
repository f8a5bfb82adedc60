#pragma once

#include "widgets/tools/plot_map.h"

#include <QWidget>

namespace plethora {

/// A strip on the common time axis. The wheel and the touchpad pan it, and with Ctrl or a pinch zoom it; the
/// cursor follows the mouse; and a drag pans, where the pane has no better use for one.
class TimePane : public QWidget {
public:
    explicit TimePane(Viewport& viewport);

    virtual PlotMap map() const;
    /// Draws the pane, without the cursor, on any device.
    virtual void paint(QPainter& painter) = 0;
    /// The same for a figure, where a pane has more to do for one.
    virtual void paintFigure(QPainter& painter) { paint(painter); }

    /// For a figure: what its legend must explain, and the least height, in lines of text.
    virtual QStringList marksInView() const { return {}; }
    virtual int linesInFigure() const { return 5; }

protected:
    /// The width on the left that holds names and values.
    int gutter() const;
    Viewport& viewport() const { return m_viewport; }
    /// The seconds between two ticks of the time axis.
    double tickSeconds(const PlotMap& map) const;
    void paintCursor(QPainter& painter) const;
    void paintName(QPainter& painter, const QRectF& row, const QString& name, const QColor& colour) const;

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    Viewport& m_viewport;
    double m_grabbed = 0;
};

/// The times of the view, as labelled ticks.
class TimeRuler : public TimePane {
public:
    explicit TimeRuler(Viewport& viewport);

    void paint(QPainter& painter) override;
};

} // namespace plethora
