#include "widgets/dialogs/refit_dialog.h"

#include "core/signal/envelope.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"
#include "widgets/base/theme.h"

#include <qcustomplot.h>

#include <QComboBox>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

namespace plethora {
namespace {

QCustomPlot* makePlot(const QString& x, const QString& y, const QPalette& palette) {
    auto* plot = new QCustomPlot;
    plot->setMinimumSize(240, 150);
    plot->setFocusPolicy(Qt::NoFocus);
    plot->setBackground(palette.base());
    plot->xAxis->setLabel(x);
    plot->yAxis->setLabel(y);
    for (QCPAxis* axis : {plot->xAxis, plot->yAxis}) {
        axis->setBasePen(QPen(theme::ink(palette, 0.4)));
        axis->setTickPen(QPen(theme::ink(palette, 0.4)));
        axis->setSubTicks(false);
        axis->setTickLabelColor(theme::ink(palette, 0.7));
        axis->setLabelColor(theme::ink(palette, 0.9));
        axis->grid()->setPen(QPen(theme::ink(palette, 0.07)));
    }
    return plot;
}

void addCurve(QCustomPlot& plot, const PointModel& model, Range cycles, double sigmas, const QPen& pen) {
    QCPGraph* graph = plot.addGraph();
    graph->setPen(pen);
    for (int i = 0; i <= 60; ++i) {
        const double cycleS = cycles.low + cycles.height() * i / 60;
        graph->addData(1000 * cycleS, 1000 * (model.delayS(cycleS) + sigmas * model.sigmaS));
    }
}

void fitAxes(QCustomPlot& plot) {
    plot.rescaleAxes();
    plot.xAxis->scaleRange(1.1);
    plot.yAxis->scaleRange(1.1);
}

void drawScatter(QCustomPlot& plot, const std::vector<Observation>& observations, const PointModel& paper,
                 const PointModel& fitted) {
    plot.clearGraphs();
    QCPGraph* points = plot.addGraph();
    points->setLineStyle(QCPGraph::lsNone);
    points->setScatterStyle(
        {QCPScatterStyle::ssDisc, theme::withAlpha(theme::layerColour(2, plot.palette()), 0.45), 3});
    Range cycles;
    for (std::size_t i = 0; i < observations.size(); ++i) {
        cycles.add(observations[i].cycleS);
        if (i % (observations.size() / 4000 + 1) == 0)
            points->addData(1000 * observations[i].cycleS, 1000 * observations[i].delayS);
    }
    const ContourModel published;
    const Range shared{std::max(cycles.low, published.shortestS), std::min(cycles.high, published.longestS)};
    addCurve(plot, paper, shared.empty() ? Range{published.shortestS, published.longestS} : shared, 0,
             QPen(theme::ink(plot.palette(), 0.7), 1.5, Qt::DashLine));
    if (observations.size() >= fewestObservations)
        for (const double sigmas : {-2, 0, 2})
            addCurve(plot, fitted, cycles, sigmas,
                     QPen(theme::layerColour(0, plot.palette()), sigmas == 0 ? 2 : 1,
                          sigmas == 0 ? Qt::SolidLine : Qt::DotLine));
    fitAxes(plot);
    plot.replot();
}

void drawHistogram(QCustomPlot& plot, const std::vector<Observation>& observations) {
    constexpr double binMs = 10;
    std::map<double, double> counts;
    for (const Observation& observation : observations)
        ++counts[binMs * std::round(1000 * observation.delayS / binMs)];
    plot.clearPlottables();
    auto* bars = new QCPBars(plot.xAxis, plot.yAxis);
    bars->setWidth(0.9 * binMs);
    bars->setPen(Qt::NoPen);
    bars->setBrush(theme::layerColour(2, plot.palette()));
    for (const auto& [delayMs, count] : counts)
        bars->addData(delayMs, count);
    fitAxes(plot);
    plot.yAxis->setRangeLower(0);
    plot.replot();
}

} // namespace

RefitDialog::RefitDialog(const Document& document, AnalysisRunner& runner, const std::string& target,
                         QWidget* parent)
    : QDialog(parent), m_document(document), m_layer(new QComboBox), m_order(new QSpinBox) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Refit %1").arg(qt(target)));
    for (const LayerEntry& entry : document.entries())
        if (entry.ready() && entry.givesBeats() && !entry.readsEcg() && entry.layer().name != target)
            m_layer->addItem(qt(entry.layer().name));
    m_layer->setCurrentText(qt(document.ownLayer() ? document.ownLayer()->name : document.active().layer().name));
    m_order->setRange(1, 3);
    m_order->setValue(3);

