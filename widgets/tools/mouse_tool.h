#pragma once

#include "widgets/tools/editor.h"
#include "widgets/tools/plot_map.h"

namespace plethora {

/// Turns the mouse's gestures on the trace into selections and edits. A drag is shown as a preview and becomes one
/// edit when the button is let go. In every mode, points and interval edges can be dragged; the mode decides only
/// what happens elsewhere.
class MouseTool : public QObject {
    Q_OBJECT

public:
    enum class Mode : std::uint8_t { Select, Onset, Peak, Notch, Diastolic, Artifact };

    MouseTool(Document& document, Editor& editor);

    Mode mode() const { return m_mode; }
    void setMode(Mode mode);
    /// The kind of point that a click adds, if any.
    std::optional<PointKind> addedKind() const;

    void press(const PlotMap& map, QPointF at);
    void drag(const PlotMap& map, QPointF at, bool snap);
    void release(const PlotMap& map, QPointF at, bool snap);
    void doubleClick(const PlotMap& map, QPointF at, bool snap);
    /// Drops the gesture under way. Returns whether there was one.
    bool cancel();

    Qt::CursorShape cursorAt(const PlotMap& map, QPointF at) const;

signals:
    void modeChanged();
    void relabelWanted();

private:
    enum class Part : std::uint8_t { Background, Point, Start, End, Handle };
    struct Hit {
        Part part = Part::Background;
        Selection target;
    };
    struct Gesture {
        Hit hit;
        QPointF pressedAt;
        double pressedPosition = 0;
        bool moved = false;
    };

    Hit hitAt(const PlotMap& map, QPointF at) const;
    Placement draggedPlace(const Gesture& gesture, double position, bool snap) const;
    Span draggedSpan(const Gesture& gesture, double position) const;

    Document& m_document;
    Editor& m_editor;
    Mode m_mode = Mode::Select;
    std::optional<Gesture> m_gesture;
};

} // namespace plethora
