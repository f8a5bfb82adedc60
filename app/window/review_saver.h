#pragma once

#include "io/store/review_store.h"
#include "widgets/document/workers.h"
#include "widgets/panels/notice_bar.h"
#include "widgets/workbench.h"

namespace plethora {

/// Writes each edit to the review file on a thread of its own, so that no key press waits for the disk, and tells
/// the user how that went. "Saved" is shown only once every edit so far is on the disk. After a failure it keeps
/// trying.
class ReviewSaver : public QObject {
    Q_OBJECT

public:
    /// With `keepsView`, a review that exists is also given the import settings and the rater's place as the saver
    /// goes.
    ReviewSaver(ReviewStore store, Workbench& bench, NoticeBar& notices, bool keepsView);
    ~ReviewSaver() override;

    /// Waits until all is written, and tries once more after a failure. Returns whether nothing would be lost.
    bool flush();
    /// Asks for a place, and writes the whole review there too.
    void saveCopy();

private:
    struct Outcome {
        std::size_t entries = 0; ///< that are on the disk
        Path path;
        std::string displacement;
        std::string error;
    };

    void save();
    void show();
    /// Only while the writer is idle.
    void noteView();
    /// Runs on the writer's thread, or while that is idle.
    Outcome write(const Log& log);

    ReviewStore m_store;
    Workbench& m_bench;
    NoticeBar& m_notices;
    Outcome m_outcome;
    Outcome m_announced;
    bool m_keepsView;
    bool m_writing = false;
    std::size_t m_copied = 0; ///< the entries in the user's own copy
    QTimer m_retry;
    Workers m_writer{1};
};

} // namespace plethora
