#include "widgets/panels/matrix_panel.h"

#include "core/detect/registry.h"
#include "core/stats/group.h"
#include "core/study/method_table.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

#include <QComboBox>
#include <QHeaderView>
#include <QTableView>
#include <QVBoxLayout>

namespace plethora {

MatrixPanel::MatrixPanel(const Document& document, AgreementModel& agreement)
    : m_document(document), m_agreement(agreement), m_figure(chooser("figure", tr("The figure in the matrix"))),
      m_group(plainLabel()),
      m_rows(new RowModel({}, [this](int row, int column) { return cellAt(row, column); }, this)) {
    for (const StatisticRow& row : rowsOf(comparisonStatistics()))
        m_figure->addItem(qt(row.title).remove(" (95% CI)"), qt(row.name));
    m_figure->setCurrentIndex(m_figure->findData("f1"));
    m_group->setObjectName("group");
    m_group->setWordWrap(true);
    m_group->setAlignment(Qt::AlignTop);
    m_group->setFixedWidth(fontMetrics().horizontalAdvance("0") * 30);
    QTableView* table = tableView("matrix", tr("Agreement of each pair of layers"));
    table->setModel(m_rows);
    table->setSelectionBehavior(QAbstractItemView::SelectItems);
    table->horizontalHeader()->setDefaultSectionSize(fontMetrics().horizontalAdvance("0") * 11);

    auto* left = new QVBoxLayout;
    left->addWidget(m_figure);
    left->addWidget(m_group, 1);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(4, 4, 4, 0);
    layout->addLayout(left);
    layout->addWidget(table, 1);

    whenChosen(table, &agreement, [this, &agreement](const QModelIndex& index) {
        if (index.column() > 0)
            agreement.choose(m_result.names[index.row()], m_result.names[index.column() - 1]);
    });
    connect(m_figure, &QComboBox::activated, this, [this] { m_rows->setRowCount(m_rows->rowCount()); });
    connect(&document, &Document::appearanceChanged, this, &MatrixPanel::update);
    connect(&agreement, &AgreementModel::changed, this, [this] {
        m_stale = true;
        update();
    });
}

RowModel::Cell MatrixPanel::cellAt(int row, int column) const {
    if (column == 0)
        return {qt(m_result.names[row])};
    const auto pair = m_result.pairs.find({row, column - 1});
    if (pair == m_result.pairs.end())
        return {"–", true};
    return {qt(textOf(pair->second, m_figure->currentData().toString().toStdString()))};
}

MatrixPanel::Result MatrixPanel::compute(const std::vector<Layer>& layers, const OpenRecording& recording,
                                         const CompareOptions& options, Progress& progress) {
    Result result;
    std::vector<Layer> raters;
    for (int i = 0; i < std::ssize(layers); ++i) {
        result.names.push_back(layers[i].name);
        if (layers[i].source.kind != SourceKind::Algorithm && layers[i].candidates.empty())
            raters.push_back(layers[i]);
        const CompareOptions own = optionsAgainst(layers[i], recording, options);
        for (int j = 0; j < std::ssize(layers); ++j) {
            progress.throwIfCancelled();
            if (i != j && areComparable(layers[i], layers[j], recording, own))
                result.pairs[{i, j}] =
                    Comparison(layers[i], layers[j], recording.signal(), recording.gaps, own).statistics().values;
        }
    }
    result.group = std::string("For each ") + proseName(options.point) +
                   ", among the layers in the lanes. A column is the test.\n\n";
    if (raters.size() < 3) {
        result.group += "With three raters or more, their agreement as a group stands here.";
        return result;
    }
    result.group += "The " + std::to_string(raters.size()) + " raters and files as a group";
    for (const StatisticRow& row : rowsOf(groupStatistics(raters, recording.signal(), recording.gaps, options)))
        result.group += "\n" + row.title + ": " + row.text;
    return result;
}

void MatrixPanel::update() {
    if (!isVisible())
        return;
    std::vector<const Layer*> wanted;
    std::vector<std::string> names;
    for (const LayerEntry& entry : m_document.entries()) {
        if (entry.ready() && entry.givesBeats() && (entry.shown.inLane || &entry == &m_document.active())) {
            wanted.push_back(&entry.layer());
            names.push_back(entry.layer().name);
        }
    }
    if (std::exchange(m_wanted, names) == names && !m_stale)
        return;
    m_stale = false;
    std::vector<Layer> layers(wanted.size());
    std::ranges::transform(wanted, layers.begin(), [](const Layer* layer) { return *layer; });
    m_job.start([layers = std::move(layers), recording = m_document.recording(), options = m_agreement.options()](
                    Progress& progress) { return compute(layers, *recording, options, progress); },
                [this](Result result) {
                    QStringList heads{tr("Reference ↓")};
                    for (const std::string& name : result.names)
                        heads << qt(name);
                    m_rows->setHeads(heads);
                    m_result = std::move(result);
                    m_rows->setRowCount(std::ssize(m_result.names));
                    m_group->setText(qt(m_result.group));
                },
                [this](const std::exception& error) { m_group->setText(qt(error.what())); });
}

} // namespace plethora
