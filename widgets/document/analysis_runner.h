#pragma once

#include "core/detect/algorithm.h"
#include "widgets/document/background_job.h"
#include "widgets/document/document.h"
#include "widgets/document/viewport.h"

#include <QTimer>

#include <list>

namespace plethora {

/// Runs algorithms on workers, in the order given, and puts their layers into the document. In a long recording,
/// the stretch in view comes first. An algorithm that fails marks only its own layer.
class AnalysisRunner : public QObject {
    Q_OBJECT

public:
    /// Starts all that suit the recording, but for those whose layer it has already.
    AnalysisRunner(Document& document, const Viewport& viewport, const std::vector<Algorithm>& algorithms);

    /// What makes this layer; null for one that no algorithm makes.
    const Run* runOf(const std::string& layer) const;
    /// The layer that gives it its cycles; empty for the algorithm's own choice.
    std::string cyclesOf(const std::string& layer) const;
    /// These run it again. Throws std::invalid_argument for parameters outside their limits.
    void setChanges(const std::string& layer, const Parameters& changes);
    void setCycles(const std::string& layer, const std::string& cycles);
    void rerun(const std::string& layer);

    /// Copies a layer's settings to a new layer, and gives the original its defaults back. Returns the new name.
    std::string keepVariant(const std::string& layer);
    void removeVariant(const std::string& layer);

    /// The names of its layers, in order.
    std::vector<std::string> layers() const;
    /// Whether its parameters or cycles differ from the defaults.
    bool isChanged(const std::string& layer) const;
    /// Brings a layer of an earlier visit back, also a variant. Throws std::invalid_argument as setChanges() does.
    void restore(const std::string& layer, const std::string& algorithm, const Parameters& changes,
                 const std::string& cycles);

    void cancel(const std::string& layer);
    void cancelAll();
    double fraction(const std::string& layer) const;
    bool busy() const { return m_ticker.isActive(); }

signals:
    /// Ten times a second while busy, and once at the end.
    void progressed();
    /// The user's own detector has ended. The message is its failure or its warnings, or empty.
    void detectorEnded(const std::string& layer, const std::string& message, bool hasFailed);
    void settingsChanged(const std::string& layer);

private:
    struct Task {
        std::string name;
        Run run;
        std::string cycles;
        LayerStatus status = LayerStatus::Waiting;
        BackgroundJob job;

        bool unfinished() const { return status == LayerStatus::Waiting || status == LayerStatus::Running; }
    };

    Task& add(const std::string& name, Run run);
    const Task* find(const std::string& layer) const;
    /// Changes a task, if there is one of this name, and runs it again.
    void change(const std::string& layer, const std::function<void(Task&)>& edit);
    void deliver(Task& task, Layer layer, LayerStatus status, const std::string& error = {});
    void startWaiting();
    void previewView();

    Document& m_document;
    const Viewport& m_viewport;
    std::list<Task> m_tasks;
    BackgroundJob m_preview;
    Span m_previewed;
    QTimer m_ticker;
};

} // namespace plethora
