#pragma once

#include "io/base/files.h"

#include <vector>

namespace plethora {

/// Leads from a recording that was moved or renamed to the reviews that it left behind. The user's data folder has
/// a list for each file that was labelled, named after its size and its first and last bytes. What is found is only
/// a candidate: the review's own hash of the signal decides. No function fails.
class MovedRecordings {
public:
    MovedRecordings(const Path& recording, const Path& dataFolder);

    /// The reviews of files like this one that are no longer where they were.
    std::vector<Path> listed() const;
    /// Whether a review was saved for this file under its present name.
    bool isKnownHere() const;
    /// The review files in this one's folder that have no recording beside them; `orOther`, those with another too.
    std::vector<Path> orphans(bool orOther) const;
    void remember(const Path& review) const;

private:
    /// Whether the path now leads to no file, or to another.
    bool hasLeft(const Path& recording) const;

    Path m_recording;
    Path m_list; ///< empty where the recording cannot be read
};

} // namespace plethora
