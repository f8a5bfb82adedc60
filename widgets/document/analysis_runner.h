#pragma once

#include "core/detect/algorithm.h"
#include "widgets/document/background_job.h"
#include "widgets/document/document.h"

#include <QTimer>

#include <list>

namespace plethora {

/// Runs algorithms on workers, in the order given, and puts their layers into the document. One that fails
/// marks only its own layer.
class AnalysisRunner : public QObject {
    Q_OBJECT

public:
    /// Starts them all.
    AnalysisRunner(Document& document, const std::vector<Algorithm>& algorithms);

    void rerun(const std::string& layer);
    void cancel(const std::string& layer);
    void cancelAll();
    double fraction(const std::string& layer) const;
    bool busy() const { return m_ticker.isActive(); }

signals:
    /// Ten times a second while busy, and once at the end.
    void progressed();

private:
    struct Task {
        Algorithm algorithm;
        LayerStatus status = LayerStatus::Waiting;
        BackgroundJob job;
    };

    void setStatus(Task& task, LayerStatus status, const std::string& error = {});
    void startWaiting();
    void start(Task& task);

    Document& m_document;
    std::list<Task> m_tasks;
    QTimer m_ticker;
};

} // namespace plethora
