#include "widgets/document/analysis_runner.h"

#include "core/detect/registry.h"
#include "core/text/text.h"

namespace plethora {
namespace {

/// A shorter recording is analysed whole about as fast as a view of it.
constexpr double longRecordingSeconds = 900;
constexpr double longestPreviewSeconds = 120;

} // namespace

AnalysisRunner::AnalysisRunner(Document& document, const Viewport& viewport,
                               const std::vector<Algorithm>& algorithms)
    : m_document(document), m_viewport(viewport) {
    m_ticker.setInterval(100);
    connect(&m_ticker, &QTimer::timeout, this, &AnalysisRunner::progressed);
    connect(&viewport, &Viewport::changed, this, &AnalysisRunner::previewView);
    for (const Algorithm& algorithm : algorithms)
        if (suits(*document.recording(), algorithm) && !document.findEvenHidden(algorithm.id))
            add(algorithm.id, runOn(*document.recording(), algorithm));
    startWaiting();
}

AnalysisRunner::Task& AnalysisRunner::add(const std::string& name, Run run) {
    Task& task = m_tasks.emplace_back();
    task.name = name;
    task.run = std::move(run);
    m_document.addAlgorithm(name, task.run.algorithm);
    deliver(task, task.run.emptyLayer(), LayerStatus::Waiting);
    return task;
}

const AnalysisRunner::Task* AnalysisRunner::find(const std::string& layer) const {
    const auto task = std::ranges::find(m_tasks, layer, &Task::name);
    return task == m_tasks.end() ? nullptr : &*task;
}

const Run* AnalysisRunner::runOf(const std::string& layer) const {
    return find(layer) ? &find(layer)->run : nullptr;
}

std::string AnalysisRunner::cyclesOf(const std::string& layer) const {
    return find(layer) ? find(layer)->cycles : "";
}

double AnalysisRunner::fraction(const std::string& layer) const {
    return find(layer) ? find(layer)->job.fraction() : 0;
}

void AnalysisRunner::deliver(Task& task, Layer layer, LayerStatus status, const std::string& error) {
    task.status = status;
    layer.name = task.name;
    const std::string warnings = joined(layer.warnings, " ");
    m_document.putResult(std::move(layer), status, error);
    if (task.run.algorithm.program && (status == LayerStatus::Ready || status == LayerStatus::Failed))
        emit detectorEnded(task.name, error + warnings, status == LayerStatus::Failed);
}

void AnalysisRunner::change(const std::string& layer, const std::function<void(Task&)>& edit) {
    const auto task = std::ranges::find(m_tasks, layer, &Task::name);
    if (task == m_tasks.end())
        return;
    edit(*task);
    if (task->cycles.empty())
        task->run.cycles.reset();
    else if (const LayerEntry* cycles = m_document.find(task->cycles); cycles && cycles->ready())
        task->run.cycles = cycles->layer();
    task->job.cancel();
    m_preview.cancel();
    m_previewed = {};
    deliver(*task, task->run.emptyLayer(), LayerStatus::Waiting);
    emit settingsChanged(layer);
    startWaiting();
}

void AnalysisRunner::setChanges(const std::string& layer, const Parameters& changes) {
    change(layer, [&](Task& task) {
        resolveParameters(task.run.algorithm, changes);
        task.run.changes = changes;
    });
}

void AnalysisRunner::setCycles(const std::string& layer, const std::string& cycles) {
    change(layer, [&](Task& task) { task.cycles = cycles; });
}

void AnalysisRunner::rerun(const std::string& layer) {
    change(layer, [](Task&) {});
}

std::string AnalysisRunner::keepVariant(const std::string& layer) {
    const Task& original = *find(layer);
    std::string name = layer;
    for (int number = 2; m_document.findEvenHidden(name); ++number)
        name = original.run.algorithm.id + " " + std::to_string(number);
    add(name, original.run).cycles = original.cycles;
    m_document.setShown(
        name, {.inLane = original.run.algorithm.gives("peak"), .inRate = original.run.algorithm.gives("rate")});
    change(layer, [](Task& task) {
        task.run.changes.clear();
        task.cycles.clear();
    });
    return name;
}

void AnalysisRunner::removeVariant(const std::string& layer) {
    const auto task = std::ranges::find(m_tasks, layer, &Task::name);
    if (task == m_tasks.end() || layer == task->run.algorithm.id)
        return;
    const std::string name = std::move(task->name);
    m_tasks.erase(task);
    m_document.removeAlgorithm(name);
    startWaiting();
}

std::vector<std::string> AnalysisRunner::layers() const {
    std::vector<std::string> names;
    for (const Task& task : m_tasks)
        names.push_back(task.name);
    return names;
}

bool AnalysisRunner::isChanged(const std::string& layer) const {
    const Task* task = find(layer);
    return task && (!task->cycles.empty() || resolveParameters(task->run.algorithm, task->run.changes) !=
                                                 resolveParameters(task->run.algorithm, {}));
}

void AnalysisRunner::restore(const std::string& layer, const std::string& algorithm, const Parameters& changes,
                             const std::string& cycles) {
    const Task* original = find(algorithm);
    if (!original || original->run.algorithm.program || (layer != algorithm && m_document.findEvenHidden(layer)))
        return;
    resolveParameters(original->run.algorithm, changes);
    if (layer != algorithm)
        add(layer, runOn(*m_document.recording(), original->run.algorithm));
    change(layer, [&](Task& task) {
        task.run.changes = changes;
        task.cycles = cycles;
    });
}

void AnalysisRunner::cancel(const std::string& layer) {
    for (Task& task : m_tasks) {
        if (task.unfinished() && (layer.empty() || task.name == layer)) {
            task.job.cancel();
            deliver(task, task.run.emptyLayer(), LayerStatus::Cancelled);
        }
    }
    startWaiting();
}

void AnalysisRunner::cancelAll() {
    cancel({});
}

void AnalysisRunner::startWaiting() {
    previewView();
    auto running = std::ranges::count(m_tasks, LayerStatus::Running, &Task::status);
    for (Task& task : m_tasks) {
        if (task.status != LayerStatus::Waiting || running >= longJobLimit())
            continue;
        if (const Task* giver = find(task.cycles); giver && giver->unfinished() && giver->cycles.empty())
            continue;
        if (const LayerEntry* cycles = m_document.findEvenHidden(task.cycles);
            cycles && cycles->ready() && !task.run.cycles)
            task.run.cycles = cycles->layer();
        ++running;
        deliver(task, m_document.findEvenHidden(task.name)->layer(), LayerStatus::Running);
        task.job.start([run = task.run](Progress& progress) { return run.whole(progress); },
                       [this, &task](Layer layer) {
                           deliver(task, std::move(layer), LayerStatus::Ready);
                           startWaiting();
                       },
                       [this, &task](const std::exception& error) {
                           deliver(task, task.run.emptyLayer(), LayerStatus::Failed,
                                   task.name + " failed: " + error.what() + ".");
                           startWaiting();
                       });
    }
    if (running > 0)
        m_ticker.start();
    else
        m_ticker.stop();
    emit progressed();
}

void AnalysisRunner::previewView() {
    const Channel& signal = m_document.signal();
    const Span view = m_viewport.span();
    if (m_preview.running() || view.clippedTo(m_previewed) == view ||
        signal.seconds(signal.length()) < longRecordingSeconds ||
        signal.seconds(view.length()) > longestPreviewSeconds)
        return;
    std::map<std::string, Run> runs;
    for (const Task& task : m_tasks)
        if (task.unfinished())
            runs.emplace(task.name, task.run);
    if (runs.empty())
        return;
    m_previewed = view.widened(view.length()).clippedTo(signal.whole());
    m_preview.start(
        [runs, span = m_previewed](Progress& progress) {
            std::map<std::string, Layer> layers;
            for (const auto& [name, run] : runs) {
                try {
                    layers.emplace(name, run.over(span, progress));
                } catch (const std::exception&) {
                    progress.throwIfCancelled(); // any other failure is for the whole run to report
                }
            }
            return layers;
        },
        [this](const std::map<std::string, Layer>& layers) {
            for (Task& task : m_tasks)
                if (task.unfinished() && layers.contains(task.name))
                    deliver(task, layers.at(task.name), task.status);
            previewView();
        },
        [](const std::exception&) {}); // the whole run meets the same failure, and reports it
}

} // namespace plethora
