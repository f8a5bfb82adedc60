#pragma once

#include "core/detect/algorithm.h"

namespace plethora {

/// Samples with no gap and no flat line among them: the only kind that a detector sees.
struct Stretch {
    std::span<const double> values;
    Index offset = 0; ///< the position of values[0] in the channel
    double rateHz = 0;
    Span owned; ///< the part, in the channel's positions, whose findings count; the rest is run-in and run-out

    Index length() const { return std::ssize(values); }
    Span whole() const { return {0, length()}; }
    Index samples(double seconds) const { return std::llround(seconds * rateHz); }
    /// The stretch cut at every multiple of `blockLength` in the channel, so that the cuts do not depend on
    /// where the stretch starts. In the stretch's own indices.
    std::vector<Span> blocks(Index blockLength) const;
};

/// A value that is held for this long is a flat line, not a clipped pulse.
constexpr double flatLineSeconds = 1.5;

/// The runs of `values` between missing samples and flat lines.
std::vector<Span> liveRuns(std::span<const double> values, double rateHz);

/// Visits the job's span in time order, a few minutes at a time, with `marginSeconds` of context on each side.
/// A method whose memory is shorter than the margin finds what it would find in one pass. Reports progress.
void forEachStretch(const Job& job, double marginSeconds, const std::function<void(const Stretch&)>& visit);

/// Adds the beats that the stretch owns, given in its own indices, to `found`, in the channel's positions.
void keepOwnedBeats(const Stretch& stretch, const std::vector<Beat>& beats, std::vector<Beat>& found);

/// forEachStretch() and keepOwnedBeats() in one, for a method that gives only beats.
Findings detectBeats(const Job& job, double marginSeconds,
                     const std::function<std::vector<Beat>(const Stretch&)>& detect);

} // namespace plethora
