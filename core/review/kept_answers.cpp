#include "core/review/kept_answers.h"

namespace plethora {
namespace {

std::vector<Index> anchorsOf(const std::vector<Beat>& beats) {
    std::vector<Index> anchors(beats.size());
    std::ranges::transform(beats, anchors.begin(), &Beat::anchor);
    return anchors;
}

KeptAnswer answerOn(const Tile& tile, const GalleryPage& page, const Layer& layer) {
    std::string question = nameOf(page.points);
    if (page.reason)
        question.append(" ").append(nameOf(*page.reason)).append(" ").append(nameOf(tile.fix.kind()));
    if (tile.dispute)
        question.append(" ")
            .append(nameOf(tile.dispute->topic.kind))
            .append(" ")
            .append(nameOf(tile.dispute->topic.point));
    return {layer.name,
            page.kind,
            question,
            tile.span,
            anchorsOf(layer.beats.slice(layer.beats.indicesIn(tile.view))),
            tile.answer,
            static_cast<Index>(tile.candidate),
            tile.clicks.deleted,
            anchorsOf(tile.clicks.placed),
            tile.wasEdited};
}

bool isSameTile(const KeptAnswer& a, const KeptAnswer& b) {
    return std::tie(a.span, a.kind, a.layer, a.question) == std::tie(b.span, b.kind, b.layer, b.question);
}

} // namespace

void keepAnswers(std::vector<KeptAnswer>& kept, const GalleryPage& page, const Layer& layer) {
    for (const Tile& tile : page.tiles) {
        const KeptAnswer now = answerOn(tile, page, layer);
        std::erase_if(kept, [&](const KeptAnswer& old) { return isSameTile(old, now); });
        if (!tile.isAsPreselected())
            kept.push_back(now);
    }
}

void dropAnswers(std::vector<KeptAnswer>& kept, const GalleryPage& page, const Layer& layer) {
    std::erase_if(kept, [&](const KeptAnswer& old) {
        return old.layer == layer.name && old.kind == page.kind &&
               (page.tiles.empty() || std::ranges::count(page.tiles, old.span, &Tile::span) > 0);
    });
}

void restoreAnswers(const std::vector<KeptAnswer>& kept, GalleryPage& page, const Layer& layer) {
    for (Tile& tile : page.tiles) {
        const KeptAnswer fresh = answerOn(tile, page, layer);
        const auto old =
            std::ranges::find_if(kept, [&](const KeptAnswer& each) { return isSameTile(each, fresh); });
        if (old == kept.end() || old->beatsInView != fresh.beatsInView ||
            (tile.dispute && !Span{0, std::ssize(page.candidates)}.contains(old->candidate)))
            continue;
        tile.answer = old->answer;
        tile.candidate = static_cast<std::size_t>(old->candidate);
        tile.clicks.deleted = old->removedBeats;
        for (const Index peak : old->addedBeats)
            tile.clicks.placed.push_back(beatWithPeak(peak, Origin::Rater));
        tile.wasEdited = tile.wasEditedEarlier = old->wasEdited;
    }
}

} // namespace plethora
