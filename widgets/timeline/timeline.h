#pragma once

#include "widgets/timeline/lanes_pane.h"
#include "widgets/timeline/overview_pane.h"
#include "widgets/timeline/trace_pane.h"

namespace plethora {

/// The panes, stacked on one time axis. It holds the keyboard focus for all of them.
class Timeline : public QWidget {
    Q_OBJECT

public:
    Timeline(Document& document, Viewport& viewport, const AgreementModel& agreement, MouseTool& tool,
             const std::shared_ptr<const Envelope>& envelope);

    TracePane& trace() const { return *m_trace; }
    /// Null where the recording has no ECG.
    SignalPane* ecg() const { return m_ecg; }
    bool busy() const { return m_ecg && m_ecg->busy(); }

private:
    TracePane* m_trace;
    SignalPane* m_ecg = nullptr;
};

} // namespace plethora
