#include "core/review/gallery_page.h"

#include "core/edits/change_builder.h"
#include "core/edits/checked_time.h"
#include "core/edits/snap.h"
#include "core/edits/span_edits.h"
#include "core/review/adjudication.h"
#include "core/review/spot_check.h"

namespace plethora {

namespace {

/// A click on a tile is this near to the mark that it means: some 6 pixels.
constexpr double clickReachSeconds = 0.15;
/// Around a clicked beat, this much counts as seen.
constexpr double clickSeenSeconds = 0.3;

class PageJudge {
public:
    PageJudge(const GalleryPage& page, const Layer& layer, const Channel& signal, const std::string& label)
        : m_page(page), m_signal(signal), m_label(label), m_builder(layer) {}

    /// Tiles may overlap, so the beats of all come first, and the time that they vouch for last.
    PageOutcome judge() {
        for (const Tile& tile : m_page.tiles)
            changeLabels(tile);
        for (const Tile& tile : m_page.tiles)
            m_builder.apply(applyFix(layer(), m_signal, tile.clicks));
        for (const Tile& tile : m_page.tiles)
            record(tile);
        const auto asPreselected = std::ranges::count_if(m_page.tiles, &Tile::isAsPreselected);
        return {layer(), m_builder.finish({EditCode::ConfirmPage,
                                           {{"page", nameOf(m_page.kind)},
                                            {"count", std::to_string(m_page.tiles.size())},
                                            {"as_preselected", std::to_string(asPreselected)}}})};
    }

private:
    const Layer& layer() const { return m_builder.layer(); }

    void changeLabels(const Tile& tile) {
        const bool isDecided = tile.answer != Answer::CannotTell;
        if (!tile.fix.artifacts.empty()) {
            if (isDecided && layer().has(tile.fix.artifacts.front()))
                m_builder.apply(removeArtifact(tile.fix.artifacts.front()));
            if (isDecided)
                m_builder.apply(mergingArtifacts(
                    layer(), decideProposal(tile.fix.artifacts.front(), tile.answer == Answer::SetAside)));
            return;
        }
        if (tile.dispute && isDecided && layer().has(*tile.dispute)) {
            const Layer* followed = tile.answer == Answer::Change ? &m_page.candidates.at(tile.candidate) : nullptr;
            m_builder.apply(decide(layer(), *tile.dispute, followed, m_signal, CheckMethod::Gallery));
        } else if (tile.answer == Answer::Change) {
            m_builder.apply(applyFix(layer(), m_signal, tile.fix));
        }
        if (tile.answer == Answer::SetAside) {
            const Span span =
                m_page.kind == PageKind::SpotCheck ? tile.span : tile.view.clippedTo(m_signal.whole());
            m_builder.apply(mergingArtifacts(layer(), addArtifact(span, m_label)));
        }
    }

    void markSeen(Span span, PointScope points) {
        m_builder.apply(markChecked(layer(), span.clippedTo(m_signal.whole()), points, CheckMethod::Gallery));
    }

    void record(const Tile& tile) {
        std::vector<Index> clicked = tile.clicks.deleted;
        for (const Beat& beat : tile.clicks.placed)
            clicked.push_back(beat.anchor());
        for (const Index position : clicked)
            markSeen(Span{position, position + 1}.widened(m_signal.samples(clickSeenSeconds)), PointScope::Peaks);

        if (m_page.kind == PageKind::SpotCheck) {
            const bool isMended =
                tile.wasEdited || std::ranges::any_of(clicked, [&](Index at) { return tile.span.contains(at); });
            const SpotVerdict verdict = tile.answer != Answer::Keep ? SpotVerdict::Wrong
                                        : isMended                  ? SpotVerdict::Mended
                                                                    : SpotVerdict::Right;
            m_builder.apply(
                judgeSpot(layer(), tile.span, verdict, m_page.seed, m_page.points, CheckMethod::Gallery));
        } else if (tile.fix.artifacts.empty() && !tile.dispute &&
                   (tile.answer == Answer::Keep || tile.answer == Answer::Change)) {
            markSeen(tile.span, m_page.points);
        }
        if (tile.answer == Answer::CannotTell && !tile.dispute) // a dispute stays open
            m_builder.apply(markUndecided(layer(), tile.span));
    }

    const GalleryPage& m_page;
    const Channel& m_signal;
    const std::string& m_label;
    ChangeBuilder m_builder;
};

} // namespace

PageOutcome outcomeOf(const GalleryPage& page, const Layer& layer, const Channel& signal,
                      const std::string& artifactLabel) {
    return PageJudge(page, layer, signal, artifactLabel).judge();
}

bool flip(Tile& tile, const GalleryPage& page) {
    if (!tile.fix.artifacts.empty()) {
        tile.answer = tile.answer == Answer::Keep ? Answer::SetAside : Answer::Keep;
    } else if (tile.dispute) {
        tile.candidate = tile.answer == Answer::Change ? (tile.candidate + 1) % page.candidates.size() : 0;
        tile.answer = Answer::Change;
    } else if (tile.answer != Answer::Keep) {
        tile.answer = Answer::Keep;
    } else if (!tile.fix.empty() || page.kind == PageKind::SpotCheck) {
        tile.answer = Answer::Change;
    } else {
        return false;
    }
    return true;
}

void toggleBeat(Tile& tile, const Layer& shown, const Channel& signal, Index position) {
    if (std::isnan(signal.at(position)))
        throw EditRefused("There is no signal here.");
    const Span near = Span{position, position + 1}.widened(signal.samples(clickReachSeconds));
    const std::vector<Beat> marked = shown.beats.slice(shown.beats.indicesIn(near));
    if (marked.empty()) {
        if (std::erase_if(tile.clicks.deleted, [&](Index anchor) { return near.contains(anchor); }) == 0)
            tile.clicks.placed.push_back(
                beatWithPeak(snapPoint(signal, PointKind::Peak, position, signal.whole()).position, Origin::Rater));
        return;
    }
    const Index anchor =
        std::ranges::min(marked, {}, [&](const Beat& beat) { return std::abs(beat.anchor() - position); }).anchor();
    if (std::erase_if(tile.clicks.placed, [&](const Beat& beat) { return beat.anchor() == anchor; }) == 0)
        tile.clicks.deleted.push_back(anchor);
}

std::vector<Index> wavesIn(const Channel& signal, Span span) {
    span = span.clippedTo(signal.whole());
    const Index reach = std::max<Index>(1, signal.samples(0.1));
    const std::vector<double> values = signal.read(span.widened(reach));
    std::vector<Index> tops;
    for (Index i = reach; i < reach + span.length(); ++i) {
        const auto around = std::span(values).subspan(i - reach, 2 * reach + 1);
        if (std::ranges::max_element(around) - around.begin() == reach)
            tops.push_back(span.begin + i - reach);
    }
    return tops;
}

} // namespace plethora
