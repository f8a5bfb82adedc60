#include "widgets/workbench.h"

#include "widgets/actions/actions.h"
#include "widgets/base/qt_text.h"
#include "widgets/dialogs/refit_dialog.h"
#include "widgets/dialogs/sweep_dialog.h"
#include "widgets/gallery/gallery_view.h"
#include "widgets/panels/agreement_panel.h"
#include "widgets/panels/archetype_panel.h"
#include "widgets/panels/beats_panel.h"
#include "widgets/panels/candidates_strip.h"
#include "widgets/panels/history_panel.h"
#include "widgets/panels/layers_panel.h"
#include "widgets/panels/matrix_panel.h"
#include "widgets/panels/method_panel.h"
#include "widgets/panels/methods_panel.h"
#include "widgets/panels/queue_panel.h"
#include "widgets/panels/review_panel.h"
#include "widgets/panels/scalogram_panel.h"
#include "widgets/panels/statistics_panel.h"
#include "widgets/panels/variability_panel.h"

#include <QDockWidget>
#include <QMenu>
#include <QStackedLayout>
#include <QTabBar>
#include <QVBoxLayout>

namespace plethora {

Workbench::Workbench(std::unique_ptr<Document> document, const std::shared_ptr<const Envelope>& envelope,
                     const std::vector<Algorithm>& algorithms)
    : m_document(std::move(document)), m_viewport(m_document->signal().length(), m_document->signal().rateHz),
      m_runner(*m_document, m_viewport, algorithms), m_agreement(*m_document), m_rates(*m_document),
      m_archetypes(*m_document, m_viewport), m_doubts(*m_document), m_spots(*m_document, m_doubts),
      m_editor(*m_document, m_viewport), m_controller(*m_document, m_viewport, m_editor, m_doubts, m_spots),
      m_gallery(*m_document, m_viewport, m_editor, m_doubts, m_spots, m_archetypes, m_controller),
      m_navigator(*m_document, m_viewport, m_agreement), m_tool(*m_document, m_editor),
      m_timeline(new Timeline(*m_document, m_viewport, m_agreement, m_runner, m_rates, m_doubts, m_tool, envelope)),
      m_status(new StatusLine(*m_document, m_viewport, m_tool, m_editor)) {
    setWindowFlags(Qt::Widget);
    m_timeline->layout()->addWidget(new CandidatesStrip(*m_document, m_controller));
    addGallery();
    setStatusBar(m_status);

    connect(&m_editor, &Editor::message, m_status, &StatusLine::say);
    connect(&m_navigator, &Navigator::message, m_status, &StatusLine::say);
    connect(&m_controller, &ReviewController::message, m_status, &StatusLine::say);
    connect(&m_archetypes, &ArchetypeModel::message, m_status, &StatusLine::say);
    connect(&m_agreement, &AgreementModel::failed, this, &Workbench::failed);
    connect(&m_rates, &RateModel::failed, this, &Workbench::failed);
    connect(&m_doubts, &DoubtModel::failed, this, &Workbench::failed);
    m_actions =
        new Actions({*this, *m_document, m_viewport, m_runner, m_archetypes, m_editor, m_navigator, m_controller,
                     m_gallery, m_tool, *m_timeline, *m_status, std::bind_front(&Workbench::showPart, this),
                     std::bind_front(&Workbench::toggleTable, this)});
    addPanels();
    addTables();
}

bool Workbench::busy() const {
    return m_runner.busy() || m_agreement.busy() || m_rates.busy() || m_archetypes.busy() || m_doubts.busy() ||
           m_timeline->busy() || m_statistics->busy() || m_matrix->busy() || m_review->busy() ||
           m_methods->busy() || m_variability->busy() ||
           std::ranges::any_of(findChildren<QDialog*>(), [](QDialog* dialog) {
               const auto* sweep = dynamic_cast<SweepDialog*>(dialog);
               return sweep && sweep->busy();
           });
}

void Workbench::addGallery() {
    auto* view = new GalleryView(m_gallery);
    auto* centre = new QWidget;
    auto* stack = new QStackedLayout(centre);
    stack->addWidget(m_timeline);
    stack->addWidget(view);
    setCentralWidget(centre);
    setFocusProxy(m_timeline);
    connect(&m_gallery, &GalleryController::message, m_status, &StatusLine::say);
    connect(&m_gallery, &GalleryController::changed, this, [this, stack, view, keys = QString()]() mutable {
        QWidget* wanted = m_gallery.isShown() ? static_cast<QWidget*>(view) : m_timeline;
        if (wanted != stack->currentWidget()) {
            stack->setCurrentWidget(wanted);
            setFocusProxy(wanted);
            setFocus();
        }
        if (const QString now = m_gallery.isShown() ? view->keys() : QString(); now != keys)
            m_status->setFixedHint(keys = now);
    });
    // The gallery must know its size before its first page is made, and a hidden widget is not laid out.
    connect(m_timeline, &Timeline::resized, view, &GalleryView::fitPagesTo);
}

void Workbench::addPanels() {
    const auto focusTrace = [this] { setFocus(); };
    m_review = new ReviewPanel(*m_document, m_editor, m_doubts, m_spots, m_gallery);
    connect(m_review, &ReviewPanel::layerWanted, m_actions->find("layer.mine"), &QAction::trigger);
    connect(m_review, &ReviewPanel::reportWanted, this, &Workbench::reportWanted);
    connect(m_review, &ReviewPanel::exportWanted, this, &Workbench::exportWanted);
    connect(m_review, &ReviewPanel::wrongWindowsWanted, this, [this](const std::vector<Index>& middles) {
        m_gallery.close();
        m_navigator.stepThrough(middles, tr("Uncorrected window"));
        setFocus();
    });
    QDockWidget* upper = addPanel("review", tr("Review"), m_review);
    auto* agreement = new AgreementPanel(*m_document, m_agreement, m_navigator);
    connect(agreement, &AgreementPanel::focusReleased, this, focusTrace);
    QDockWidget* lower = addPanel("agreement", tr("Agreement"), agreement);

    QDockWidget* layers =
        addPanel("layers", tr("Layers"),
                 new LayersPanel(*m_document, m_runner, m_agreement, m_actions->find("layer.start")));
    tabifyDockWidget(upper, layers);
    connect(
        this, &QMainWindow::tabifiedDockWidgetActivated, this,
        [this, layers, upper](const QDockWidget* dock) {
            if (dock == layers)
                showLowerPanels();
            if (dock == upper &&
                rect().intersects(upper->geometry()))             // Qt moves a dock behind a tab off the window
                for (QDockWidget* below : std::as_const(m_lower)) // the certificate needs their room
                    below->hide();
        },
        Qt::QueuedConnection);
    auto* queue = new QueuePanel(*m_document, m_controller, m_doubts, m_spots);
    connect(queue, &QueuePanel::focusReleased, this, focusTrace);
    tabifyDockWidget(upper, addPanel("queue", tr("Queue"), queue));

    auto* plot = new ArchetypePlot(*m_document, m_viewport, m_archetypes, m_timeline->scalogram().tiles());
    connect(plot, &ArchetypePlot::placingEnded, this, focusTrace);
    QDockWidget* archetype =
        addPanel("archetype", tr("Archetype"), new ArchetypePanel(m_archetypes, m_editor, plot));
    connect(archetype, &QDockWidget::visibilityChanged, &m_archetypes, &ArchetypeModel::setWatched);
    tabifyDockWidget(upper, archetype);

    auto* method = new MethodPanel(*m_document, m_runner, m_actions->find("view.inner"));
    connect(method, &MethodPanel::focusReleased, this, focusTrace);
    connect(method, &MethodPanel::refitWanted, this,
            [this, method] { (new RefitDialog(*m_document, m_runner, method->layer(), method))->open(); });
    connect(method, &MethodPanel::sweepWanted, this, [this, method] {
        (new SweepDialog(*m_document, m_agreement, m_runner, method->layer(), method))->open();
    });
    const auto followMethod = [this, method] {
        method->setEnabled(!m_document->isBlind());
        m_timeline->inner().setLayer(m_document->isBlind() ? "" : method->layer());
    };
    connect(method, &MethodPanel::layerChosen, this, followMethod);
    connect(m_document.get(), &Document::blindChanged, this, followMethod);
    followMethod();
    tabifyDockWidget(lower, addPanel("method", tr("Method"), method));

    auto* scalogram =
        new ScalogramPanel(*m_document, m_rates, m_timeline->scalogram(), m_actions->find("view.scalogram"));
    connect(scalogram, &ScalogramPanel::focusReleased, this, focusTrace);
    tabifyDockWidget(lower, addPanel("scalogram", tr("Scalogram"), scalogram));
    for (const QString name : {"agreement", "method", "scalogram"})
        m_lower << findChild<QDockWidget*>(name + " panel");
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
}

void Workbench::addTables() {
    m_statistics = new StatisticsPanel(*m_document, m_agreement, m_navigator);
    m_matrix = new MatrixPanel(*m_document, m_agreement);
    m_methods = new MethodsPanel(*m_document, m_viewport, m_agreement, m_navigator);
    connect(m_methods, &MethodsPanel::exportWanted, this, &Workbench::methodsExportWanted);
    m_variability = new VariabilityPanel(*m_document, m_agreement, m_navigator);
    m_tables = {
        addPanel("statistics", tr("Statistics"), m_statistics, tr("Ctrl+1")),
        addPanel("matrix", tr("Matrix"), m_matrix, tr("Ctrl+2")),
        addPanel("history", tr("History"), new HistoryPanel(*m_document, m_editor, m_navigator), tr("Ctrl+3")),
        addPanel("beats", tr("Beats"), makeBeatsPanel(*m_document, m_navigator), tr("Ctrl+4")),
        addPanel("methods", tr("All methods"), m_methods, tr("Ctrl+5")),
        addPanel("variability", tr("Variability"), m_variability, tr("Ctrl+6"))};
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    for (QDockWidget* table : std::as_const(m_tables))
        if (table != m_tables.front())
            tabifyDockWidget(m_tables.front(), table);
    for (QDockWidget* table : std::as_const(m_tables))
        table->hide();
}

void Workbench::toggleTable(const QString& name) {
    if (!findChild<QDockWidget*>(name + " panel")->widget()->layout()->itemAt(0)->widget()->isVisible()) {
        showPart(name);
        return;
    }
    for (QDockWidget* table : std::as_const(m_tables))
        table->hide();
    setFocus();
}

void Workbench::showPart(const QString& name) {
    if (QAction* pane = m_actions->find("view." + name); pane && !pane->isChecked())
        pane->trigger();
    auto* dock = findChild<QDockWidget*>(name + " panel");
    if (!dock)
        return;
    if (m_tables.contains(dock) && dock->isHidden()) {
        for (QDockWidget* table : std::as_const(m_tables))
            table->show();
        resizeDocks({dock}, {height() / 3}, Qt::Vertical);
    }
    if (m_lower.contains(dock) || name == "layers")
        showLowerPanels();
    dock->show();
    dock->raise();
    keepKeysOffTabs();
}

void Workbench::showEvent(QShowEvent* event) {
    QMainWindow::showEvent(event);
    if (!std::exchange(m_isArranged, true)) // sizes can be shared out only once there is a size
        resetPanels();
    keepKeysOffTabs();
}

void Workbench::keepKeysOffTabs() {
    for (auto* tabs : findChildren<QTabBar*>())
        tabs->setFocusPolicy(Qt::TabFocus);
}

void Workbench::showLowerPanels() {
    if (!std::ranges::all_of(m_lower, &QWidget::isHidden))
        return;
    for (QDockWidget* dock : std::as_const(m_lower))
        dock->show();
    layout()->activate();
    m_lower.front()->raise();
    QList<QDockWidget*> docks{m_lower.front()};
    for (auto* dock : findChildren<QDockWidget*>())
        if (!m_lower.contains(dock) && !m_tables.contains(dock) && dock->isVisible() &&
            rect().intersects(dock->geometry()))
            docks << dock;
    resizeDocks(docks, QList{1, height()}.first(std::min<qsizetype>(2, docks.size())), Qt::Vertical);
    keepKeysOffTabs();
}

void Workbench::resetPanels() {
    for (auto* dock : findChildren<QDockWidget*>())
        dock->setVisible(!m_tables.contains(dock) && !m_lower.contains(dock));
    findChild<QDockWidget*>("review panel")->raise();
}

void Workbench::restorePanels(const QByteArray& state) {
    m_isArranged = restoreState(state);
}

Workbench::~Workbench() {
    // The widgets refer to the models, and QWidget would destroy them only after those.
    while (auto* child = findChild<QWidget*>({}, Qt::FindDirectChildrenOnly))
        delete child;
}

QList<QMenu*> Workbench::menus() const {
    return m_actions->menus();
}

QDockWidget* Workbench::addPanel(const char* name, const QString& title, QWidget* panel, const QKeySequence& key) {
    auto* dock = new QDockWidget(title);
    dock->setObjectName(QString(name) + " panel");
    dock->setTitleBarWidget(new QWidget); // its tab names it
    dock->setFeatures(QDockWidget::DockWidgetClosable);
    if (key.isEmpty()) {
        dock->setWidget(panel);
        panel->setMinimumWidth(fontMetrics().horizontalAdvance("0") * 53);
    } else {
        // Behind another tab, a panel would count as visible, and go on computing. Its holder keeps its room.
        auto* holder = new QWidget;
        holder->setMinimumHeight(fontMetrics().height() * 12);
        (new QVBoxLayout(holder))->setContentsMargins({});
        holder->layout()->addWidget(panel);
        dock->setWidget(holder);
        connect(dock, &QDockWidget::visibilityChanged, panel, &QWidget::setVisible);
    }
    addDockWidget(key.isEmpty() ? Qt::RightDockWidgetArea : Qt::BottomDockWidgetArea, dock);
    m_actions->addPanelSwitch(dock, name, key);
    return dock;
}

} // namespace plethora
