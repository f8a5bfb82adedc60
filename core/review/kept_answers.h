#pragma once

#include "core/review/gallery_page.h"

namespace plethora {

/// A rater's answer on a tile whose page is not confirmed. It comes back when that tile does.
struct KeptAnswer {
    std::string layer;
    PageKind kind = PageKind::Doubts;
    std::string question; ///< the codes of what the tile asks
    Span span;
    std::vector<Index> beatsInView; ///< with others, the answer no longer holds

    Answer answer = Answer::Keep;
    Index candidate = 0;
    std::vector<Index> removedBeats;
    std::vector<Index> addedBeats;
    bool wasEdited = false;

    friend bool operator==(const KeptAnswer&, const KeptAnswer&) = default;
};

/// Each is for the tiles of one page of a layer. The latest answers come last.
void keepAnswers(std::vector<KeptAnswer>& kept, const GalleryPage& page, const Layer& layer);
/// For a page with no tile, the work of its kind is done, and all such answers go.
void dropAnswers(std::vector<KeptAnswer>& kept, const GalleryPage& page, const Layer& layer);
void restoreAnswers(const std::vector<KeptAnswer>& kept, GalleryPage& page, const Layer& layer);

} // namespace plethora
