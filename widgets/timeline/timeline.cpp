#include "widgets/timeline/timeline.h"

#include <QVBoxLayout>

namespace plethora {

Timeline::Timeline(Document& document, Viewport& viewport, const AgreementModel& agreement,
                   const AnalysisRunner& runner, const RateModel& rates, const DoubtModel& doubts, MouseTool& tool,
                   const std::shared_ptr<const Envelope>& envelope)
    : m_trace(new TracePane(viewport, document, tool, envelope)), m_inner(new InnerPane(viewport, runner)),
      m_rate(new RatePane(viewport, document, rates)),
      m_scalogram(new ScalogramPane(viewport, document.recording(), &rates)) {
    setFocusPolicy(Qt::StrongFocus);
    setAccessibleName(tr("Timeline"));
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(new OverviewPane(viewport, document, doubts, envelope));
    layout->addWidget(m_trace, 8);
    layout->addWidget(m_inner, 6);
    m_inner->hide();
    layout->addWidget(new LanesPane(viewport, document, agreement));
    const OpenRecording& open = *document.recording();
    for (std::size_t i = 0; i < open.recording.channels.size(); ++i) {
        const Channel& channel = open.recording.channels[i];
        if (i == open.channelIndex || !(channel.rateHz > 0 && std::isfinite(channel.rateHz)))
            continue;
        SignalPane* pane = m_channels[i] = new SignalPane(viewport, channel);
        layout->addWidget(pane, 3);
        pane->hide();
        m_ecg = &channel == open.ecg() ? pane : m_ecg;
    }
    layout->addWidget(m_rate, 3);
    layout->addWidget(m_scalogram, 9);
    m_scalogram->hide();
    layout->addWidget(new TimeRuler(viewport));

    const auto fitNames = [this, &document, &viewport] {
        int widest = fontMetrics().horizontalAdvance(m_trace->title());
        for (const LayerEntry& entry : document.entries())
            if (entry.shown.inLane)
                widest =
                    std::max(widest, fontMetrics().horizontalAdvance(QString::fromStdString(entry.layer().name)));
        for (const auto& [index, pane] : m_channels)
            widest = std::max(widest, fontMetrics().horizontalAdvance(pane->title()));
        viewport.setNameWidth(widest);
    };
    connect(&document, &Document::listChanged, this, fitNames);
    connect(&document, &Document::appearanceChanged, this, fitNames);
    fitNames();
}

std::vector<TimePane*> Timeline::figurePanes() const {
    std::vector<TimePane*> panes;
    for (int i = layout()->indexOf(m_trace); i < layout()->count(); ++i)
        if (auto* pane = dynamic_cast<TimePane*>(layout()->itemAt(i)->widget()); pane && !pane->isHidden())
            panes.push_back(pane);
    return panes;
}

bool Timeline::busy() const {
    return m_inner->busy() || m_scalogram->busy() ||
           std::ranges::any_of(m_channels, [](const auto& entry) { return entry.second->busy(); });
}

} // namespace plethora
