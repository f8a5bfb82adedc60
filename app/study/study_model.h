#pragma once

#include "app/study/requests.h"
#include "core/study/pooling.h"
#include "io/open/workspace.h"
#include "widgets/document/background_job.h"

#include <QObject>

namespace plethora {

/// A study's recordings, each looked into on a worker, one after another.
class StudyModel : public QObject {
    Q_OBJECT
public:
    enum class State : std::uint8_t {
        Unknown, ///< not yet looked into
        New,
        InProgress,
        Done, ///< no open dispute; and the queue is worked through, or the spot check bounds errors at 5%
        Failed,
    };
    struct Status {
        Path path;
        State state = State::Unknown;
        std::string error;
        double checked = 0;
        std::optional<Index> doubts; ///< in the rater's layer, or else the default one
    };

    /// A blind rater's survey runs no algorithm.
    StudyModel(const std::vector<Path>& files, StudyRequest request, std::string rater, bool blind);

    const std::vector<Status>& statuses() const { return m_statuses; }
    /// In the same order.
    const Study& study() const { return m_study; }
    const StudyRequest& request() const { return m_request; }
    void refresh(const Path& file);
    void setRater(const std::string& rater, bool blind);
    /// After this one, and round from the start; empty where all others are done or cannot be read.
    Path nextUnfinished(const Path& after) const;
    bool busy() const { return m_job.running(); }

signals:
    void changed();

private:
    void startNext();

    StudyRequest m_request;
    std::string m_rater;
    bool m_blind;
    std::vector<Status> m_statuses;
    Study m_study;
    BackgroundJob m_job;
};

} // namespace plethora
