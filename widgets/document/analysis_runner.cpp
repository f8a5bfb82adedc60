#include "widgets/document/analysis_runner.h"

namespace plethora {

AnalysisRunner::AnalysisRunner(Document& document, const std::vector<Algorithm>& algorithms)
    : m_document(document) {
    m_ticker.setInterval(100);
    connect(&m_ticker, &QTimer::timeout, this, &AnalysisRunner::progressed);
    for (const Algorithm& algorithm : algorithms) {
        Task& task = m_tasks.emplace_back();
        task.algorithm = algorithm;
        setStatus(task, LayerStatus::Waiting);
    }
    startWaiting();
}

void AnalysisRunner::setStatus(Task& task, LayerStatus status, const std::string& error) {
    task.status = status;
    m_document.putResult(emptyLayerOf(task.algorithm), status, error);
}

void AnalysisRunner::rerun(const std::string& layer) {
    for (Task& task : m_tasks) {
        if (task.algorithm.id == layer) {
            task.job.cancel();
            setStatus(task, LayerStatus::Waiting);
        }
    }
    startWaiting();
}

void AnalysisRunner::cancel(const std::string& layer) {
    for (Task& task : m_tasks) {
        const bool unfinished = task.status == LayerStatus::Waiting || task.status == LayerStatus::Running;
        if (unfinished && (layer.empty() || task.algorithm.id == layer)) {
            task.job.cancel();
            setStatus(task, LayerStatus::Cancelled);
        }
    }
    startWaiting();
}

void AnalysisRunner::cancelAll() {
    cancel({});
}

double AnalysisRunner::fraction(const std::string& layer) const {
    const auto task = std::ranges::find_if(m_tasks, [&](const Task& t) { return t.algorithm.id == layer; });
    return task == m_tasks.end() ? 0 : task->job.fraction();
}

void AnalysisRunner::startWaiting() {
    auto running = std::ranges::count(m_tasks, LayerStatus::Running, &Task::status);
    for (Task& task : m_tasks) {
        if (task.status == LayerStatus::Waiting && running < longJobLimit()) {
            start(task);
            ++running;
        }
    }
    if (running > 0)
        m_ticker.start();
    else
        m_ticker.stop();
    emit progressed();
}

void AnalysisRunner::start(Task& task) {
    setStatus(task, LayerStatus::Running);
    task.job.start([algorithm = task.algorithm, signal = m_document.signal()](
                       Progress& progress) { return runAlgorithm(algorithm, signal, {}, progress); },
                   [this, &task](Layer layer) {
                       task.status = LayerStatus::Ready;
                       m_document.putResult(std::move(layer), LayerStatus::Ready);
                       startWaiting();
                   },
                   [this, &task](const std::exception& error) {
                       setStatus(task, LayerStatus::Failed, task.algorithm.id + " failed: " + error.what() + ".");
                       startWaiting();
                   });
}

} // namespace plethora
