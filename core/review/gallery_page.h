#pragma once

#include "core/queue/doubt.h"

namespace plethora {

/// A page of the gallery: places of one kind, the rater's answer on each, and the one edit that confirms them all.

enum class PageKind : std::uint8_t { Borderline, Doubts, SpotCheck, Disputes, ShapeBeats };
template <>
struct EnumNames<PageKind> {
    static constexpr std::array values{"borderline", "doubts", "spot-check", "disputes", "shape"};
};

enum class Answer : std::uint8_t {
    Keep,   ///< the labels are right as they are; a borderline stretch is kept
    Change, ///< the tile's fix is right; in a spot check, the window is wrong; in a dispute, `candidate` is right
    SetAside,
    CannotTell,
};
template <>
struct EnumNames<Answer> {
    static constexpr std::array values{"keep", "change", "set-aside", "cannot-tell"};
};

struct Tile {
    Span span; ///< what is judged
    Span view; ///< what is shown; it may reach beyond the recording
    Fix fix;
    Answer answer = Answer::Keep;
    Answer preselected = Answer::Keep;
    Fix clicks;             ///< the beats that the rater added and removed here
    bool wasEdited = false; ///< on the trace, while the page was open
    std::optional<Dispute> dispute;
    std::size_t candidate = 0;
    bool wasEditedEarlier = false; ///< while the tile was on a page that was left unconfirmed

    bool isAsPreselected() const { return answer == preselected && clicks.empty() && !wasEdited; }
};

struct GalleryPage {
    PageKind kind = PageKind::Doubts;
    std::optional<ReasonKind> reason;
    std::vector<Tile> tiles;
    Index alike = 0; ///< the open places of this kind and reason, with these
    PointScope points = PointScope::Peaks;
    unsigned seed = 1;
    std::vector<Layer> candidates;
};

/// What the layer becomes, and the one change that makes it so. Throws EditRefused.
struct PageOutcome {
    Layer layer;
    Change change;
};
PageOutcome outcomeOf(const GalleryPage& page, const Layer& layer, const Channel& signal,
                      const std::string& artifactLabel);

/// Goes to the tile's other answer, or to the next candidate. False where there is none.
bool flip(Tile& tile, const GalleryPage& page);

/// Removes the beat that `shown` has on the wave at this position, or else adds one. Throws EditRefused.
void toggleBeat(Tile& tile, const Layer& shown, const Channel& signal, Index position);

/// The tops of the waves in a span, for the keys to step through.
std::vector<Index> wavesIn(const Channel& signal, Span span);

} // namespace plethora
