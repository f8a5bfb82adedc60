#pragma once

#include "widgets/tools/walk.h"

/// The three errands, each on the document's active layer.
namespace plethora {

std::unique_ptr<Errand> doubtErrand(const Document& document, DoubtModel& doubts);
/// The windows that were judged, and last the next of the draw. `seed` outlives it.
std::unique_ptr<Errand> spotErrand(const Document& document, const unsigned& seed);
/// Open disputes and decisions, in time order.
std::unique_ptr<Errand> disputeErrand(const Document& document);
/// Of a disputeErrand(); null for one that is decided.
const Interval* disputeAt(const Errand& errand, Index row);

} // namespace plethora
