#pragma once

#include "core/recording/recording.h"
#include "core/review/review.h"
#include "io/base/files.h"

namespace plethora {

/// What another rater's review file, or a reference set, holds.
struct OtherReview {
    std::vector<Layer> layers;
    Review review; ///< those of the layers that have a log
    bool isReferenceSet = false;
};
/// Nothing for a file of another kind. Throws FileError for one that was made on another signal.
std::optional<OtherReview> readOtherReview(const Path& path, const OpenRecording& recording);

} // namespace plethora
