#pragma once

#include "core/base/progress.h"

#include <functional>
#include <memory>

namespace plethora {

/// One slot for work on the thread pool. The newest work wins: starting again, cancelling or destroying the slot
/// drops whatever was under way, and its result is never delivered. Use it from the window's thread only.
class BackgroundJob {
public:
    using Failed = std::function<void(const std::exception&)>;

    BackgroundJob() = default;
    BackgroundJob(const BackgroundJob&) = delete;
    BackgroundJob& operator=(const BackgroundJob&) = delete;
    ~BackgroundJob() { cancel(); }

    /// Runs work(Progress&) on a worker, so it must own all that it uses. Then calls done(result), or failed(), on
    /// the window's thread.
    template <typename Work, typename Done>
    void start(Work work, Done done, Failed failed) {
        launch(
            [work = std::move(work), done = std::move(done)](Progress& progress) -> std::function<void()> {
                return [done, result = std::make_shared<decltype(work(progress))>(work(progress))] {
                    done(std::move(*result));
                };
            },
            std::move(failed));
    }

    void cancel();
    bool running() const { return m_progress != nullptr; }
    double fraction() const { return m_progress ? m_progress->fraction() : 0; }

private:
    void launch(std::function<std::function<void()>(Progress&)> work, Failed failed);

    std::shared_ptr<Progress> m_progress;
};

/// How many long jobs may run at once. The pool has more threads, so short jobs never wait for them.
int longJobLimit();
/// Cancelled jobs run on until they notice; this waits for those too.
void waitForBackgroundJobs();

} // namespace plethora
