#include "core/review/gallery_tiles.h"
#include "core/review/wording.h"
#include "core/text/text.h"
#include "widgets/base/qt_text.h"
#include "widgets/tools/gallery_controller.h"
#include "widgets/tools/review_tasks.h"

// Where the gallery's pages of each kind come from.
namespace plethora {

GalleryPage GalleryController::nextSpotCheckPage() {
    const SpotSample sample = m_spots.sample();
    const std::optional<Index> needed = sample.windowsNeeded(m_spots.target(), m_spots.expectedShare(sample));
    const bool isOver = m_spots.isMet(sample) || !needed;
    m_tilesLeft = needed && !isOver ? *needed - sample.windows : m_pageSize;
    m_fewestTilesLeft =
        std::min(m_tilesLeft, sample.windowsNeededAt(m_spots.target(), 0).value_or(0) - sample.windows);
    m_ending = m_spots.summary(sample) +
               (m_spots.isMet(sample) ? tr(" Ctrl+R writes the report, and Ctrl+E the reference set.") : "");
    // A rater who asks again gets another page.
    GalleryPage page = spotCheckPage(sample.next, m_document.signal(),
                                     isOver && m_pagesDone > 0 ? 0 : std::min(m_pageSize, m_tilesLeft));
    page.alike = m_tilesLeft;
    page.points = m_document.points();
    page.seed = m_spots.seed();
    return page;
}

GalleryPage GalleryController::nextPage(PageKind kind) {
    const Channel& signal = m_document.signal();
    if (kind == PageKind::SpotCheck)
        return nextSpotCheckPage();
    if (kind == PageKind::Disputes) {
        std::vector<Layer> candidates = candidatesOf(m_document);
        if (layer().candidates.empty() || candidates.size() < layer().candidates.size())
            throw EditRefused(layer().candidates.empty()
                                  ? "This layer adjudicates nothing. Ctrl+J starts one that does."
                                  : "A candidate is hidden.");
        std::vector<Dispute> disputes = layer().disputes;
        std::erase_if(disputes,
                      [this](const Dispute& dispute) { return std::ranges::count(m_passedOver, dispute) > 0; });
        m_tilesLeft = std::ssize(disputes);
        m_ending = m_passedOver.empty() ? tr("Every dispute is decided.")
                                        : tr("%1 left open.").arg(qt(counted(std::ssize(m_passedOver), "dispute")));
        return disputePage(disputes, std::move(candidates), signal, m_pageSize);
    }
    if (kind == PageKind::ShapeBeats) {
        if (m_shapeAnchors.empty() && !m_archetypes.shown())
            throw EditRefused("First choose a shape in the Archetype panel.");
        if (m_shapeAnchors.empty()) // the shapes are found anew after each edit
            for (const Index member : m_archetypes.shown()->members)
                m_shapeAnchors.push_back(m_archetypes.archetypes()->frames->frames()[member].beat.anchor());
        GalleryPage page = shapePage(m_shapeAnchors, layer(), signal, m_document.points(), m_pageSize);
        m_tilesLeft = page.alike;
        m_ending = tr("Every beat of this shape is checked.");
        return page;
    }

    if (!m_doubts.error().isEmpty())
        throw EditRefused(m_doubts.error().toStdString());
    // Setting aside changes the doubts throughout; a page changes only its own.
    if (!m_doubts.hasQueue() || !m_doubts.evidence() || (m_doubts.waiting() && m_pagesDone == 0))
        throw EditRefused("The doubts are still being worked out. Try again in a moment.");
    if (kind == PageKind::Borderline) {
        const std::vector<Artifact> stretches =
            borderlineStretches(layer(), *m_doubts.evidence(), m_document.strictness());
        m_tilesLeft = std::ssize(stretches);
        m_ending = m_document.proposals().empty()
                       ? tr("No borderline stretch is left. Ctrl+D goes on to the doubts.")
                       : tr("No borderline stretch is left. Accept all (Ctrl+Shift+A) sets the rest aside.");
        return borderlinePage(stretches, signal, m_pageSize);
    }
    const std::vector<Doubt> doubts = stillOpen(m_doubts.openDoubts(), layer(), m_document.points());
    m_tilesLeft = std::ssize(doubts);
    m_ending = m_doubts.filter()
                   ? tr("No doubt of this reason is left. The Queue panel chooses the reason.")
                   : tr("No doubt is left that is worth a look. Ctrl+Shift+K goes on to the spot check.");
    return doubtPage(doubts, layer(), signal, m_document.points(), !m_document.isBlind(), m_pageSize);
}

} // namespace plethora
