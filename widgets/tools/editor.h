#pragma once

#include "widgets/document/document.h"
#include "widgets/document/viewport.h"

namespace plethora {

/// A rater's commands. Each acts on the selection or at the cursor, makes one undo step at most, never moves the
/// view, and says why if it does nothing. Nothing that is out of view is edited.
class Editor : public QObject {
    Q_OBJECT

public:
    Editor(Document& document, const Viewport& viewport);

    /// Whether anything may be added to the review. If not, says so.
    bool requireWritable();
    /// Whether the active layer can be edited. If not, says so, or asks for an own layer.
    bool requireOwnLayer();
    /// Runs an edit if the layer allows it, and turns a refusal into a message.
    void attempt(const std::function<void()>& edit);
    /// Where a point that is put at `position` goes.
    Placement placement(PointKind kind, Index position, bool snap, Span allowed) const;

    void place(PointKind kind, Index position, bool snap);
    void moveSelectedPoint(Placement place);
    /// Moves the selected point or interval by a number of samples.
    void nudge(Index samples);
    /// Moves the selected point to the next place to which it snaps.
    void hop(int direction);
    /// Deletes the selected point, interval, or beats of the span. A peak takes its beat along unless `pointOnly`.
    void deleteSelection(bool pointOnly);
    void toggleAbsent();
    void toggleUncertain();

    /// The label that new intervals get: the one used last.
    const std::string& label() const { return m_label; }
    /// The standard labels, and those that the layers use.
    std::vector<std::string> knownLabels() const;
    /// Relabels the selected interval, or marks the selected span, or else only chooses the next label.
    void applyLabel(const std::string& label);
    void markSelectedSpan();
    void reshapeSelectedArtifact(Span span);
    void splitAtCursor();
    /// Moves one edge of the selected interval or span to the cursor, or starts a span there.
    void setEdgeAtCursor(bool isEnd);
    void takeFrom(const std::string& other);
    /// The proposed artifact at the cursor, or else the first in view; null if there is none.
    const Artifact* proposal() const;
    void decideProposal(bool accept);
    /// Sets aside, unseen, all that is proposed at the document's strictness.
    void acceptAllProposals();

    /// Of the selected span, or else of the view.
    void snapPeaks();
    /// Whether a new peak gets its onset, notch and diastolic peak with it.
    void setPlacesOtherPoints(bool places) { m_placesOtherPoints = places; }

    /// The selected span, or else the view.
    void markChecked(bool checked);
    /// What a note would be attached to: the selected beat, interval or span, else a note at the cursor, else the
    /// cursor.
    Note noteTarget() const;
    void setNote(Span span, const std::string& text);

    void revert(Index entry);
    void undo();
    void redo();

signals:
    void message(const QString& text);
    void ownLayerWanted();
    void labelChanged();

private:
    const Layer& layer() const { return m_document.active().layer(); }
    /// These throw EditRefused unless such a thing is selected and in view.
    template <typename Kind>
    Kind require(const char* otherwise) const;
    Span requireSpan() const;
    void editPoint(const std::function<Change(PointRef)>& change);
    void editArtifact(const Change& change);
    void report(const QString& verb, const Change& change);

    Document& m_document;
    const Viewport& m_viewport;
    bool m_placesOtherPoints = false;
    std::string m_label = standardArtifactLabels.front();
};

} // namespace plethora
