#pragma once

#include "widgets/tools/review_controller.h"

/// The three tasks, each on the document's active layer.
namespace plethora {

std::unique_ptr<ReviewTask> doubtTask(const Document& document, DoubtModel& doubts);
/// The windows that were judged, and last the next of the draw.
std::unique_ptr<ReviewTask> spotCheckTask(const Document& document, const SpotCheckModel& model);
/// Open disputes and decisions, in time order.
std::unique_ptr<ReviewTask> disputeTask(const Document& document);
/// Of a disputeTask(); null for one that is decided.
const Dispute* disputeAt(const ReviewTask& task, Index row);

/// Those of the active layer's candidates that are shown.
std::vector<Layer> candidatesOf(const Document& document);

} // namespace plethora
