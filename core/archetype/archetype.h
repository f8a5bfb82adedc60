#pragma once

#include "core/archetype/beat_frames.h"
#include "core/base/progress.h"

namespace plethora {

/// What some beats have in common. Of very many, an even sample of 2000 gives the quantiles.
struct Archetype {
    struct Spread {
        Index count = 0;
        double lowS = 0; ///< the 10th, 50th and 90th percentile of the point's time
        double medianS = 0;
        double highS = 0;
    };
    struct Example {
        Index frame = 0;
        Shape shape;
    };

    std::vector<Index> members; ///< indices of frames, ascending
    Shape low;                  ///< the 10th percentile; empty with no members, as are the next two
    Shape median;
    Shape high; ///< the 90th
    std::array<Spread, pointKinds.size()> points;
    std::vector<Example> examples; ///< an even sample, and the beats least like the median
};

/// The archetype of all beats, and those of the groups into which they fall by shape.
struct Archetypes {
    std::shared_ptr<const BeatFrames> frames;
    Archetype all;
    std::vector<Archetype> groups; ///< the largest first
    Archetype others;              ///< the beats that fit no group, and so have no shape in common
};

/// Linear in the number of beats. The same input gives the same groups.
Archetypes findArchetypes(const std::shared_ptr<const BeatFrames>& frames, Progress& progress);

/// Addison's beat archetype at a position: each beat up to there, in turn, is mixed in with the weight. Empty
/// before the first beat. Reads only the beats that still matter.
Shape runningArchetype(const BeatFrames& frames, Index position, double weight);

} // namespace plethora
