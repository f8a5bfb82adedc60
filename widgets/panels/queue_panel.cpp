#include "widgets/panels/queue_panel.h"

#include "core/review/coverage.h"
#include "core/review/wording.h"
#include "core/text/text.h"
#include "widgets/base/controls.h"
#include "widgets/base/qt_text.h"

#include <QComboBox>
#include <QHeaderView>
#include <QPushButton>
#include <QSpinBox>
#include <QTableView>
#include <QVBoxLayout>

namespace plethora {

QueuePanel::QueuePanel(const Document& document, ReviewController& controller, DoubtModel& doubts,
                       SpotCheckModel& spots)
    : m_document(document), m_spots(spots), m_controller(controller),
      m_mode(chooser("task", tr("What F steps through"))),
      m_sort(panelButton("sort", tr("Sort again"), tr("Drop what is done, and put the worst first again"))),
      m_reason(chooser("reason", tr("Show only the doubts of one reason, here and in the gallery"))),
      m_seed(new QSpinBox), m_summary(plainLabel()), m_list(tableView("stops", tr("Places to judge"))),
      m_rows(new RowModel(
          {tr("Time"), tr("Reason")},
          [&controller](int row, int column) -> RowModel::Cell {
              const ReviewTask::Item item = controller.task().at(row);
              return {column == 0 ? controller.viewport().timeText(item.span.middle(), 1)
                                  : (item.open ? "" : "✓ ") + qt(item.text),
                      !item.open};
          },
          this)),
      m_coverage(new ElidedLabel) {
    m_mode->addItems({tr("Doubts"), tr("Spot check"), tr("Disputes")});
    m_reason->addItem(tr("Every reason"));
    for (std::size_t kind = 0; kind < EnumNames<ReasonKind>::values.size(); ++kind)
        m_reason->addItem(qt(reasonText(static_cast<ReasonKind>(kind))));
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
    top->addWidget(m_reason, 1);
    top->addWidget(m_sort);
    top->addWidget(m_seed);
    auto* buttons = new QHBoxLayout;
    buttons->setSpacing(2);
    const std::array names{tr("Right"), tr("Fix"), tr("Wrong"), tr("Artifact")};
    const std::array tips{tr("The marks are right here"), tr("Make the change that is proposed"),
                          tr("This window of the spot check has an error"), tr("Set this time aside")};
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
        buttons->addWidget(
            m_verdicts.at(i) = panelButton(
                "verdict", names.at(i),
                tr("%1 (%2). Greyed where it does not apply to the row").arg(tips.at(i), keyFor(verdicts.at(i)))));
        m_verdicts.at(i)->setMinimumWidth(30);
        connect(m_verdicts.at(i), &QPushButton::clicked, &controller,
                [&controller, i] { controller.judge(verdicts.at(i)); });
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

    connect(next, &QPushButton::clicked, &controller, [&controller] { controller.step(1); });
    connect(m_mode, &QComboBox::activated, &controller,
            [&controller](int mode) { controller.setMode(static_cast<ReviewController::Mode>(mode)); });
    connect(m_sort, &QPushButton::clicked, &doubts, &DoubtModel::sortAgain);
    connect(m_seed, &QSpinBox::valueChanged, &spots, [&spots](int seed) { spots.setSeed(seed); });
    connect(m_reason, &QComboBox::activated, &doubts, [&doubts](int row) {
        doubts.setFilter(row > 0 ? std::optional(static_cast<ReasonKind>(row - 1)) : std::nullopt);
    });
    whenEntered(m_seed, this, [this] { emit focusReleased(); });
    whenChosen(m_list, this, [this](const QModelIndex& index) {
        m_controller.goTo(index.row());
        emit focusReleased();
    });
    connect(&controller, &ReviewController::changed, this, &QueuePanel::refresh);
}

void QueuePanel::refresh() {
    const ReviewTask& task = m_controller.task();
    const Layer& layer = m_document.active().layer();
    m_rows->setRowCount(task.size());
    if (!isVisible())
        return;
    m_mode->setCurrentIndex(static_cast<int>(m_controller.mode()));
    m_sort->setVisible(m_controller.mode() == ReviewController::Mode::Doubts);
    m_reason->setVisible(m_controller.mode() == ReviewController::Mode::Doubts);
    m_seed->setVisible(m_controller.mode() == ReviewController::Mode::SpotCheck);
    m_seed->setEnabled(layer.spotChecks.empty());
    const QSignalBlocker quiet(m_seed);
    m_seed->setValue(static_cast<int>(m_spots.seed()));
    m_summary->setText(task.summary());
    setWidths(m_list, {static_cast<int>(
                          m_controller.viewport().timeText(m_controller.viewport().totalLength(), 1).size())});
    m_list->setCurrentIndex(m_rows->index(static_cast<int>(m_controller.row()), 0));

    const bool isAtItem = m_controller.isAtRow();
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
        const ReviewTask::Verdict verdict = verdicts.at(i);
        m_verdicts.at(i)->setVisible(!task.wordsFor(verdict, {.fix = {{0}}}).isEmpty());
        m_verdicts.at(i)->setEnabled(isAtItem && !task.wordsFor(verdict, task.at(m_controller.row())).isEmpty());
    }
    const Channel& signal = m_document.signal();
    const Index rest =
        uncheckedRest(layer, signal.whole(), m_document.recording()->gaps, m_document.points()).totalLength();
    m_coverage->setText(tr("Kept and not checked: %1.").arg(qt(durationText(signal.seconds(rest)))));
}

} // namespace plethora
