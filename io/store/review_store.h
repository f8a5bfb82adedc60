#pragma once

#include "io/store/moved_recordings.h"
#include "io/store/review_file.h"

#include <set>

namespace plethora {

/// Finds a recording's review and keeps it on disk: beside the recording where that works, and else in the user's
/// data folder. It never writes over anything but an earlier state of the same review. For one thread at a time.
class ReviewStore {
public:
    struct Loaded {
        Review review;
        std::vector<Layer> otherCopies;         ///< the layers of review files that went their own way
        std::vector<std::string> warnings;      ///< on files that were found and could not be used
        std::optional<FileError> fault;         ///< the first of those that may hold labels of this channel
        std::optional<ImportSettings> settings; ///< those of the review
    };

    /// An empty `recording` stands for the demo, whose review is always in the data folder.
    ReviewStore(const Path& recording, const Path& dataFolder);

    /// Those of the review that was written last.
    std::optional<ImportSettings> storedSettings() const;
    /// On the first review file whose settings cannot be read.
    std::optional<FileError> settingsFault() const;
    /// Of the reviews that were made on this signal, here or where it was before, takes the one edited last. Writes
    /// nothing.
    Loaded load(const OpenRecording& recording);
    /// Stores a log that continues the loaded one. Throws FileError if no place takes it.
    void save(const Log& log);
    /// Stores it in a file of the user's choice, which must be new or an earlier copy. Throws FileError.
    void saveCopy(const Path& path, const Log& log);

    /// The logs of all its review files that can be read, end to end, whatever their signal.
    Log everyLog() const;

    /// Where each rater stopped. What is set is stored with the next save.
    const std::map<std::string, Span>& views() const { return m_header.views; }
    void setView(const std::string& rater, Span view);
    /// Whether views, import settings or the review's place have changed since it was loaded or saved.
    bool hasUnsavedHeader() const { return m_hasUnsavedHeader; }

    /// Where the review is, or where its first edit will put it.
    const Path& path() const { return m_path; }
    /// Why that is not beside the recording, as a clause. Empty where it is, and for the demo.
    const std::string& displacement() const { return m_displacement; }

private:
    Path inDataFolder(int number) const;
    std::vector<Path> existingFiles() const;
    /// Adds the reviews that the recording left behind to those that were found here, unless they went another way.
    void addLeftBehind(const OpenRecording& recording, std::map<Path, StoredReview>& found) const;
    /// Moves on to the first place that is not known to be unusable.
    void choosePath();

    MovedRecordings m_moved;
    bool m_hasUnsavedHeader = false;
    Path m_beside;
    Path m_dataStem;
    ReviewHeader m_header;
    LogChain m_chain;
    std::set<Path> m_unusable;
    Path m_path;
    std::string m_displacement;
};

} // namespace plethora
