#include "widgets/panels/method_table_view.h"

#include "core/text/text.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

#include <QHeaderView>
#include <QTableView>
#include <QVBoxLayout>

namespace plethora {

MethodTableView::MethodTableView() : m_table(tableView("methods", tr("Every method against the reference"))) {
    QStringList heads{tr("Method")};
    for (const Statistic& figure : methodFigures())
        heads << qt(figure.title) + (figure.name.find("rmse") != std::string::npos  ? tr("\nRMS")
                                     : figure.name.find("mae") != std::string::npos ? tr("\nMAE")
                                                                                    : "");
    const auto cell = [this](int row, int column) -> RowModel::Cell {
        if (column == 0)
            return {qt(m_rows[row].layer) + (m_rows[row].isChanged ? tr(" (changed)") : "")};
        const Statistic& figure = m_rows[row].values[column - 1];
        return {!figure.value                  ? "–"
                : figure.unit == Unit::Seconds ? qt(fixedText(*figure.value, 3) + " s")
                                               : qt(statisticText(figure.value, figure.unit)),
                !figure.value};
    };
    m_table->setModel(m_model = new RowModel(heads, cell, this));
    m_table->setToolTip(tr("Onset to Diastolic are RMS errors of timing; Rate to pNN50 are mean absolute errors."));
    QHeaderView* header = m_table->horizontalHeader();
    header->setSectionResizeMode(QHeaderView::ResizeToContents);
    header->setSectionsClickable(true);
    header->setSortIndicatorShown(true);
    header->setSortIndicator(1, Qt::AscendingOrder);
    connect(header, &QHeaderView::sortIndicatorChanged, this, &MethodTableView::sort);
    whenChosen(m_table, this, [this](const QModelIndex& index) {
        const MethodRow row = m_rows[index.row()];
        m_chosen = row.layer;
        emit chosen(row.layer, index.column() == 0 ? "" : row.values[index.column() - 1].name);
    });
    (new QVBoxLayout(this))->setContentsMargins({});
    layout()->addWidget(m_table);
}

void MethodTableView::setRows(std::vector<MethodRow> rows) {
    m_rows = std::move(rows);
    sort(); // first, since it gives the model the new number of rows
    for (int figure = 0; figure < std::ssize(methodFigures()); ++figure)
        m_table->setColumnHidden(figure + 1,
                                 !m_rows.empty() && std::ranges::none_of(m_rows, [&](const MethodRow& row) {
                                     return row.values[figure].value.has_value();
                                 }));
}

void MethodTableView::sort() {
    const int column = m_table->horizontalHeader()->sortIndicatorSection();
    const bool isReversed = m_table->horizontalHeader()->sortIndicatorOrder() == Qt::DescendingOrder;
    std::ranges::stable_sort(m_rows, [&](const MethodRow& a, const MethodRow& b) {
        if (column == 0)
            return isReversed ? a.layer > b.layer : a.layer < b.layer;
        const std::optional<double> first = a.values[column - 1].value;
        const std::optional<double> second = b.values[column - 1].value;
        const bool highFirst = (a.values[column - 1].name == "f1") != isReversed;
        return first && (!second || (highFirst ? *first > *second : *first < *second));
    });
    m_model->setRowCount(std::ssize(m_rows));
    const auto row = static_cast<int>(std::ranges::find(m_rows, m_chosen, &MethodRow::layer) - m_rows.begin());
    if (row != m_table->currentIndex().row() && !m_chosen.empty())
        m_table->setCurrentIndex(m_model->index(row, std::max(0, m_table->currentIndex().column())));
}

} // namespace plethora
