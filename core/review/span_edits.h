#pragma once

#include "core/review/change.h"

/// A rater's edits of intervals and of whole spans. Each function only works out the Change, or throws
/// EditRefused. A beat is in a span if its anchor is.
namespace plethora {

Change addInterval(Span span, const std::string& label);
/// Moves or resizes.
Change reshapeInterval(const Interval& interval, Span span);
Change relabelInterval(const Interval& interval, const std::string& label);
/// The second part starts at `position`.
Change splitInterval(const Interval& interval, Index position);
Change removeInterval(const Interval& interval);

/// The intervals of `proposer` that the layer has neither dismissed nor marked, for half their length at least.
std::vector<Interval> openProposals(const Layer& layer, const Layer& proposer);
/// Takes a proposed artifact over, or records that it is none.
Change decideProposal(const Interval& proposal, bool accept);

Change deleteBeats(const Layer& layer, Span span);
/// Replaces the layer's beats in the span by those of `other`. A taken point that reaches into a beat outside
/// the span is left behind; where that is the peak, the lesser points of the outside beat go instead.
Change takeBeats(const Layer& layer, const Layer& other, Span span);
/// What turns an empty layer into a copy of `original`.
Change copyLayer(const Layer& original);

} // namespace plethora
