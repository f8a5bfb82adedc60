#pragma once

#include "widgets/document/background_job.h"
#include "widgets/timeline/time_pane.h"

class QCustomPlot;

namespace plethora {

/// One channel's trace, at a cost that goes with the pane's width and not with the span in view.
class SignalPane : public TimePane {
    Q_OBJECT

public:
    /// The channel's envelope is built on a worker when the pane is first shown, unless it is given.
    SignalPane(Viewport& viewport, Channel channel, std::shared_ptr<const Envelope> envelope = nullptr);

    PlotMap map() const override;
    /// Whether the vertical scale takes in even brief spikes.
    void setFitEverything(bool fit);
    /// Why its samples could not be read, if that is so.
    const QString& error() const { return m_error; }
    bool busy() const { return m_job.running(); }

    /// Draws what lies over the trace. The plot keeps the trace itself, so a repaint does not draw it again.
    /// The channel's name and unit. On the screen, a description that follows a comma is left out.
    QString title() const;
    void paint(QPainter& painter) override;
    void paintFigure(QPainter& painter) override;

protected:
    /// The pixels above the trace that the overlay needs.
    virtual int headroom() const { return 6; }

    void paintEvent(QPaintEvent* /*event*/) override {} // the plot lies on top, and calls paint()
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void applyPalette();
    void refresh();
    void fitValues(Span span);

    Channel m_channel;
    std::shared_ptr<const Envelope> m_envelope;
    BackgroundJob m_job;
    QString m_error;
    QCustomPlot* m_plot;
    Range m_values{0, 1};
    bool m_fitEverything = false;
};

} // namespace plethora
