#pragma once

#include "widgets/document/agreement_model.h"
#include "widgets/document/viewport.h"

namespace plethora {

/// Commands that move the selection, and the view with it. A direction is +1 or -1.
class Navigator : public QObject {
    Q_OBJECT

public:
    enum class Dispute : std::uint8_t { Any, FalsePositive, FalseNegative };

    Navigator(Document& document, Viewport& viewport, const AgreementModel& agreement);

    const Viewport& viewport() const { return m_viewport; }

    /// Keeps the kind of point, so that one can go from notch to notch.
    void stepBeat(int direction);
    /// Through the four points of the beat, marked or not.
    void stepPoint(int direction);
    void stepArtifact(int direction);
    /// Through the disagreements of the pair that is compared.
    void stepDispute(int direction, Dispute which = Dispute::Any);
    /// Through the points on which that pair agrees.
    void stepMatch();
    /// To the next of some ascending positions, which the message calls `what`.
    void stepThrough(const std::vector<Index>& places, const QString& what);
    /// Centres a position, and selects the active layer's point there, if it has one.
    void showPlace(Index position);
    /// Through the open proposals of artifacts, and round again from the other end.
    void stepProposal(int direction);
    void stepLayer(int direction);
    /// By a share of the view, and one sample at least.
    void stepCursor(double share);
    /// Returns false, and says why, for text that is no time within the recording.
    bool goTo(const QString& time);

signals:
    void message(const QString& text);

private:
    /// Gives the two layers that are compared a lane, where they have none.
    void showPair();
    /// The selected point, if it is in view.
    const PointRef* visiblePoint() const;
    void show(Selection selection);
    /// Shows the next of some places, and returns its index.
    Index advance(const std::vector<Index>& places, int direction);

    Document& m_document;
    Viewport& m_viewport;
    const AgreementModel& m_agreement;
    PointKind m_kind = PointKind::Peak;
    std::optional<Index> m_dispute; ///< the one shown last; the mouse may have moved the cursor since
};

} // namespace plethora
