#include "widgets/timeline/rate_pane.h"

#include "core/signal/descriptive.h"
#include "widgets/base/qt_text.h"
#include "widgets/base/theme.h"
#include "widgets/base/typed_text.h"
#include "widgets/timeline/curves.h"
#include "widgets/timeline/figure.h"

#include <QPainter>

namespace plethora {

RatePane::RatePane(Viewport& viewport, const Document& document, const RateModel& rates)
    : TimePane(viewport), m_rates(rates) {
    setAccessibleName(tr("Rate by each method"));
    setMinimumHeight(56);
    connect(&rates, &RateModel::changed, this, qOverload<>(&QWidget::update));
    connect(&document, &Document::appearanceChanged, this, qOverload<>(&QWidget::update));
}

QStringList RatePane::readings() const {
    QStringList texts;
    const Index second = std::llround(static_cast<double>(viewport().cursor()) / viewport().rateHz());
    for (const auto& [entry, bpm] : m_rates.shown()) {
        const double value = bpm[std::min(second, std::ssize(bpm) - 1)];
        // Figure spaces keep the legend still while the cursor moves.
        texts << typedText(entry->layer().name) + " " +
                     (std::isnan(value) ? "‒" : QString::number(value, 'f', 0)).leftJustified(3, QChar(0x2007));
    }
    return texts;
}

void RatePane::paint(QPainter& painter) {
    painter.fillRect(0, 0, width(), 1, theme::ink(palette(), 0.25));
    PlotMap plot = map();
    const std::vector<RateModel::Series> series = m_rates.shown();
    const QStringList texts = readings();
    std::vector<LegendEntry> legend;
    std::vector<std::vector<QPointF>> lines;
    Range range;
    for (const auto& [entry, bpm] : series) {
        legend.push_back(
            {figureMode() ? typedText(entry->layer().name) : texts.at(std::ssize(legend)),
             entry->readsEcg() ? theme::ink(palette(), 0.35) : theme::layerColour(entry->colour, palette())});
        std::vector<double> values;
        for (const QPointF point : lines.emplace_back(ratePoints(bpm, plot, viewport().rateHz(), std::identity())))
            if (!std::isnan(point.y()))
                values.push_back(point.y());
        range.add(Range{quantile(values, 0.01), quantile(values, 0.99)});
    }
    paintName(painter, QRectF(0, 1, 0, fontMetrics().height()), tr("bpm"), theme::ink(palette(), 0.9));
    plot.area.setTop(paintLegend(&painter, plot.area, legend, *this));
    if (range.empty())
        return;
    const double margin = std::max(range.height() * 0.15, 5 - range.height() / 2);
    plot.values = {range.low - margin, range.high + margin};
    paintValueAxis(painter, plot, palette());
    painter.setClipRect(plot.area);
    // With a point in every column, smoothing the line shows nothing more, and takes several times as long.
    painter.setRenderHint(QPainter::Antialiasing, plot.pixelsPerSample() * viewport().rateHz() > 1);
    for (const bool ecg : {true, false}) { // the reference lies behind, as a broad band
        for (std::size_t i = 0; i < series.size(); ++i) {
            if (series[i].entry->readsEcg() != ecg)
                continue;
            for (QPointF& point : lines[i])
                point.setY(plot.freeY(point.y()));
            painter.setPen(QPen(legend[i].colour, ecg ? 4 : 1, Qt::SolidLine, Qt::RoundCap));
            paintBrokenLine(painter, lines[i]);
        }
    }
}

} // namespace plethora
