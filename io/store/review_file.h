#pragma once

#include "core/recording/recording.h"
#include "core/review/review.h"
#include "io/base/files.h"
#include "io/store/log_chain.h"

/// One review file; docs/review-file.md gives its layout. No function keeps the file open, and each throws
/// FileError.
namespace plethora {

constexpr int reviewFormatVersion = 3;

struct ReviewHeader {
    std::string recordingName;
    ImportSettings settings;
    std::string signalHash;
    std::string resampling;
    std::map<std::string, Span> views; ///< where each rater stopped
};

struct StoredReview {
    ReviewHeader header;
    Review review;
    LogChain chain;
    int version = reviewFormatVersion;
};

/// Both give nothing for a file that does not exist, or whose first write was cut off. Both check the seal.
std::optional<ReviewHeader> readReviewHeader(const Path& path);
/// Checks the hash chain too, and replays the log.
std::optional<StoredReview> readReview(const Path& path);

/// Adds the entries that the file lacks, in one transaction that is on the disk when this returns. Makes the file
/// if need be. A file that holds anything but the start of this log is refused and left as it is.
void appendToReview(const Path& path, const ReviewHeader& header, const Log& log, const LogChain& chain);

} // namespace plethora
