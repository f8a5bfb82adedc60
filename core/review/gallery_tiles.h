#pragma once

#include "core/review/gallery_page.h"
#include "core/review/review.h"

namespace plethora {

/// What the next page of the gallery shows. Each function gives at most `size` tiles, and none when the work is
/// done.

/// The doubts on labels, without those that the layer has dealt with since they were found.
std::vector<Doubt> stillOpen(std::vector<Doubt> doubts, const Layer& layer, PointScope points);
/// The worst doubt, and of the next worst with its reason those that are most like it in shape.
/// `doubts` are worst first.
GalleryPage doubtPage(const std::vector<Doubt>& doubts, const Layer& layer, const Channel& signal,
                      PointScope points, bool preselects, Index size);

/// The stretches that are set aside unseen, or proposed for that, and that a slightly lower strictness would keep
/// whole; the longest first.
std::vector<Artifact> borderlineStretches(const Layer& layer, const Evidence& evidence, double strictness);
GalleryPage borderlinePage(const std::vector<Artifact>& stretches, const Channel& signal, Index size);

/// From SpotSample::next.
GalleryPage spotCheckPage(const std::vector<Span>& windows, const Channel& signal, Index size);

/// Disputes on one topic. Where most candidates agree, their answer is preselected.
GalleryPage disputePage(const std::vector<Dispute>& disputes, std::vector<Layer> candidates, const Channel& signal,
                        Index size);

/// The beats at these anchors that the layer still has and that are not yet checked.
GalleryPage shapePage(const std::vector<Index>& anchors, const Layer& layer, const Channel& signal,
                      PointScope points, Index size);

/// The seconds that this layer's rater has lately taken for a tile; none before the second page in a row.
std::optional<double> secondsPerTile(const Log& log, const std::string& layer);

/// That of the layer's latest setting aside, if there was one.
std::optional<double> acceptedStrictness(const Review& review, const std::string& layer);

} // namespace plethora
