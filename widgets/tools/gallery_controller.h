#pragma once

#include "core/review/kept_answers.h"
#include "widgets/document/archetype_model.h"
#include "widgets/tools/review_controller.h"

namespace plethora {

/// The gallery's page and the rater's answers on it. Nothing goes into the layer until the page is confirmed, and
/// an undo brings the page back with its answers.
class GalleryController : public QObject {
    Q_OBJECT
public:
    GalleryController(Document& document, Viewport& viewport, Editor& editor, const DoubtModel& doubts,
                      const SpotCheckModel& spots, const ArchetypeModel& archetypes, ReviewController& trace);

    const Document& document() const { return m_document; }
    const Viewport& viewport() const { return m_viewport; }
    /// In the positions of their pulses; none without an ECG, or when blind.
    std::span<const Index> heartbeats() const;

    /// Shows the page that was left half done, if it is of this kind, and else a new one.
    void open(PageKind kind);

    void close();
    /// Whether the page has answers of the rater's that are not confirmed.
    bool isHalfDone() const;
    /// Those of this page, and of others that were left unconfirmed.
    const std::vector<KeptAnswer>& keptAnswers() const { return m_kept; }
    void setKeptAnswers(std::vector<KeptAnswer> answers) { m_kept = std::move(answers); }
    bool isShown() const { return m_state == State::Shown; }
    /// Whether a tile is open on the trace.
    bool isOnTrace() const { return m_state == State::OnTrace; }
    void setPageSize(Index tiles) { m_pageSize = tiles; }

    /// It has no tile when the work is done; ending() then says so.
    const GalleryPage& page() const { return m_page; }
    const QString& ending() const { return m_ending; }
    /// The layer as it would be if the page were confirmed.
    const Layer& outcome() const { return m_outcome; }
    /// Its artifacts.
    const SpanSet& setAside() const { return m_setAside; }
    Index pagesDone() const { return m_pagesDone; }
    /// With this page's.
    Index tilesLeft() const { return m_tilesLeft; }
    /// In a spot check, if no window is wrong.
    Index fewestTilesLeft() const { return m_page.kind == PageKind::SpotCheck ? m_fewestTilesLeft : m_tilesLeft; }

    Index focus() const { return m_focus; }
    void setFocus(Index tile);
    /// The wave of that tile which toggleWave() acts on, once the keys have chosen one.
    std::optional<Index> wave() const { return m_wave; }
    void stepWave(int direction);

    /// These act on the tile that has the focus. An answer that it has already goes back to the preselected one.
    void flip();
    void answer(Answer answer);
    void followCandidate(std::size_t number);
    void toggleBeatAt(Index position);
    void toggleWave();
    void openOnTrace();
    void returnFromTrace();
    void confirm();

    /// While a page is shown, undo and redo first go through the answers that were given on it.
    bool canUndoAnswer() const { return isShown() && !m_undoable.empty(); }
    bool canRedoAnswer() const { return isShown() && !m_redoable.empty(); }
    void undoAnswer();
    void redoAnswer();

signals:
    void changed();
    void keptAnswersChanged();
    void message(const QString& text);

private:
    enum class State : std::uint8_t { Closed, Shown, OnTrace };
    using TileStates = std::vector<std::pair<Index, Tile>>;
    struct Confirmed {
        GalleryPage page;
        Layer before;
        Index focus = 0;
        Index tilesLeft = 0;
        Index fewestTilesLeft = 0;
    };

    const Layer& layer() const { return m_document.active().layer(); }
    /// Throws EditRefused where the pages cannot be had.
    GalleryPage nextPage(PageKind kind);
    GalleryPage nextSpotCheckPage();
    void turnPage(PageKind kind);
    void changeTile(const std::function<void(Tile&)>& change);
    /// Puts the last of `from` on the page, and what it replaces into `to`.
    void exchangeTile(TileStates& from, TileStates& to);
    void refresh();
    void setOutcome(Layer outcome);
    void keepAnswersOfPage();
    void dropAnswersOfPage();
    void followEdit();
    void frameTile();

    Document& m_document;
    Viewport& m_viewport;
    Editor& m_editor;
    const DoubtModel& m_doubts;
    const SpotCheckModel& m_spots;
    const ArchetypeModel& m_archetypes;
    ReviewController& m_trace;

    State m_state = State::Closed;
    GalleryPage m_page;
    Layer m_before; ///< as it was when the page was made
    Layer m_outcome;
    SpanSet m_setAside;
    std::vector<KeptAnswer> m_kept;
    TileStates m_undoable;
    TileStates m_redoable;
    QString m_ending;
    Index m_pageSize = 24;
    Index m_pagesDone = 0;
    Index m_tilesLeft = 0;
    Index m_fewestTilesLeft = 0;
    Index m_focus = 0;
    std::optional<Index> m_wave;
    std::vector<Index> m_shapeAnchors;
    std::vector<Dispute> m_passedOver;
    bool m_isConfirming = false;
    std::map<const Change*, Confirmed> m_confirmed; ///< by their changes in the log
};

/// "about 12 min at your pace"; before the rater has a pace, at an assumed one.
QString timeForTiles(const Document& document, Index tiles);

} // namespace plethora
