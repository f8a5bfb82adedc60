#include "widgets/document/archetype_model.h"

#include "core/detect/registry.h"
#include "core/review/wording.h"
#include "widgets/base/qt_text.h"
#include "widgets/document/stepping.h"

namespace plethora {
namespace {

/// The active layer. A rater says what is an artifact; a detector does not, so for it the others' word is taken.
Layer withKnownArtifacts(const Document& document) {
    Layer layer = document.active().layer();
    for (const char* name : {suppliedLayerName, qualityLayerName})
        if (const LayerEntry* other = document.find(name); other && layer.source.kind != SourceKind::Rater)
            layer.artifacts.insert(layer.artifacts.end(), other->layer().artifacts.begin(),
                                   other->layer().artifacts.end());
    std::ranges::sort(layer.artifacts);
    return layer;
}

} // namespace

ArchetypeModel::ArchetypeModel(Document& document, Viewport& viewport)
    : m_document(document), m_viewport(viewport) {
    connect(&document, &Document::activeChanged, this, [this] {
        m_archetypes.reset();
        m_group = 0;
        invalidate();
    });
    connect(&document, &Document::layerChanged, this, [this](const std::string& name) {
        const Layer& active = m_document.active().layer();
        if (name == active.name || (name == qualityLayerName && active.source.kind != SourceKind::Rater))
            invalidate();
    });
    // While points are being placed, the user pans to check the preview, and the beats must stay the same ones.
    connect(&viewport, &Viewport::changed, this, [this] {
        if (m_scope == Scope::View && m_marks.empty())
            invalidate();
    });
    connect(&document, &Document::selectionChanged, this, [this] {
        if (const auto* span = m_document.selected<Span>()) {
            m_span = *span;
            if (m_scope == Scope::Span)
                invalidate();
        }
    });
    connect(&document, &Document::previewEnded, this, &ArchetypeModel::cancelCarry);
}

void ArchetypeModel::setWatched(bool watched) {
    m_watched = watched;
    if (!watched)
        cancelCarry();
    else if (!m_archetypes && !m_job.running())
        invalidate();
}

void ArchetypeModel::setScope(Scope scope) {
    m_scope = scope;
    invalidate();
}

void ArchetypeModel::setOptions(const ShapeOptions& options) {
    m_options = options;
    invalidate();
}

void ArchetypeModel::invalidate() {
    cancelCarry();
    if (!m_watched) {
        m_job.cancel();
        m_archetypes.reset();
        return;
    }
    const Span span = m_scope == Scope::Layer  ? m_document.signal().whole()
                      : m_scope == Scope::View ? m_viewport.span()
                                               : m_span;
    m_job.start(
        [layer = withKnownArtifacts(m_document), recording = m_document.recording(), span,
         options = m_options](Progress& progress) {
            return findArchetypes(
                std::make_shared<const BeatFrames>(layer, recording->signal(), recording->gaps, span, options),
                progress);
        },
        [this](Archetypes archetypes) {
            m_archetypes = std::make_shared<const Archetypes>(std::move(archetypes));
            setGroup(m_group <= std::ssize(m_archetypes->groups) + 1 ? m_group : 0);
        },
        [this](const std::exception& error) { emit message(qt(error.what())); });
}

void ArchetypeModel::setGroup(int group) {
    cancelCarry();
    m_group = group;
    emit changed();
}

bool ArchetypeModel::showsGroup() const {
    return m_archetypes && m_group > 0 && m_group <= std::ssize(m_archetypes->groups);
}

const Archetype* ArchetypeModel::shown() const {
    if (!m_archetypes)
        return nullptr;
    return showsGroup()   ? &m_archetypes->groups[m_group - 1]
           : m_group == 0 ? &m_archetypes->all
                          : &m_archetypes->others;
}

void ArchetypeModel::step(int direction) {
    const Archetype* group = shown();
    if (!group || group->members.empty()) {
        emit message(tr("First choose a shape in the Archetype panel."));
        return;
    }
    const std::vector<Index>& members = group->members;
    const auto* point = m_document.selected<PointRef>();
    const Index from = point ? m_document.active().layer().beats[point->beat].anchor() : m_viewport.cursor();
    const auto anchor = [&](Index member) { return m_archetypes->frames->frames()[member].beat.anchor(); };
    const Index number = stepAround(members, from, direction, anchor);
    const QString text = tr("Beat %1 of %2.").arg(number + 1).arg(members.size());
    goTo(members[number]);
    emit message(text);
}

void ArchetypeModel::goTo(Index frame) {
    const Index anchor = m_archetypes->frames->frames()[frame].beat.anchor();
    const Span beat = m_document.active().layer().beats.indicesIn({anchor, anchor + 1});
    m_document.select(beat.empty() ? Selection() : PointRef{beat.begin, PointKind::Peak});
    m_viewport.reveal(anchor);
}

void ArchetypeModel::setMark(PointKind kind, double timeS) {
    if (!showsGroup() || m_job.running())
        return;
    const double gapS = 0.005; // the notch stays before the diastolic peak
    if (kind == PointKind::Notch && m_marks.contains(PointKind::Diastolic))
        timeS = std::min(timeS, m_marks[PointKind::Diastolic] - gapS);
    if (kind == PointKind::Diastolic && m_marks.contains(PointKind::Notch))
        timeS = std::max(timeS, m_marks[PointKind::Notch] + gapS);
    m_marks[kind] = timeS;
    m_carry.reset();
    m_carryJob.start(
        [layer = m_document.active().layer(), signal = m_document.signal(), archetypes = m_archetypes,
         group = m_group, marks = m_marks](Progress& progress) {
            return carryPoints(layer, signal, *archetypes->frames, archetypes->groups[group - 1], marks, progress);
        },
        [this](Carry carry) {
            m_document.preview(m_carry.emplace(std::move(carry)).change);
            emit changed();
        },
        [this](const std::exception& error) { emit message(qt(error.what())); });
    emit changed();
}

void ArchetypeModel::acceptCarry() {
    if (!m_carry)
        return;
    const Change change = m_carry->change;
    cancelCarry();
    m_document.edit(change);
    emit message(tr("Done: %1. One undo takes it all back.").arg(qt(editText(change.edit))));
}

void ArchetypeModel::cancelCarry() {
    if (m_marks.empty())
        return;
    m_marks.clear();
    m_carry.reset();
    m_carryJob.cancel();
    m_document.endPreview();
    emit changed();
}

} // namespace plethora