    auto* top = new QHBoxLayout;
    for (const auto& [text, field] :
         {std::pair<QString, QWidget*>{tr("Fit to the points of"), m_layer}, {tr("with order"), m_order}}) {
        top->addWidget(plainLabel(text));
        top->addWidget(field);
        field->setAccessibleName(text);
    }
    top->addWidget(plainLabel(tr("Solid: the fit. Dotted: 2σ from it. Dashed: the paper's model."), Qt::AlignRight),
                   1);
    auto* grid = new QGridLayout;
    for (int k = 0; k < std::ssize(m_columns); ++k) {
        const Column column = m_columns.at(k) = {plainLabel({}, Qt::AlignHCenter),
                                                 makePlot(tr("cycle (ms)"), tr("after the onset (ms)"), palette()),
                                                 makePlot(tr("after the onset (ms)"), tr("beats"), palette())};
        grid->addWidget(column.title, 0, k);
        grid->addWidget(column.scatter, 1, k);
        grid->addWidget(column.histogram, 2, k);
        grid->setColumnStretch(k, 1);
    }
    grid->setRowStretch(1, 3);
    grid->setRowStretch(2, 2);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_use = buttons->addButton(tr("Use this fit"), QDialogButtonBox::AcceptRole);
    m_use->setObjectName("use");
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(top);
    layout->addLayout(grid, 1);
    layout->addWidget(buttons);
    resize(1060, 600);

    connect(m_layer, &QComboBox::activated, this, &RefitDialog::observe);
    connect(m_order, &QSpinBox::valueChanged, this, &RefitDialog::refit);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, &runner, [this, &runner, target] {
        Parameters changes = parametersOf(m_model);
        changes["order"] = m_order->value();
        changes.merge(Parameters(runner.runOf(target)->changes));
        runner.setChanges(target, changes);
        // The fit is from that layer's onsets, and another's may lie further from them than the windows are wide.
        runner.setCycles(target, m_layer->currentText().toStdString());
    });
    observe();
}

void RefitDialog::observe() {
    m_use->setEnabled(false);
    if (const LayerEntry* entry = m_document.find(m_layer->currentText().toStdString()))
        m_job.start([layer = entry->layer(),
                     signal = m_document.signal()](Progress&) { return observationsOf(layer, signal); },
                    [this](Observations observations) {
                        m_observations = std::move(observations);
                        refit();
                    },
                    [this](const std::exception& error) { m_columns.front().title->setText(qt(error.what())); });
}

void RefitDialog::refit() {
    m_model = fitModel(m_observations, m_order->value());
    const ContourModel paper = publishedModel(m_order->value());
    bool any = false;
    for (std::size_t k = 0; k < m_columns.size(); ++k) {
        const std::vector<Observation>& observations = m_observations.at(k);
        const bool enough = observations.size() >= fewestObservations;
        any = any || enough;
        const QString head = tr("%1: %2 points, ").arg(proseName(modelledKinds.at(k))).arg(observations.size());
        m_columns.at(k).title->setText(
            head +
            (enough ? tr("σ %1 ms").arg(1000 * m_model.points.at(k).sigmaS, 0, 'f', 1) : tr("too few to fit")));
        drawScatter(*m_columns.at(k).scatter, observations, paper.points.at(k), m_model.points.at(k));
        drawHistogram(*m_columns.at(k).histogram, observations);
    }
    m_use->setEnabled(any);
    m_use->setDefault(any);
}

} // namespace plethora
