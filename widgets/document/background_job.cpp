#include "widgets/document/background_job.h"

#include "core/base/system.h"
#include "widgets/document/workers.h"

#include <QCoreApplication>
#include <QPointer>

namespace plethora {
namespace {

Workers& sharedWorkers() {
    static QPointer<Workers> workers;
    if (!workers)
        workers = new Workers(longJobLimit() + 4, QCoreApplication::instance());
    return *workers;
}

} // namespace

void waitForBackgroundJobs() {
    sharedWorkers().wait();
}

int longJobLimit() {
    return std::max(1, QThread::idealThreadCount());
}

void BackgroundJob::cancel() {
    if (m_progress)
        m_progress->cancel();
    m_progress.reset();
}

void BackgroundJob::launch(std::function<std::function<void()>(Progress&)> work, Failed failed) {
    cancel();
    m_progress = std::make_shared<Progress>();
    sharedWorkers().start(
        [this, progress = m_progress, work = std::move(work), failed = std::move(failed)]() -> Workers::Reply {
            lowerThreadPriority(); // so that a frame does not wait for the analysis
            std::function<void()> deliver;
            try {
                progress->throwIfCancelled();
                deliver = work(*progress);
            } catch (const std::exception&) {
                deliver = [failed, error = std::current_exception()] {
                    try {
                        std::rethrow_exception(error);
                    } catch (const std::exception& fault) {
                        failed(fault);
                    }
                };
            } catch (...) {
                deliver = [failed] { failed(std::runtime_error("an error of an unknown kind")); };
            }
            if (progress->cancelled())
                return {};
            return [this, progress, deliver = std::move(deliver)] {
                // The slot cancels on this thread as it goes, so `this` is alive unless the work was cancelled.
                if (progress->cancelled())
                    return;
                m_progress.reset();
                deliver();
            };
        });
}

} // namespace plethora
