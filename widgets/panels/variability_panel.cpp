#include "widgets/panels/variability_panel.h"

#include "core/study/method_table.h"
#include "core/text/text.h"
#include "widgets/base/qt_text.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QTableView>

namespace plethora {

VariabilityPanel::VariabilityPanel(const Document& document, const AgreementModel& agreement, Navigator& navigator)
    : m_document(document), m_agreement(agreement), m_title(new ElidedLabel), m_chart(new ChartView) {
    QStringList heads{tr("From"), tr("Intervals")};
    for (const Statistic& figure : variabilityFigures())
        heads << qt(figure.title);
    QTableView* table = tableView("variability", tr("Variability in each five minutes"));
    table->setModel(m_rows = new RowModel(heads, std::bind_front(&VariabilityPanel::cellAt, this), this));
    table->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    m_chart->setObjectName("poincare");
    m_chart->setToolTip(tr("Click a point, or draw around some, to go to their beats. Click again for the next."));
    auto* left = new QVBoxLayout;
    left->addWidget(m_title);
    left->addWidget(table);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(4, 2, 2, 0);
    layout->addLayout(left, 2);
    layout->addWidget(m_chart, 1);
    whenChosen(table, &navigator, [this, &navigator](const QModelIndex& index) {
        navigator.showPlace(m_result.own[index.row()].span.begin);
    });
    connect(m_chart, &ChartView::chosen, &navigator, [this, &navigator](const std::vector<Index>& places) {
        navigator.stepThrough(places, qt(m_chart->chart().title));
    });
    connect(&agreement, &AgreementModel::changed, this, &VariabilityPanel::compute);
}

RowModel::Cell VariabilityPanel::cellAt(int row, int column) const {
    const VariabilityWindow& own = m_result.own[row];
    if (column < 2)
        return {column == 0 ? qt(elapsedText(m_document.signal().seconds(own.span.begin), 0))
                            : QString::number(own.intervals)};
    const auto textOf = [column](const VariabilityWindow& window) {
        const std::optional<double> value = window.values.at(column - 2);
        return value ? qt(statisticText(value, variabilityFigures()[column - 2].unit)) : "–";
    };
    return {textOf(own) +
            (m_result.expected.empty() ? "" : " (" + textOf(m_result.expected[row]).remove(" ms") + ")")};
}

void VariabilityPanel::compute() {
    const LayerEntry* test = m_document.find(m_agreement.test());
    if (!isVisible() || !test)
        return;
    const LayerEntry* base = m_document.find(m_agreement.reference());
    const std::optional<Layer> reference = base && base->ready() ? std::optional(base->layer()) : std::nullopt;
    const QString title =
        tr("%1, over kept time").arg(qt(test->layer().name)) +
        (reference ? tr("; in brackets, %1").arg(qt(reference->name)) : tr("; there is no reference"));
    m_job.start(
        [layer = test->layer(), reference, layers = m_document.readyLayers(),
         recording = m_document.recording()](Progress&) {
            const Channel& signal = recording->signal();
            const SpanSet leftOut = timeNotKept(reference ? &*reference : nullptr, layers, *recording);
            return Result{keptVariability(layer, layers, *recording, leftOut),
                          reference ? keptVariability(*reference, layers, *recording, leftOut)
                                    : std::vector<VariabilityWindow>(),
                          poincareChart(layer, signal, leftOut)};
        },
        [this, title](Result result) {
            m_title->setText(title);
            m_chart->setChart(std::move(result.poincare));
            m_result = std::move(result);
            m_rows->setRowCount(std::ssize(m_result.own));
        },
        [this](const std::exception& error) { m_title->setText(qt(error.what())); });
}

} // namespace plethora
