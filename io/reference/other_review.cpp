#include "io/reference/other_review.h"

#include "io/base/hash.h"
#include "io/hdf5/hdf5.h"
#include "io/reference/stored_set.h"
#include "io/store/review_file.h"

namespace plethora {

namespace {

void requireSameSignal(const Path& path, const std::vector<std::string>& hashes, const OpenRecording& recording) {
    // A review of a reference set was made on the samples as they were analysed, and so perhaps turned over.
    if (std::ranges::count(hashes, recording.signalHash) == 0 &&
        (!recording.signal().inverted || std::ranges::count(hashes, hashOf(recording.signal())) == 0))
        throw FileError(path, "it was made on a different signal: its hash starts " + hashes.front().substr(0, 12) +
                                  ", and that of " + recording.signal().name + " in " + recording.recording.name +
                                  " starts " + recording.signalHash.substr(0, 12));
}

} // namespace

std::optional<OtherReview> readOtherReview(const Path& path, const OpenRecording& recording) {
    const std::string head = readBytes(path, 64);
    if (head.starts_with("SQLite format 3")) {
        auto stored = readReview(path);
        if (!stored)
            throw FileError(path, "it is a review file with nothing in it");
        requireSameSignal(path, {stored->header.signalHash}, recording);
        return OtherReview{stored->review.layers(), std::move(stored->review)};
    }
    auto set = hdf5::hasSignature(head) ? readStoredSet(path) : std::nullopt;
    if (!set)
        return std::nullopt;
    requireSameSignal(path, {set->sourceHash, set->signalHash}, recording);
    if (const std::vector<std::string> faults = differencesIn(*set); !faults.empty())
        throw FileError(path, "it was changed after it was written: " + faults.front());
    return OtherReview{set->layers, Review(set->log), true};
}

} // namespace plethora
