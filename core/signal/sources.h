#pragma once

#include "core/signal/channel.h"

/// Samples that cost nothing until they are read.
namespace plethora {

using SharedSource = std::shared_ptr<const SampleSource>;

struct Piece {
    Span place;
    SharedSource source;
    Index from = 0; ///< the source's sample that stands at the place's start
};
/// Pieces in order, with missing samples between them.
SharedSource pieced(Index length, std::vector<Piece> pieces);

constexpr std::int32_t missingCount = std::numeric_limits<std::int32_t>::min();
using CountLoader = std::function<void(Index first, std::span<std::int32_t> out)>;
/// Whole numbers that are loaded in blocks, and kept in two bytes each where they fit. All such sources together
/// keep about half a gigabyte. A value is (count - baseline) / gain. What `load` throws comes out of read().
SharedSource storedCounts(Index length, double gain, double baseline, CountLoader load);

/// Each window is loaded as it is read, and not kept.
SharedSource byWindow(Index length, std::function<std::vector<double>(Span)> load);
/// Later by this many samples; with fewer than none, its start is cut off.
SharedSource delayed(const SharedSource& source, Index samples);

/// All of it is loaded when any is first read.
SharedSource onFirstUse(Index length, std::function<std::vector<double>()> load);

} // namespace plethora
