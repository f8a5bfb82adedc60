#include "widgets/timeline/signal_pane.h"

#include "core/text/text.h"
#include "widgets/base/qt_text.h"
#include "widgets/base/theme.h"
#include "widgets/timeline/figure.h"

#include <qcustomplot.h>

#include <QPicture>

namespace plethora {
namespace {

class OverlaidPlot : public QCustomPlot {
public:
    OverlaidPlot(QWidget* parent, std::function<void(QPainter&)> overlay)
        : QCustomPlot(parent), m_overlay(std::move(overlay)) {}

protected:
    void paintEvent(QPaintEvent* event) override {
        QCustomPlot::paintEvent(event);
        QPainter painter(this);
        m_overlay(painter);
    }

private:
    std::function<void(QPainter&)> m_overlay;
};

/// Leaves the top of the axis to the channel's name.
class ValueTicker : public QCPAxisTicker {
public:
    double highestLabelled = 0;

protected:
    QString getTickLabel(double tick, const QLocale& locale, QChar formatChar, int precision) override {
        return tick > highestLabelled ? QString()
                                      : QCPAxisTicker::getTickLabel(tick, locale, formatChar, precision);
    }
};

/// Every sample where there are few, and else the lowest and highest under each pixel. Keys are seconds.
QVector<QCPGraphData> traceData(const Envelope& envelope, Span span, int pixels) {
    const Channel& channel = envelope.channel();
    QVector<QCPGraphData> data;
    if (span.length() <= 2 * static_cast<Index>(pixels)) {
        Index position = span.begin;
        for (const double value : channel.read(span))
            data.append({channel.seconds(position++), value});
        return data;
    }
    // Columns that are tied to the recording, not to the view, do not shimmer while panning.
    const Index step = (span.length() + pixels - 1) / pixels;
    const Index first = span.begin / step * step;
    const Index count = (span.end - first + step - 1) / step;
    if (step <= 32) {
        // With the two extremes at their own places, a slope is a line and not a staircase.
        const std::vector<double> values = channel.read({first, first + count * step});
        for (Index begin = 0; begin < std::ssize(values); begin += step) {
            Index low = begin;
            Index high = begin;
            for (Index i = begin; i < begin + step; ++i) {
                low = std::isnan(values[low]) || values[i] < values[low] ? i : low;
                high = std::isnan(values[high]) || values[i] > values[high] ? i : high;
            }
            for (const Index i : {std::min(low, high), std::max(low, high)})
                data.append({channel.seconds(first + i), values[i]});
        }
        return data;
    }
    Index position = first + step / 2;
    for (const Range column : envelope.columns({first, first + count * step}, static_cast<int>(count))) {
        const bool falling = !data.isEmpty() && data.last().value > (column.low + column.high) / 2;
        for (const double value : {falling ? column.high : column.low, falling ? column.low : column.high})
            data.append({channel.seconds(position), column.empty() ? missingValue : value});
        position += step;
    }
    return data;
}

} // namespace

SignalPane::SignalPane(Viewport& viewport, Channel channel, std::shared_ptr<const Envelope> envelope)
    : TimePane(viewport), m_channel(std::move(channel)), m_envelope(std::move(envelope)),
      m_plot(new OverlaidPlot(this, [this](QPainter& painter) {
          paint(painter);
          paintCursor(painter);
      })) {
    setAccessibleName(qt(m_channel.name));
    setMinimumHeight(44);
    m_plot->setAttribute(Qt::WA_TransparentForMouseEvents);
    m_plot->setAttribute(Qt::WA_OpaquePaintEvent, false); // or this pane's update() would not reach it
    m_plot->setFocusPolicy(Qt::NoFocus);
    m_plot->layer("overlay")->setMode(QCPLayer::lmLogical); // or each frame clears and blends a second picture
    m_plot->setPlottingHints({QCP::phFastPolylines, QCP::phCacheLabels});
    m_plot->axisRect()->setAutoMargins(QCP::msNone);
    m_plot->xAxis->setTicker(QSharedPointer<QCPAxisTickerFixed>::create());
    m_plot->xAxis->setTickLabels(false);
    m_plot->yAxis->setTicker(QSharedPointer<ValueTicker>::create());
    m_plot->yAxis->ticker()->setTickStepStrategy(QCPAxisTicker::tssReadability);
    m_plot->yAxis->setNumberFormat("g");
    m_plot->yAxis->setNumberPrecision(7);
    m_plot->addGraph()->setAdaptiveSampling(false);
    applyPalette();
    connect(&viewport, &Viewport::changed, this, &SignalPane::refresh);
}

void SignalPane::applyPalette() {
    m_plot->setBackground(palette().base());
    for (QCPAxis* axis : {m_plot->xAxis, m_plot->yAxis}) {
        axis->setBasePen(QPen(theme::ink(palette(), 0.25)));
        axis->setTickPen(Qt::NoPen);
        axis->setSubTicks(false);
        axis->setTickLabelColor(theme::ink(palette(), 0.6));
        axis->grid()->setPen(QPen(theme::ink(palette(), 0.07)));
        axis->grid()->setZeroLinePen(Qt::NoPen);
    }
    m_plot->graph()->setPen(QPen(theme::traceColour(palette()), 1));
}

PlotMap SignalPane::map() const {
    PlotMap result = TimePane::map();
    result.values = m_values;
    return result;
}

void SignalPane::setFitEverything(bool fit) {
    m_fitEverything = fit;
    refresh();
}

void SignalPane::fitValues(Span span) {
    Range range = m_fitEverything ? m_envelope->rangeOf(span) : displayRange(*m_envelope, span);
    if (range.empty())
        return;
    if (range.height() == 0) {
        const double half = range.low == 0 ? 1 : std::abs(range.low) / 100;
        range = {range.low - half, range.high + half};
    }
    constexpr int footroom = 14;
    const double perPixel = range.height() / std::max(20, height() - headroom() - footroom);
    m_values = {range.low - footroom * perPixel, range.high + headroom() * perPixel};
}

void SignalPane::refresh() {
    if (!m_envelope || !isVisible())
        return;
    const QRect area = TimePane::map().area.toRect();
    const double beginS = viewport().begin() / viewport().rateHz();
    const double endS = beginS + viewport().length() / viewport().rateHz();
    const Span span =
        Span{m_channel.samples(beginS), m_channel.samples(endS) + 1}.widened(1).clippedTo(m_channel.whole());
    fitValues(span);

    const int pixels = qRound(area.width() * devicePixelRatioF());
    const bool showSamples = area.width() > 7 * span.length();
    m_plot->graph()->data()->set(traceData(*m_envelope, span, pixels), true);
    const bool showsWaves = m_channel.seconds(span.length()) < area.width() / 15.0;
    m_plot->graph()->setAntialiased(showsWaves);
    // QCustomPlot draws a width of exactly 1 as one dot of the screen, which is a hairline on a dense one.
    const bool isWide = showsWaves && devicePixelRatioF() > 1;
    m_plot->graph()->setPen(QPen(theme::traceColour(palette()), isWide ? 1.1 : 1));
    m_plot->setPlottingHint(QCP::phFastPolylines, isWide);
    m_plot->graph()->setScatterStyle(showSamples ? QCPScatterStyle(QCPScatterStyle::ssDisc, 3) : QCPScatterStyle());
    m_plot->axisRect()->setMargins({area.left(), 0, width() - area.left() - area.width(), 1});
    m_plot->xAxis->setRange(beginS, endS);
    m_plot->xAxis->ticker().staticCast<QCPAxisTickerFixed>()->setTickStep(tickSeconds(map()));
    m_plot->xAxis->ticker()->setTickOrigin(-viewport().clockS().value_or(0));
    m_plot->yAxis->setRange(m_values.low, m_values.high);
    m_plot->yAxis->ticker()->setTickCount(std::clamp(height() / (3 * fontMetrics().height()), 2, 6));
    m_plot->yAxis->ticker().staticCast<ValueTicker>()->highestLabelled =
        m_values.high - m_values.height() * 1.6 * fontMetrics().height() / height();
    m_plot->replot(QCustomPlot::rpQueuedReplot);
}

void SignalPane::paintFigure(QPainter& painter) {
    QPicture vectors;
    QCPPainter recorder(&vectors);
    recorder.setMode(QCPPainter::pmVectorized);
    recorder.setMode(QCPPainter::pmNonCosmetic);
    m_plot->toPainter(&recorder, width(), height());
    recorder.end();
    painter.drawPicture(0, 0, vectors);
    paint(painter);
}

QString SignalPane::title() const {
    const std::string name = figureMode() ? m_channel.name : m_channel.name.substr(0, m_channel.name.find(", "));
    const std::string unit =
        m_channel.unit.empty() || name.find(m_channel.unit) != std::string::npos ? "" : " (" + m_channel.unit + ")";
    return (m_channel.inverted ? "−" : "") + (parseNumber(name) ? tr("channel ") : "") + qt(name + unit);
}

void SignalPane::paint(QPainter& painter) {
    paintName(painter, QRectF(0, 0, gutter() - 1, fontMetrics().height() + 4), title(), theme::ink(palette(), 0.9));
    if (!m_envelope)
        painter.drawText(rect(), Qt::AlignCenter, m_error.isEmpty() ? tr("Reading…") : m_error);
}

void SignalPane::resizeEvent(QResizeEvent* /*event*/) {
    m_plot->setGeometry(rect());
    refresh();
}

void SignalPane::showEvent(QShowEvent* /*event*/) {
    if (!m_envelope && !m_job.running())
        m_job.start([channel = m_channel](Progress&) { return std::make_shared<const Envelope>(channel); },
                    [this](std::shared_ptr<const Envelope> envelope) {
                        m_envelope = std::move(envelope);
                        refresh();
                    },
                    [this](const std::exception& error) {
                        m_error = qt(error.what());
                        update();
                    });
    refresh();
}

void SignalPane::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        applyPalette();
        refresh();
    }
}

} // namespace plethora
