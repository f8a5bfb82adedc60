#pragma once

#include "widgets/document/analysis_runner.h"
#include "widgets/timeline/time_pane.h"

namespace plethora {

/// The inner signals of one algorithm's layer. They are worked out for the view, on a worker, and not kept.
class InnerPane : public TimePane {
    Q_OBJECT

public:
    InnerPane(Viewport& viewport, const AnalysisRunner& runner);

    void setLayer(const std::string& layer);
    const InnerSignals& shown() const { return m_signals; }
    bool busy() const { return m_job.running(); }

    void paint(QPainter& painter) override;
    int linesInFigure() const override { return 4 * rowCount(); }

protected:
    void showEvent(QShowEvent* event) override;

private:
    int rowCount() const;
    bool isTooWide() const;
    void fetch();
    void paintRow(QPainter& painter, int row, PlotMap plot) const;

    const AnalysisRunner& m_runner;
    std::string m_layer;
    InnerSignals m_signals;
    Span m_fetched;
    QString m_error;
    BackgroundJob m_job;
};

} // namespace plethora
