#include "widgets/tools/gallery_controller.h"

#include "core/review/gallery_tiles.h"
#include "core/review/wording.h"
#include "widgets/base/qt_text.h"

#include <QScopedValueRollback>

namespace plethora {

GalleryController::GalleryController(Document& document, Viewport& viewport, Editor& editor,
                                     const DoubtModel& doubts, const SpotCheckModel& spots,
                                     const ArchetypeModel& archetypes, ReviewController& trace)
    : m_document(document), m_viewport(viewport), m_editor(editor), m_doubts(doubts), m_spots(spots),
      m_archetypes(archetypes), m_trace(trace) {
    const auto drop = [this] {
        if (isHalfDone())
            emit message(tr("The gallery's page was not confirmed. Its answers will come back with it."));
        m_page.tiles.clear();
        m_undoable = m_redoable = {};
        close();
    };
    connect(&document, &Document::activeChanged, this, drop);
    connect(&document, &Document::pointsChanged, this, drop);
    connect(&document, &Document::edited, this, &GalleryController::followEdit);
    connect(&trace, &ReviewController::changed, this, &GalleryController::frameTile);
}

std::span<const Index> GalleryController::heartbeats() const {
    return m_doubts.evidence() ? m_doubts.evidence()->heartbeats : std::span<const Index>();
}

bool GalleryController::isHalfDone() const {
    return !std::ranges::all_of(m_page.tiles, &Tile::isAsPreselected);
}

void GalleryController::open(PageKind kind) {
    m_editor.attempt([&] {
        if (m_page.kind != kind || !isHalfDone()) {
            m_passedOver.clear();
            m_shapeAnchors.clear();
            m_pagesDone = 0;
            turnPage(kind);
        }
        m_state = State::Shown;
        m_trace.leave();
        refresh();
    });
}

void GalleryController::close() {
    if (std::exchange(m_state, State::Closed) == State::OnTrace)
        m_trace.leave();
    emit changed();
}

void GalleryController::turnPage(PageKind kind) {
    m_page = nextPage(kind);
    if (m_page.tiles.empty())
        dropAnswersOfPage();
    restoreAnswers(m_kept, m_page, layer());
    m_before = layer();
    m_undoable = m_redoable = {};
    m_focus = 0;
    m_wave.reset();
}

void GalleryController::keepAnswersOfPage() {
    keepAnswers(m_kept, m_page, layer());
    emit keptAnswersChanged();
}

void GalleryController::dropAnswersOfPage() {
    dropAnswers(m_kept, m_page, layer());
    emit keptAnswersChanged();
}

void GalleryController::setOutcome(Layer outcome) {
    m_outcome = std::move(outcome);
    m_setAside = SpanSet(m_outcome.artifactSpans());
}

void GalleryController::refresh() {
    try {
        setOutcome(outcomeOf(m_page, layer(), m_document.signal(), m_editor.label()).layer);
    } catch (const EditRefused& refusal) {
        setOutcome(layer());
        emit message(qt(refusal.what()));
    }
    emit changed();
}

void GalleryController::setFocus(Index tile) {
    if (tile >= 0 && tile < std::ssize(m_page.tiles) && std::exchange(m_focus, tile) != tile)
        m_wave.reset();
    emit changed();
}

void GalleryController::openOnTrace() {
    if (m_page.tiles.empty())
        return;
    const Tile& tile = m_page.tiles[m_focus];
    const double length =
        std::max(Viewport::usualSeconds * m_viewport.rateHz(), static_cast<double>(tile.view.length()));
    m_viewport.show(static_cast<double>(tile.span.middle()) - length / 2, length);
    m_viewport.setCursor(tile.span.middle());
    m_document.select({});
    m_state = State::OnTrace;
    frameTile();
    emit changed();
}

void GalleryController::frameTile() {
    if (m_state == State::OnTrace && !m_trace.isAtRow()) {
        const Tile& tile = m_page.tiles[m_focus];
        m_document.setHighlight(Highlight{tile.span,
                                          "Esc goes back to the gallery",
                                          "Edit as usual  ·  Esc or Return back to the gallery",
                                          {tile.fix.deleted, tile.fix.placed}});
    }
}

void GalleryController::returnFromTrace() {
    m_state = State::Shown;
    m_trace.leave();
    refresh();
}

void GalleryController::confirm() {
    if (m_page.tiles.empty()) {
        emit message(tr("There is no page left. Esc goes back to the trace."));
        return;
    }
    m_editor.attempt([&] {
        const Change change = outcomeOf(m_page, layer(), m_document.signal(), m_editor.label()).change;
        for (const Tile& tile : m_page.tiles)
            if (tile.dispute && tile.answer == Answer::CannotTell)
                m_passedOver.push_back(*tile.dispute);
        if (!change.empty()) {
            const QScopedValueRollback confirming(m_isConfirming, true);
            m_document.edit(change);
            m_confirmed[m_document.review().undoable(layer().name)] = {
                m_page,
                {.beats = m_before.beats, .artifacts = m_before.artifacts},
                m_focus,
                m_tilesLeft,
                m_fewestTilesLeft};
        }
        ++m_pagesDone;
        dropAnswersOfPage();
        m_page.tiles.clear();
        m_undoable = m_redoable = {};
        turnPage(m_page.kind);
    });
    refresh();
}

void GalleryController::followEdit() {
    if (m_isConfirming)
        return;
    m_undoable = m_redoable = {}; // the edit is the later step
    const Review& review = m_document.review();
    const LogAction action = review.log().back()->action;
    if (const auto undone = m_confirmed.find(review.redoable(layer().name));
        action == LogAction::Undo && undone != m_confirmed.end()) {
        m_page = undone->second.page;
        m_before = undone->second.before;
        m_focus = undone->second.focus;
        m_wave.reset();
        m_pagesDone = std::max<Index>(0, m_pagesDone - 1);
        m_tilesLeft = undone->second.tilesLeft;
        m_fewestTilesLeft = undone->second.fewestTilesLeft;
        keepAnswersOfPage();
        returnFromTrace();
        return;
    }
    if (action == LogAction::Redo && m_confirmed.contains(review.undoable(layer().name))) {
        dropAnswers(m_kept, m_confirmed.at(review.undoable(layer().name)).page, layer());
        m_page.tiles.clear();
        if (isOnTrace())
            close();
        ++m_pagesDone;
        if (isShown())
            m_editor.attempt([this] { turnPage(m_page.kind); });
    }
    // With other time set aside, the page is no longer what is to be judged.
    if (review.log().back()->change.edit.code == EditCode::SetAside && !isOnTrace()) {
        m_page.tiles.clear();
        close();
    }
    // What the rater did on the trace takes the place of what was proposed there.
    const SpanSet asideBefore(m_page.tiles.empty() ? std::vector<Span>() : m_before.artifactSpans());
    const SpanSet asideNow(m_page.tiles.empty() ? std::vector<Span>() : layer().artifactSpans());
    for (Tile& tile : m_page.tiles) {
        const auto beatsOf = [&](const Layer& of) { return of.beats.slice(of.beats.indicesTouching(tile.span)); };
        const bool wasEdited =
            std::exchange(tile.wasEdited, tile.wasEditedEarlier || beatsOf(m_before) != beatsOf(layer()) ||
                                              asideBefore.partsIn(tile.span) != asideNow.partsIn(tile.span));
        if (tile.wasEdited && !wasEdited)
            tile.answer = tile.fix.artifacts.empty() ? Answer::Keep : Answer::CannotTell;
    }
    keepAnswersOfPage();
    if (isShown())
        refresh();
}

QString timeForTiles(const Document& document, Index tiles) {
    constexpr double assumedSeconds = 1;
    const std::optional<double> pace = secondsPerTile(document.review().log(), document.active().layer().name);
    const double seconds = static_cast<double>(tiles) * pace.value_or(assumedSeconds);
    const QString time = seconds < 60
                             ? GalleryController::tr("under a minute")
                             : GalleryController::tr("about %1").arg(qt(durationText(std::max(120.0, seconds))));
    return time + (pace ? GalleryController::tr(" at your pace") : GalleryController::tr(" at a second a tile"));
}

} // namespace plethora
