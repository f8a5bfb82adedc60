#include "widgets/panels/review_panel.h"

#include "core/review/coverage.h"
#include "core/text/text.h"
#include "widgets/panels/labels.h"
#include "widgets/qt_text.h"

#include <QComboBox>
#include <QHeaderView>
#include <QPushButton>
#include <QSpinBox>
#include <QTableView>
#include <QVBoxLayout>

namespace plethora {

ReviewPanel::ReviewPanel(const Document& document, Walk& walk, DoubtModel& doubts)
    : m_document(document), m_walk(walk), m_mode(chooser("errand", tr("What F steps through"))),
      m_sort(panelButton("sort", tr("Sort again"), tr("Drop what is done, and put the worst first again"))),
      m_seed(new QSpinBox), m_summary(plainLabel()), m_list(tableView("stops", tr("Places to judge"))),
      m_rows(new RowModel(
          {tr("Time"), tr("Reason")},
          [&walk](int row, int column) -> RowModel::Cell {
              const Errand::Stop stop = walk.errand().at(row);
              return {column == 0 ? walk.viewport().timeText(stop.span.middle(), 1)
                                  : (stop.open ? "" : "✓ ") + qt(stop.text),
                      !stop.open};
          },
          this)),
      m_coverage(new ElidedLabel) {
    m_mode->addItems({tr("Doubts"), tr("Spot check"), tr("Disputes")});
    m_seed->setObjectName("seed");
    m_seed->setRange(0, 999999);
    m_seed->setPrefix(tr("Seed "));
    m_seed->setAccessibleName(tr("Seed"));
    m_seed->setToolTip(tr("The same seed draws the same windows on any machine"));
    m_summary->setObjectName("summary");
    m_summary->setWordWrap(true);
    m_summary->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_coverage->setObjectName("coverage");
    m_coverage->setToolTip(tr("Return marks the view as checked, and turns the page"));
    m_list->setModel(m_rows);
    m_list->horizontalHeader()->hide();
    m_list->setMinimumHeight(40);
    auto* top = new QHBoxLayout;
    top->addWidget(m_mode, 1);
    top->addWidget(m_sort);
    top->addWidget(m_seed);
    auto* buttons = new QHBoxLayout;
    buttons->setSpacing(2);
    const std::array names{tr("Right"), tr("Fix"), tr("Wrong"), tr("Artifact")};
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
        buttons->addWidget(m_verdicts.at(i) = panelButton("verdict", names.at(i), keyFor(verdicts.at(i))));
        m_verdicts.at(i)->setMinimumWidth(30);
        connect(m_verdicts.at(i), &QPushButton::clicked, &walk, [&walk, i] { walk.judge(verdicts.at(i)); });
    }
    QPushButton* next = panelButton("next", tr("Next (F)"), tr("Go to the next place that is open"));
    next->setMinimumWidth(30);
    buttons->addWidget(next);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 4, 4, 2);
    layout->setSpacing(4);
    layout->addLayout(top);
    layout->addWidget(m_summary);
    layout->addWidget(m_list, 1);
    layout->addLayout(buttons);
    layout->addWidget(m_coverage);

    connect(next, &QPushButton::clicked, &walk, [&walk] { walk.step(1); });
    connect(m_mode, &QComboBox::activated, &walk,
            [&walk](int mode) { walk.setMode(static_cast<Walk::Mode>(mode)); });
    connect(m_sort, &QPushButton::clicked, &doubts, &DoubtModel::sortAgain);
    connect(m_seed, &QSpinBox::valueChanged, &walk, [&walk](int seed) { walk.setSeed(seed); });
    whenEntered(m_seed, this, [this] { emit focusReleased(); });
    whenChosen(m_list, this, [this](const QModelIndex& index) {
        m_walk.goTo(index.row());
        emit focusReleased();
    });
    connect(&walk, &Walk::changed, this, &ReviewPanel::refresh);
}

void ReviewPanel::refresh() {
    const Errand& errand = m_walk.errand();
    const Layer& layer = m_document.active().layer;
    m_rows->setRowCount(errand.size());
    if (!isVisible())
        return;
    m_mode->setCurrentIndex(static_cast<int>(m_walk.mode()));
    m_sort->setVisible(m_walk.mode() == Walk::Mode::Doubts);
    m_seed->setVisible(m_walk.mode() == Walk::Mode::SpotCheck);
    m_seed->setEnabled(layer.spotChecks.empty());
    const QSignalBlocker quiet(m_seed);
    m_seed->setValue(static_cast<int>(m_walk.seed()));
    m_summary->setText(errand.summary());
    setWidths(m_list, {static_cast<int>(m_walk.viewport().timeText(m_walk.viewport().totalLength(), 1).size())});
    m_list->setCurrentIndex(m_rows->index(static_cast<int>(m_walk.row()), 0));

    const bool isAtStop = m_document.spotlight().has_value();
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
        const Errand::Verdict verdict = verdicts.at(i);
        m_verdicts.at(i)->setVisible(!errand.wordsFor(verdict, {.fix = {{0}}}).isEmpty());
        m_verdicts.at(i)->setEnabled(isAtStop && !errand.wordsFor(verdict, errand.at(m_walk.row())).isEmpty());
    }
    const Coverage coverage = coverageOf(layer, m_document.signal(), m_document.recording()->gaps);
    m_coverage->setText(tr("%1 checked; %2 never looked at.")
                            .arg(percentText(coverage.share()), qt(elapsedText(coverage.uncheckedS, 0))));
}

} // namespace plethora
