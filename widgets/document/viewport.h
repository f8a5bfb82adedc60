#pragma once

#include "core/signal/span.h"

#include <QObject>
#include <optional>

namespace plethora {

/// The stretch of time that all panes show, and the cursor within it. In samples of the recording's signal.
class Viewport : public QObject {
    Q_OBJECT

public:
    static constexpr double usualSeconds = 10;

    Viewport(Index totalLength, double rateHz);

    double begin() const { return m_begin; }
    double length() const { return m_length; }
    double rateHz() const { return m_rateHz; }
    Index totalLength() const { return m_total; }
    /// The samples that are in view.
    Span span() const;

    /// Kept within the recording. The cursor keeps its place on the screen, as it does under a still mouse.
    void show(double begin, double length);
    void panBy(double views) { show(m_begin + views * m_length, m_length); }
    /// A factor below 1 zooms in. `fixed` stays where it is on the screen.
    void zoomBy(double factor, double fixed);
    void centreOn(double position) { show(position - m_length / 2, m_length); }
    /// Puts the cursor on a position, and turns the page only if that is out of view or at its very edge.
    void reveal(Index position);

    /// Where the keys that place a point put it. It follows the mouse, and keys move it too.
    Index cursor() const { return m_cursor; }
    void setCursor(Index position);

    /// The time of day of the first sample, if times are to be shown as such.
    std::optional<double> clockS() const { return m_clockS; }
    void setClock(std::optional<double> startS);
    /// A position as elapsed or as clock time.
    QString timeText(double position, int decimals) const;

    /// In pixels: of the widest name that the panes show on their left.
    int nameWidth() const { return m_nameWidth; }
    void setNameWidth(int width);

signals:
    void changed();
    void cursorMoved();

private:
    double limitedLength(double length) const;

    Index m_total;
    double m_rateHz;
    double m_begin = 0;
    double m_length;
    Index m_cursor = 0;
    int m_nameWidth = 0;
    std::optional<double> m_clockS;
};

} // namespace plethora
