#pragma once

#include "core/detect/risk/model.h"

namespace plethora::risk {

/// A place where the network sees an upstroke, however faintly.
struct Candidate {
    double timeS = 0;
    Index frame = 0;
    double sharpness = 0; ///< the output Upstroke
    double logOdds = 0;   ///< the output BeatNear
    double movement = 0;  ///< the output Movement
    /// The log of the sum of min(p, 1 - p) a second, over the other candidates: its neighbours, and those that tell
    /// the state of the signal.
    double nearDoubt = 0;
    double wideDoubt = 0;
};

/// The maxima of Upstroke that have no higher one within the refractory time, in order.
std::vector<Candidate> findCandidates(const Frames& outputs);

/// What the rhythm and the pulses around a candidate say of it; nothing where the network is sure, or sees too few
/// beats. `features` are those that gave the candidates.
std::vector<std::optional<Context>> contextsOf(const std::vector<Candidate>& candidates, const Frames& features);

} // namespace plethora::risk
