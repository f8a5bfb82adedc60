#include "widgets/tools/editor.h"

#include "core/detect/registry.h"
#include "core/edits/span_edits.h"
#include "core/review/assisted_edits.h"
#include "core/review/coverage.h"
#include "core/review/wording.h"
#include "core/text/text.h"
#include "widgets/base/qt_text.h"

namespace plethora {

Editor::Editor(Document& document, const Viewport& viewport) : m_document(document), m_viewport(viewport) {}

bool Editor::requireWritable() {
    if (m_document.isReadOnly())
        emit message(tr("This review is open in another window, and is read-only here."));
    return !m_document.isReadOnly();
}

bool Editor::requireOwnLayer() {
    if (!requireWritable())
        return false;
    if (m_document.isOwn(layer()))
        return true;
    if (const Layer* own = m_document.ownLayer())
        emit message(
            tr("%1 cannot be edited. Press M to go to your layer, %2.").arg(qt(layer().name), qt(own->name)));
    else
        emit ownLayerWanted();
    return false;
}

void Editor::attempt(const std::function<void()>& edit) {
    try {
        if (requireOwnLayer())
            edit();
    } catch (const EditRefused& refusal) {
        emit message(qt(refusal.what()));
    }
}

template <typename Kind>
Kind Editor::require(const char* otherwise) const {
    const Kind* chosen = m_document.selected<Kind>();
    if (!chosen)
        throw EditRefused(otherwise);
    if (!m_document.selectionExtent().overlaps(m_viewport.span()))
        throw EditRefused("The selection is out of view, so nothing was changed.");
    return *chosen;
}

Span Editor::requireSpan() const {
    constexpr const char* otherwise = "First select something: click a point or an interval, or drag over a span.";
    return m_document.selected<Artifact>() ? require<Artifact>(otherwise).span : require<Span>(otherwise);
}

void Editor::editPoint(const std::function<Change(PointRef)>& change) {
    attempt([&] {
        const auto point = require<PointRef>("First select a point: click it, or use the arrow keys.");
        m_document.edit(change(point), [&](const Layer&) { return point; });
    });
}

void Editor::editArtifact(const Change& change) {
    const Change merged = mergingArtifacts(layer(), change);
    m_document.edit(merged, [&](const Layer&) { return std::get<Artifact>(merged.addedRecords.back()); });
}

Placement Editor::placement(PointKind kind, Index position, bool snap, Span allowed) const {
    position = allowed.clamp(position);
    return snap ? snapPoint(m_document.signal(), kind, position, allowed) : Placement{position};
}

void Editor::place(PointKind kind, Index position, bool snap) {
    attempt([&] {
        const Placement target = placement(kind, position, snap, m_document.signal().whole());
        const auto placed = [&](const Layer& result) {
            return PointRef{result.beats.indicesTouching({target.position, target.position + 1}).begin, kind};
        };
        Change change = placePoint(layer(), m_document.signal(), kind, target);
        if (m_placesOtherPoints && kind == PointKind::Peak && change.edit.code == EditCode::AddPoint)
            change = withOtherPoints(layer(), m_document.signal(), change);
        m_document.edit(std::move(change), placed);
        m_document.select(placed(layer()));
    });
}

void Editor::moveSelectedPoint(Placement place) {
    editPoint([&](PointRef point) { return movePoint(layer(), m_document.signal(), point, place); });
}

void Editor::nudge(Index samples) {
    if (const auto* interval = m_document.selected<Artifact>()) {
        const Span span = interval->span;
        reshapeSelectedArtifact(
            span.shifted(std::clamp(samples, -span.begin, m_document.signal().length() - span.end)));
        return;
    }
    editPoint([&](PointRef point) {
        const Point old = layer().beats[point.beat][point.kind];
        const Change change =
            movePoint(layer(), m_document.signal(), point, {old.position() + samples, old.state()});
        if (change.empty())
            throw EditRefused("A point cannot pass its neighbour, or leave the recording.");
        return change;
    });
}

void Editor::hop(int direction) {
    editPoint([&](PointRef point) {
        const Channel& signal = m_document.signal();
        const Point old = layer().beats[point.beat][point.kind];
        const auto next = old.placed() ? nextSnapPlace(signal, point.kind, old.position(), direction,
                                                       roomFor(layer(), signal, point))
                                       : std::nullopt;
        if (!next)
            throw EditRefused(std::string("There is no other place for this ") + proseName(point.kind) +
                              " on that side.");
        return movePoint(layer(), signal, point, *next);
    });
}

void Editor::deleteSelection(bool pointOnly) {
    attempt([&] {
        if (m_document.selected<PointRef>()) {
            const auto point = require<PointRef>("");
            const bool wholeBeat = point.kind == PointKind::Peak && !pointOnly;
            const Change change = wholeBeat ? deleteBeat(layer(), point.beat) : deletePoint(layer(), point);
            m_document.edit(change, [&](const Layer&) { return change.addedBeats.empty() ? Selection() : point; });
        } else if (m_document.selected<Artifact>()) {
            m_document.edit(removeArtifact(require<Artifact>("")));
        } else {
            const Span span = requireSpan();
            const Change change = deleteBeats(layer(), span);
            m_document.edit(change, [&](const Layer&) { return span; });
            emit message(tr("Deleted %1.").arg(qt(counted(std::ssize(change.removedBeats), "beat"))));
        }
    });
}

void Editor::toggleAbsent() {
    editPoint([&](PointRef point) { return plethora::toggleAbsent(layer(), point); });
}

void Editor::toggleUncertain() {
    editPoint([&](PointRef point) { return plethora::toggleUncertain(layer(), point); });
}

std::vector<std::string> Editor::knownLabels() const {
    std::vector<std::string> labels(standardArtifactLabels.begin(), standardArtifactLabels.end());
    const auto add = [&](const std::string& label) {
        if (std::ranges::count(labels, label) == 0)
            labels.push_back(label);
    };
    for (const LayerEntry& entry : m_document.entries())
        for (const Artifact& interval : entry.layer().artifacts)
            add(interval.label);
    add(m_label);
    return labels;
}

void Editor::applyLabel(const std::string& label) {
    if (trimmed(label).empty())
        return;
    m_label = trimmed(label);
    emit labelChanged();
    if (m_document.selected<Artifact>())
        attempt([&] { editArtifact(relabelArtifact(require<Artifact>(""), m_label)); });
    else if (m_document.selected<Span>())
        markSelectedSpan();
}

void Editor::markSelectedSpan() {
    attempt([&] {
        editArtifact(
            addArtifact(require<Span>("First drag over the span, or set its ends with [ and ]."), m_label));
    });
}

void Editor::reshapeSelectedArtifact(Span span) {
    attempt([&] { editArtifact(reshapeArtifact(require<Artifact>("First select an interval."), span)); });
}

void Editor::splitAtCursor() {
    attempt([&] {
        const Index cursor = m_viewport.cursor();
        const auto* chosen = m_document.selected<Artifact>();
        const Artifact* interval = chosen && chosen->span.contains(cursor) ? chosen : layer().artifactAt(cursor);
        editArtifact(splitArtifact(interval ? *interval : Artifact(), cursor));
    });
}

void Editor::setEdgeAtCursor(bool isEnd) {
    const Index cursor = m_viewport.cursor();
    const Span old = m_document.selected<PointRef>() ? Span() : m_document.selectionExtent();
    const Span span = isEnd ? Span{old.begin, cursor + 1} : Span{cursor, old.end};
    const bool isInterval = m_document.selected<Artifact>() != nullptr;
    // A start that lies beyond the old end begins a new span: the usual case, going through a recording.
    if (old.empty() || span.empty() || (isInterval && !old.overlaps(m_viewport.span())))
        m_document.select(Span{cursor, cursor + 1});
    else if (isInterval)
        reshapeSelectedArtifact(span);
    else
        m_document.select(span);
}

void Editor::takeFrom(const std::string& other) {
    attempt([&] {
        const Span span = requireSpan();
        const LayerEntry* source = m_document.find(other);
        if (!source || !source->ready())
            throw EditRefused(other + " has no result to take beats from.");
        const Change change = takeBeats(layer(), source->layer(), span);
        m_document.edit(change, [&](const Layer&) { return m_document.selection(); });
        emit message(change.empty() ? tr("The span has the same beats as %1 already.").arg(qt(other))
                                    : tr("Took %1 from %2.")
                                          .arg(qt(counted(source->layer().beats.indicesIn(span).length(), "beat")),
                                               qt(other)));
    });
}

const Artifact* Editor::proposal() const {
    const Artifact* first = nullptr;
    for (const Artifact& candidate : m_document.proposals()) {
        if (candidate.span.contains(m_viewport.cursor()))
            return &candidate;
        if (!first && candidate.span.overlaps(m_viewport.span()))
            first = &candidate;
    }
    return first;
}

void Editor::decideProposal(bool accept) {
    attempt([&] {
        if (!proposal())
            throw EditRefused("No artifact is proposed here. Q goes to the next.");
        m_document.edit(mergingArtifacts(layer(), plethora::decideProposal(*proposal(), accept)));
        emit message(tr("%1; %2 to go. Q shows the next.")
                         .arg(accept ? tr("Accepted") : tr("Rejected"),
                              qt(counted(std::ssize(m_document.proposals()), "proposal"))));
    });
}

void Editor::acceptAllProposals() {
    attempt([&] {
        const LayerEntry* quality = m_document.find(qualityLayerName);
        if (!quality || !quality->ready())
            throw EditRefused(m_document.isBlind() ? "Proposals are hidden in blind mode."
                                                   : "There are no proposals until quality has a result.");
        const Change change = acceptUnseen(layer(), m_document.artifactsAtStrictness(), quality->layer().artifacts,
                                           m_document.strictness());
        m_document.edit(change);
        emit message(change.empty() ? tr("That is what is set aside already.")
                                    : tr("Done: %1. One undo takes it all back.").arg(qt(editText(change.edit))));
    });
}

void Editor::snapPeaks() {
    attempt([&] {
        const Span span = m_document.selected<Span>() ? requireSpan() : m_viewport.span();
        Change change = plethora::snapPeaks(layer(), m_document.signal(), span);
        if (m_placesOtherPoints && !change.empty())
            change = withOtherPoints(layer(), m_document.signal(), change);
        m_document.edit(change, [&](const Layer&) {
            return m_document.selected<Span>() ? m_document.selection() : Selection();
        });
        emit message(change.empty() ? tr("Every wave here has its peak already.")
                                    : tr("Done: %1. The layer records that help.").arg(qt(editText(change.edit))));
    });
}

void Editor::markChecked(bool checked) {
    attempt([&] {
        const Span span = m_document.selected<Span>() ? requireSpan() : m_viewport.span();
        m_document.edit(checked ? plethora::markChecked(layer(), span, m_document.points())
                                : markUnchecked(layer(), SpanSet({span})));
    });
}

Note Editor::noteTarget() const {
    const bool isSelected = m_document.selectionExtent().overlaps(m_viewport.span());
    const auto* point = m_document.selected<PointRef>();
    const Index at = isSelected && point ? layer().beats[point->beat].anchor() : m_viewport.cursor();
    const Span span = isSelected && !point ? m_document.selectionExtent() : Span{at, at + 1};
    const Index reach = std::llround(m_viewport.length() / 100);
    for (const Note& note : layer().notes)
        if (isSelected ? note.span == span : note.span.widened(reach).contains(at))
            return note;
    return {span};
}

void Editor::setNote(Span span, const std::string& text) {
    attempt([&] {
        m_document.edit(plethora::setNote(layer(), span, text),
                        [&](const Layer&) { return m_document.selection(); });
    });
}

void Editor::revert(Index entry) {
    if (!requireWritable())
        return;
    try {
        m_document.revert(entry);
        report(tr("Done"), m_document.review().log().back()->change);
    } catch (const EditRefused& refusal) {
        emit message(qt(refusal.what()));
    }
}

void Editor::report(const QString& verb, const Change& change) {
    const Span extent = change.extent();
    emit message(tr("%1: %2, at %3%4.")
                     .arg(verb, qt(editText(change.edit)), m_viewport.timeText(extent.begin, 1),
                          extent.overlaps(m_viewport.span()) ? "" : tr(" (out of view)")));
}

void Editor::undo() {
    if (const Change* change = m_document.isOwn(layer()) ? m_document.review().undoable(layer().name) : nullptr) {
        m_document.undo();
        report(tr("Undone"), *change);
    }
}

void Editor::redo() {
    if (const Change* change = m_document.isOwn(layer()) ? m_document.review().redoable(layer().name) : nullptr) {
        m_document.redo();
        report(tr("Redone"), *change);
    }
}

} // namespace plethora
