#include "widgets/tools/mouse_tool.h"

#include "core/edits/span_edits.h"
#include "widgets/tools/mark_geometry.h"

#include <QLineF>

namespace plethora {
namespace {

constexpr double pointReach = 10;
constexpr double edgeReach = 5;
constexpr double dragThreshold = 4;

} // namespace

MouseTool::MouseTool(Document& document, Editor& editor) : m_document(document), m_editor(editor) {
    // A key pressed in mid-drag may change the layer or the selection, and then the gesture has lost its object.
    connect(&document, &Document::selectionChanged, this, [this] {
        if (m_gesture && m_gesture->hit.part != Part::Background)
            cancel();
    });
}

void MouseTool::setMode(Mode mode) {
    m_mode = mode;
    emit modeChanged();
}

std::optional<PointKind> MouseTool::addedKind() const {
    if (m_mode == Mode::Select || m_mode == Mode::Artifact)
        return std::nullopt;
    return pointKinds.at(static_cast<std::size_t>(m_mode) - 1);
}

MouseTool::Hit MouseTool::hitAt(const PlotMap& map, QPointF at) const {
    const Layer& layer = m_document.active().layer();
    Hit hit;
    double nearest = pointReach;
    for (const PointMark& mark : visibleMarks(layer, m_document.signal(), map)) {
        // While one kind is being added, a click beside a point of another kind is meant to add.
        const double distance = QLineF(mark.at, at).length();
        if (distance < nearest && addedKind().value_or(mark.ref.kind) == mark.ref.kind) {
            nearest = distance;
            hit = {Part::Point, mark.ref};
        }
    }
    if (hit.part == Part::Point)
        return hit;

    const auto* chosen = m_document.selected<Artifact>();
    nearest = edgeReach;
    for (const Artifact& interval : layer.artifacts) {
        const QRectF band = map.band(interval.span);
        for (const auto& [part, x] : {std::pair{Part::Start, band.left()}, std::pair{Part::End, band.right()}}) {
            // Where two intervals meet, the edge is that of the one under the mouse.
            const double distance = std::abs(at.x() - x) - (band.contains(at) ? 0.1 : 0);
            if (distance < nearest) {
                nearest = distance;
                hit = {part, interval};
            }
        }
    }
    const Artifact* under = layer.artifactAt(map.sampleAt(at.x()));
    if (hit.part != Part::Background || !under)
        return hit;
    const bool grabs = at.y() < map.area.top() + bandHandleHeight || m_mode == Mode::Artifact ||
                       (m_mode == Mode::Select && chosen && *chosen == *under);
    return {grabs ? Part::Handle : Part::Background, *under};
}

Qt::CursorShape MouseTool::cursorAt(const PlotMap& map, QPointF at) const {
    switch (hitAt(map, at).part) {
    case Part::Point:
        return Qt::PointingHandCursor;
    case Part::Start:
    case Part::End:
        return Qt::SizeHorCursor;
    case Part::Handle:
        return Qt::OpenHandCursor;
    case Part::Background:
        break;
    }
    return m_mode == Mode::Select ? Qt::ArrowCursor : Qt::CrossCursor;
}

void MouseTool::press(const PlotMap& map, QPointF at) {
    cancel();
    const Hit hit = hitAt(map, at);
    if (hit.part != Part::Background)
        m_document.select(hit.target);
    m_gesture = {hit, at, map.positionAt(at.x())};
}

Placement MouseTool::draggedPlace(const Gesture& gesture, double position, bool snap) const {
    const auto ref = std::get<PointRef>(gesture.hit.target);
    const Layer& layer = m_document.active().layer();
    return m_editor.placement(ref.kind, std::llround(position), snap, roomFor(layer, m_document.signal(), ref));
}

Span MouseTool::draggedSpan(const Gesture& gesture, double position) const {
    const Span whole = m_document.signal().whole();
    if (gesture.hit.part == Part::Background) {
        const auto [from, to] = std::minmax(gesture.pressedPosition, position);
        return {whole.clamp(std::llround(from)), whole.clamp(std::llround(to)) + 1};
    }
    const Span old = std::get<Artifact>(gesture.hit.target).span;
    const Index shift = std::llround(position - gesture.pressedPosition);
    if (gesture.hit.part == Part::Start)
        return {std::clamp<Index>(old.begin + shift, 0, old.end - 1), old.end};
    if (gesture.hit.part == Part::End)
        return {old.begin, std::clamp(old.end + shift, old.begin + 1, whole.end)};
    return old.shifted(std::clamp(shift, -old.begin, whole.end - old.end));
}

void MouseTool::drag(const PlotMap& map, QPointF at, bool snap) {
    if (!m_gesture || (!m_gesture->moved && std::abs(at.x() - m_gesture->pressedAt.x()) < dragThreshold))
        return;
    m_gesture->moved = true;
    const Gesture gesture = *m_gesture;
    const double position = map.positionAt(at.x());
    const Layer& layer = m_document.active().layer();
    if (gesture.hit.part == Part::Background) {
        m_document.select(draggedSpan(gesture, position));
        return;
    }
    if (!m_document.isOwn(layer))
        return;
    try {
        m_document.preview(
            gesture.hit.part == Part::Point
                ? movePoint(layer, m_document.signal(), std::get<PointRef>(gesture.hit.target),
                            draggedPlace(gesture, position, snap))
                : reshapeArtifact(std::get<Artifact>(gesture.hit.target), draggedSpan(gesture, position)));
    } catch (const EditRefused&) {
        m_document.endPreview(); // letting go here says why
    }
}

void MouseTool::release(const PlotMap& map, QPointF at, bool snap) {
    drag(map, at, snap);
    if (!m_gesture)
        return;
    const Gesture gesture = *m_gesture;
    cancel();
    const double position = map.positionAt(at.x());
    const Part part = gesture.hit.part;
    if (part == Part::Background && gesture.moved) {
        if (m_mode == Mode::Artifact)
            m_editor.markSelectedSpan();
    } else if (part == Part::Background) {
        if (const auto kind = addedKind())
            m_editor.place(*kind, std::llround(position), snap);
        else
            m_document.select(gesture.hit.target);
    } else if (gesture.moved && part == Part::Point) {
        m_editor.moveSelectedPoint(draggedPlace(gesture, position, snap));
    } else if (gesture.moved) {
        m_editor.reshapeSelectedArtifact(draggedSpan(gesture, position));
    }
}

void MouseTool::doubleClick(const PlotMap& map, QPointF at, bool snap) {
    const Hit hit = hitAt(map, at);
    if (hit.part == Part::Handle && at.y() < map.area.top() + bandHandleHeight)
        emit relabelWanted();
    else if (m_mode == Mode::Select && hit.part != Part::Point)
        m_editor.place(PointKind::Peak, map.sampleAt(at.x()), snap);
    else
        press(map, at);
}

bool MouseTool::cancel() {
    if (!m_gesture)
        return false;
    const bool previewed = m_gesture->moved && m_gesture->hit.part != Part::Background;
    m_gesture.reset();
    if (previewed)
        m_document.endPreview();
    return true;
}

} // namespace plethora
