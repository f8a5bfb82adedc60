#pragma once

#include "core/archetype/carry.h"
#include "widgets/document/background_job.h"
#include "widgets/document/document.h"
#include "widgets/document/viewport.h"

namespace plethora {

/// The archetypes of the active layer, kept on a worker while somebody looks at them, and the carrying of points
/// from a group's archetype to its beats.
class ArchetypeModel : public QObject {
    Q_OBJECT

public:
    enum class Scope : std::uint8_t { Layer, View, Span };

    ArchetypeModel(Document& document, Viewport& viewport);

    void setWatched(bool watched);
    void setScope(Scope scope);
    const ShapeOptions& options() const { return m_options; }
    void setOptions(const ShapeOptions& options);

    /// Null until the first result.
    const Archetypes* archetypes() const { return m_archetypes.get(); }
    /// 0 is all beats, then come the groups, and last the beats that fit none.
    int group() const { return m_group; }
    void setGroup(int group);
    const Archetype* shown() const;
    /// Whether what is shown is a group, and so has a shape from which points can be carried.
    bool showsGroup() const;
    /// Selects the next or previous beat of what is shown, and brings it into view.
    void step(int direction);
    void goTo(Index frame);

    /// The points on the archetype. While there are any, the trace previews them.
    const CarriedPoints& marks() const { return m_marks; }
    void setMark(PointKind kind, double timeS);
    /// What accepting would do; null until that is worked out.
    const Carry* carry() const { return m_carry ? &*m_carry : nullptr; }
    /// Makes it one edit. The active layer must be an own one.
    void acceptCarry();
    void cancelCarry();

    bool busy() const { return m_job.running() || m_carryJob.running(); }

signals:
    void changed();
    void message(const QString& text);

private:
    void invalidate();

    Document& m_document;
    Viewport& m_viewport;
    bool m_watched = false;
    Scope m_scope = Scope::Layer;
    Span m_span; ///< the one selected last
    ShapeOptions m_options;
    std::shared_ptr<const Archetypes> m_archetypes;
    int m_group = 0;
    CarriedPoints m_marks;
    std::optional<Carry> m_carry;
    BackgroundJob m_job;
    BackgroundJob m_carryJob;
};

} // namespace plethora
