
#include "widgets/base/qt_text.h"
#include "widgets/tools/gallery_controller.h"

// The rater's answers on the tile that has the focus, and taking them back.
namespace plethora {

void GalleryController::changeTile(const std::function<void(Tile&)>& change) {
    if (m_page.tiles.empty())
        return;
    Tile& tile = m_page.tiles[m_focus];
    const Tile before = tile;
    try {
        change(tile);
        setOutcome(outcomeOf(m_page, layer(), m_document.signal(), m_editor.label()).layer);
        if (std::tie(tile.answer, tile.candidate, tile.clicks) !=
            std::tie(before.answer, before.candidate, before.clicks)) {
            m_undoable.emplace_back(m_focus, before);
            m_redoable.clear();
        }
    } catch (const EditRefused& refusal) {
        tile = before;
        emit message(qt(refusal.what()));
    }
    keepAnswersOfPage();
    emit changed();
}

void GalleryController::exchangeTile(TileStates& from, TileStates& to) {
    setFocus(from.back().first);
    to.emplace_back(m_focus, std::exchange(m_page.tiles.at(m_focus), std::move(from.back().second)));
    from.pop_back();
    keepAnswersOfPage();
    refresh();
}

void GalleryController::undoAnswer() {
    exchangeTile(m_undoable, m_redoable);
    emit message(tr("Undone: your last answer on this page."));
}

void GalleryController::redoAnswer() {
    exchangeTile(m_redoable, m_undoable);
    emit message(tr("Redone: your answer on this tile."));
}

void GalleryController::flip() {
    changeTile([this](Tile& tile) {
        if (!plethora::flip(tile, m_page))
            throw EditRefused("Nothing is proposed here. Click a wave to add or remove its beat.");
    });
}

void GalleryController::answer(Answer answer) {
    changeTile([answer](Tile& tile) {
        const Answer otherwise = tile.preselected == answer ? Answer::Keep : tile.preselected;
        tile.answer = tile.answer == answer ? otherwise : answer;
    });
}

void GalleryController::followCandidate(std::size_t number) {
    changeTile([&](Tile& tile) {
        if (!tile.dispute || number >= m_page.candidates.size())
            throw EditRefused("There is no candidate " + std::to_string(number + 1) + " here.");
        tile.answer = Answer::Change;
        tile.candidate = number;
    });
}

void GalleryController::toggleBeatAt(Index position) {
    changeTile([&](Tile& tile) { toggleBeat(tile, m_outcome, m_document.signal(), position); });
}

void GalleryController::stepWave(int direction) {
    changeTile([&](const Tile& tile) {
        // A mark need not lie on a top, and must be reached too.
        std::vector<Index> places = wavesIn(m_document.signal(), tile.view);
        std::erase_if(places, [&](Index top) {
            return !m_outcome.beats.indicesIn(Span{top, top + 1}.widened(m_document.signal().samples(0.15)))
                        .empty();
        });
        for (const Beat& beat : m_outcome.beats.slice(m_outcome.beats.indicesIn(tile.view)))
            places.push_back(beat.anchor());
        if (places.empty())
            throw EditRefused("This tile has no wave.");
        std::ranges::sort(places);
        const Index from = m_wave.value_or(tile.span.middle());
        const Index nearest =
            std::ranges::min_element(places, {}, [&](Index at) { return std::abs(at - from); }) - places.begin();
        m_wave = places[std::clamp<Index>(nearest + (m_wave ? direction : 0), 0, std::ssize(places) - 1)];
    });
}

void GalleryController::toggleWave() {
    if (!m_wave)
        stepWave(0);
    if (m_wave)
        toggleBeatAt(*m_wave);
}

} // namespace plethora
