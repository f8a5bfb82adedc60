#pragma once

#include "core/edits/change.h"

/// A rater's edits of artifacts and of whole spans. Each function only works out the Change, or throws
/// EditRefused. A beat is in a span if its anchor is.
namespace plethora {

Change addArtifact(Span span, const std::string& label);
/// Moves or resizes.
Change reshapeArtifact(const Artifact& artifact, Span span);
Change relabelArtifact(const Artifact& artifact, const std::string& label);
/// The second part starts at `position`.
Change splitArtifact(const Artifact& artifact, Index position);
Change removeArtifact(const Artifact& artifact);

/// The change, with each artifact that it adds joined to those that overlap it; different labels are all kept. One
/// that was accepted unseen is cut back instead, and stays unseen. The joined artifact is the last record added.
Change mergingArtifacts(const Layer& layer, Change change);

/// Sets `artifacts` aside unseen, in the place of what was decided unseen before, and rejects the rest of the
/// `proposals`. What the rater has marked, rejected or checked stays as it is.
Change acceptUnseen(const Layer& layer, const std::vector<Artifact>& artifacts,
                    const std::vector<Artifact>& proposals, double strictness);

/// The artifacts of `proposals` that the layer has not rejected, marked or checked, for half their length at least.
std::vector<Artifact> openProposals(const Layer& layer, const std::vector<Artifact>& proposals);
/// Takes a proposed artifact over, or records that it is none.
Change decideProposal(const Artifact& proposal, bool accept);

Change deleteBeats(const Layer& layer, Span span);
/// Replaces the layer's beats in the span by those of `other`. A taken point that reaches into a beat outside
/// the span is left behind; where that is the peak, the lesser points of the outside beat go instead.
Change takeBeats(const Layer& layer, const Layer& other, Span span);
/// What turns an empty layer into a copy of `original`.
Change copyLayer(const Layer& original);

} // namespace plethora
