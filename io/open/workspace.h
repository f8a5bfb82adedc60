#pragma once

#include "core/base/progress.h"
#include "io/store/review_store.h"

namespace plethora {

/// What to open.
struct OpenRequest {
    Path path; ///< empty for the demo
    ImportSettings settings;
    Path dataFolder;         ///< the user's, for reviews that cannot lie beside their recordings
    bool isComplete = false; ///< what the settings leave open is not taken from the review
};

/// A recording with its review: what the window and every command start from.
struct Workspace {
    Path path; ///< empty for the demo
    std::shared_ptr<const OpenRecording> recording;
    std::vector<Layer> fixedLayers; ///< stored layers that nobody edits: those of the file, and other copies
    Review review;
    ReviewStore store;
    std::vector<std::string> warnings;
    std::optional<FileError> reviewFault; ///< on a review of it that cannot be read

    /// For work whose result depends on the raters' layers. Throws FileError.
    void requireWholeReview() const;

    /// What names it in a message.
    Path displayPath() const { return path.empty() ? toPath(recording->recording.name) : path; }
};

/// Throws FileError if writing to `output` would destroy the recording or a review.
void requireSafeOutput(const Path& output, const Path& recording, const std::vector<std::string>& companions = {});

/// Settings that the request leaves open are those of the stored review, if there is one. Writes nothing.
/// Throws FileError.
Workspace openWorkspace(const OpenRequest& request, Progress& progress);
Workspace openWorkspace(const OpenRequest& request);

} // namespace plethora
