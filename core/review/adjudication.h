#pragma once

#include "core/edits/change.h"
#include "core/signal/channel.h"

/// Making one layer of several. The layer itself holds its candidates' names, its open disputes and its decisions,
/// so the work can be undone, resumed and audited like any other.
namespace plethora {

/// How near the candidates must be to agree.
struct AgreeWithin {
    double beatMs = 150;
    double pointMs = 20;
    double edgeMs = 250;
};

/// The first change of the new layer: all that the candidates agree on, at their median, and a dispute for each
/// beat, point, presence of a point, artifact or artifact edge on which they do not. A disputed peak stands in as
/// uncertain. A candidate has no say outside its coveredTime(), nor on a kind of point that it marks nowhere.
Change adjudicate(const std::vector<Layer>& candidates, const Channel& signal, const AgreeWithin& within);
/// For Source::startedFrom.
Source agreementOf(const std::vector<Layer>& candidates, const AgreeWithin& within);

/// Where to look: for a dispute on a point, the places that the candidates give it.
Span disputedSpan(const Dispute& dispute, std::span<const Layer> candidates);

/// Decides as the candidate has it, or with none as the layer now stands. Throws EditRefused.
Change decide(const Layer& layer, const Dispute& dispute, const Layer* candidate, const Channel& signal,
              CheckMethod method = CheckMethod::Trace);

} // namespace plethora
