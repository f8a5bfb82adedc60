#pragma once

#include "widgets/document/doubt_model.h"
#include "widgets/timeline/inner_pane.h"
#include "widgets/timeline/lanes_pane.h"
#include "widgets/timeline/overview_pane.h"
#include "widgets/timeline/rate_pane.h"
#include "widgets/timeline/scalogram_pane.h"
#include "widgets/timeline/trace_pane.h"

namespace plethora {

/// The panes, stacked on one time axis. It holds the keyboard focus for all of them.
class Timeline : public QWidget {
    Q_OBJECT

public:
    Timeline(Document& document, Viewport& viewport, const AgreementModel& agreement, const AnalysisRunner& runner,
             const RateModel& rates, const DoubtModel& doubts, MouseTool& tool,
             const std::shared_ptr<const Envelope>& envelope);

    TracePane& trace() const { return *m_trace; }
    /// Null where the recording has no ECG.
    SignalPane* ecg() const { return m_ecg; }
    /// One for each channel but the pulse, by its index. All are hidden at first.
    const std::map<std::size_t, SignalPane*>& channelPanes() const { return m_channels; }
    InnerPane& inner() const { return *m_inner; }
    RatePane& rate() const { return *m_rate; }
    ScalogramPane& scalogram() const { return *m_scalogram; }
    /// The panes that are shown, from the trace down.
    std::vector<TimePane*> figurePanes() const;
    bool busy() const;

signals:
    void resized(QSize size);

protected:
    void resizeEvent(QResizeEvent* /*event*/) override { emit resized(size()); }

private:
    TracePane* m_trace;
    InnerPane* m_inner;
    RatePane* m_rate;
    ScalogramPane* m_scalogram;
    SignalPane* m_ecg = nullptr;
    std::map<std::size_t, SignalPane*> m_channels;
};

} // namespace plethora
