#include "widgets/panels/statistics_panel.h"

#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QHeaderView>
#include <QTableView>
#include <QVBoxLayout>

namespace plethora {

StatisticsPanel::StatisticsPanel(const Document& document, AgreementModel& agreement, Navigator& navigator)
    : m_document(document), m_agreement(agreement), m_title(new ElidedLabel),
      m_caveat(plainLabel(tr("Timing here is that of the pulses, not of the marks."))),
      m_rows(new RowModel(
          {tr("Statistic"), tr("Value")},
          [this](int row, int column) -> RowModel::Cell {
              const StatisticRow& figure = m_figures[row];
              return {qt(column == 0 ? figure.title : figure.text), figure.text == "undefined"};
          },
          this)) {
    QTableView* table = tableView("figures", tr("Agreement figures"));
    table->setModel(m_rows);
    table->horizontalHeader()->hide();
    table->setFixedWidth(fontMetrics().horizontalAdvance("0") * 52);
    table->setMinimumHeight(60);
    setWidths(table, {23});
    whenChosen(table, &navigator, [this, &navigator](const QModelIndex& index) {
        const std::string& name = m_figures[index.row()].name;
        if (name == "tp")
            navigator.stepMatch();
        else if (name == "fp" || name == "ppv")
            navigator.stepDispute(1, Navigator::Dispute::FalsePositive);
        else if (name == "fn" || name == "sensitivity")
            navigator.stepDispute(1, Navigator::Dispute::FalseNegative);
        else if (name == "f1")
            navigator.stepDispute(1);
    });

    QComboBox* plots = chooser("plots", tr("The plots that are shown"));
    plots->addItems({tr("Timing plots"), tr("Tolerance, rate")});
    plots->setMinimumWidth(fontMetrics().horizontalAdvance("0") * 17);
    const auto showPlots = [this](int pair) {
        for (std::size_t i = 0; i < chartKinds.size(); ++i)
            m_charts.at(i)->setVisible(
                (chartKinds.at(i) == ChartKind::Timing || chartKinds.at(i) == ChartKind::Histogram) == (pair == 0));
    };
    connect(plots, &QComboBox::activated, this, showPlots);
    auto* head = new QHBoxLayout;
    head->addWidget(m_title, 1);
    head->addWidget(plots);
    auto* left = new QVBoxLayout;
    left->setSpacing(2);
    left->addLayout(head);
    left->addLayout(buildOptions());
    left->addWidget(m_caveat);
    left->addWidget(table);
    m_caveat->setToolTip(tipText(ecgTimingCaveat));
    m_caveat->hide();
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(4, 2, 2, 0);
    layout->setSpacing(2);
    layout->addLayout(left);
    for (std::size_t i = 0; i < chartKinds.size(); ++i) {
        ChartView* view = m_charts.at(i) = new ChartView;
        view->setObjectName(nameOf(chartKinds.at(i)));
        view->setToolTip(tr("Click a point to go to its beats"));
        connect(view, &ChartView::chosen, &navigator, [view, &navigator](const std::vector<Index>& places) {
            navigator.stepThrough(places, qt(view->chart().title));
        });
        layout->addWidget(view, 1);
    }
    showPlots(0);
    connect(&agreement, &AgreementModel::changed, this, &StatisticsPanel::update);
}

QLayout* StatisticsPanel::buildOptions() {
    QComboBox* preset = chooser("preset", tr("A published way of scoring"));
    preset->addItems({tr("Largest matching"), tr("As bxb"), tr("Against the ECG")});
    auto* checked = new QCheckBox(tr("Checked time only"));
    checked->setObjectName("checked only");
    checked->setToolTip(tr("Leave out the time that a rater has not checked"));
    checked->setFocusPolicy(Qt::TabFocus);
    connect(preset, &QComboBox::activated, this, [this](int index) {
        CompareOptions options = m_agreement.options();
        options.preset = static_cast<Preset>(index);
        options.toleranceMs = options.preset == Preset::None ? options.toleranceMs : CompareOptions().toleranceMs;
        if (const auto ecg = std::ranges::find_if(m_document.entries(), &LayerEntry::readsEcg);
            options.preset == Preset::Ecg && ecg != m_document.entries().end())
            m_agreement.choose(ecg->layer().name, m_document.active().layer().name);
        m_agreement.setOptions(options);
    });
    connect(checked, &QCheckBox::clicked, this, [this](bool only) {
        CompareOptions options = m_agreement.options();
        options.checkedOnly = only;
        m_agreement.setOptions(options);
    });
    auto* row = new QHBoxLayout;
    row->addWidget(preset, 1);
    row->addWidget(checked);
    return row;
}

void StatisticsPanel::update() {
    const Agreement* pair = m_agreement.chosenPair();
    m_job.cancel();
    if (!isVisible() || (pair && m_agreement.busy()))
        return;
    m_caveat->setVisible(pair && pair->options.preset == Preset::Ecg);
    if (!pair) {
        m_title->setText(tr("Choose two layers with beats in the Agreement panel."));
        show({});
        return;
    }
    m_job.start(
        [reference = m_document.find(pair->reference)->layer(), test = m_document.find(pair->test)->layer(),
         recording = m_document.recording(), options = pair->options](Progress& progress) {
            const Comparison comparison(reference, test, recording->signal(), recording->gaps, options);
            Result result{rowsOf(comparison.statistics().values)};
            for (const ChartKind kind : chartKinds) {
                progress.throwIfCancelled();
                result.charts.push_back(chartOf(comparison, kind));
            }
            return result;
        },
        [this,
         title = tr("%1 against %2: %3").arg(qt(pair->test), qt(pair->reference), proseName(pair->options.point))](
            Result result) {
            m_title->setText(title);
            show(std::move(result));
        },
        [this](const std::exception& error) {
            m_title->setText(qt(error.what()));
            show({});
        });
}

void StatisticsPanel::show(Result result) {
    m_figures = std::move(result.rows);
    m_rows->setRowCount(std::ssize(m_figures));
    result.charts.resize(m_charts.size());
    for (std::size_t i = 0; i < m_charts.size(); ++i)
        m_charts.at(i)->setChart(std::move(result.charts[i]));
}

} // namespace plethora
