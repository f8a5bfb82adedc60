#include "widgets/panels/history_panel.h"

#include "core/review/history.h"
#include "core/review/wording.h"
#include "core/text/text.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

#include <QDateTime>
#include <QLineEdit>
#include <QPushButton>
#include <QTableView>
#include <QVBoxLayout>

namespace plethora {

HistoryPanel::HistoryPanel(const Document& document, Editor& editor, Navigator& navigator)
    : m_document(document), m_viewport(navigator.viewport()), m_filter(new QLineEdit),
      m_table(tableView("history", tr("Every edit"))),
      m_rows(new RowModel(
          {"#", tr("When"), tr("Who"), tr("Layer"), tr("At"), tr("Edit"), tr("Before"), tr("After")},
          [this](int row, int column) { return RowModel::Cell{cellsOf(entryAt(row)).at(column)}; }, this)) {
    m_filter->setObjectName("filter");
    m_filter->setAccessibleName(tr("Filter"));
    m_filter->setPlaceholderText(tr("Each edit is listed here. Filter by any words: a name, a date, \"notch\""));
    m_filter->setClearButtonEnabled(true);
    m_table->setModel(m_rows);
    setWidths(m_table, {3, 17, 8, 10, 10, 18, 19});
    QPushButton* revert =
        panelButton("revert", tr("Revert this edit"),
                    tr("Take back the chosen edit alone. Later ones stand, and this is a new entry."));
    revert->setEnabled(false);

    auto* top = new QHBoxLayout;
    top->addWidget(m_filter, 1);
    top->addWidget(revert);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 4, 4, 0);
    layout->addLayout(top);
    layout->addWidget(m_table);

    connect(m_table->selectionModel(), &QItemSelectionModel::selectionChanged, revert,
            [this, revert] { revert->setEnabled(m_table->selectionModel()->hasSelection()); });
    connect(revert, &QPushButton::clicked, &editor, [this, &editor] {
        editor.revert(entryAt(m_table->selectionModel()->selectedRows().constFirst().row()).number);
    });
    whenChosen(m_table, &navigator, [this, &navigator](const QModelIndex& index) {
        if (const Span extent = entryAt(index.row()).change.extent(); !extent.empty())
            navigator.showPlace(extent.begin);
    });
    connect(m_filter, &QLineEdit::textChanged, this, &HistoryPanel::startOver);
    connect(&document, &Document::listChanged, this, &HistoryPanel::startOver);
    connect(&document, &Document::logGrew, this, &HistoryPanel::catchUp);
}

QStringList HistoryPanel::cellsOf(const LogEntry& entry) const {
    const Span extent = entry.change.extent();
    const auto [before, after] = describe(entry.change);
    const bool isUndoing = entry.action == LogAction::Undo || entry.action == LogAction::Redo;
    return {
        QString::number(entry.number),
        QDateTime::fromString(qt(entry.timeUtc), Qt::ISODateWithMs).toLocalTime().toString("yyyy-MM-dd HH:mm:ss"),
        qt(entry.rater),
        qt(entry.layer),
        extent.empty() ? "" : m_viewport.timeText(extent.begin, 2),
        (isUndoing ? QString(nameOf(entry.action)) + ": " : "") + qt(editText(entry.change.edit)),
        qt(before),
        qt(after)};
}

void HistoryPanel::startOver() {
    m_rows->setRowCount(0);
    m_listed.clear();
    m_seen = 0;
    catchUp();
}

void HistoryPanel::catchUp() {
    const Log& log = m_document.review().log();
    if (!isVisible() || m_seen == log.size())
        return;
    const QStringList words = m_filter->text().split(' ', Qt::SkipEmptyParts);
    for (; m_seen < log.size(); ++m_seen) {
        const QString text = words.isEmpty() ? QString() : cellsOf(*log[m_seen]).join(' ');
        if (m_document.find(log[m_seen]->layer) && std::ranges::all_of(words, [&](const QString& word) {
                return text.contains(word, Qt::CaseInsensitive);
            }))
            m_listed.push_back(log[m_seen]);
    }
    m_table->clearSelection(); // the rows have moved down
    m_rows->setRowCount(std::ssize(m_listed));
}

} // namespace plethora
