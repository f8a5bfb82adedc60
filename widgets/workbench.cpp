#include "widgets/workbench.h"

#include "widgets/actions/actions.h"
#include "widgets/panels/agreement_panel.h"
#include "widgets/panels/archetype_panel.h"
#include "widgets/panels/layers_panel.h"
#include "widgets/panels/method_panel.h"
#include "widgets/panels/scalogram_panel.h"

#include <QDockWidget>
#include <QMenu>
#include <QTabBar>

namespace plethora {

Workbench::Workbench(std::unique_ptr<Document> document, const std::shared_ptr<const Envelope>& envelope,
                     const std::vector<Algorithm>& algorithms)
    : m_document(std::move(document)), m_viewport(m_document->signal().length(), m_document->signal().rateHz),
      m_runner(*m_document, m_viewport, algorithms), m_agreement(*m_document), m_rates(*m_document),
      m_archetypes(*m_document, m_viewport), m_editor(*m_document, m_viewport),
      m_navigator(*m_document, m_viewport, m_agreement), m_tool(*m_document, m_editor),
      m_timeline(new Timeline(*m_document, m_viewport, m_agreement, m_runner, m_rates, m_tool, envelope)),
      m_status(new StatusLine(*m_document, m_viewport, m_tool, m_editor)) {
    setWindowFlags(Qt::Widget);
    setCentralWidget(m_timeline);
    setStatusBar(m_status);
    setFocusProxy(m_timeline);
    connect(&m_editor, &Editor::message, m_status, &StatusLine::say);
    connect(&m_navigator, &Navigator::message, m_status, &StatusLine::say);
    connect(&m_archetypes, &ArchetypeModel::message, m_status, &StatusLine::say);
    m_actions = new Actions(*this);
    addPanels();
}

void Workbench::addPanels() {
    const auto focusTrace = [this] { m_timeline->setFocus(); };
    QDockWidget* layers =
        addPanel("layers", tr("Layers"),
                 new LayersPanel(*m_document, m_runner, m_agreement, m_actions->find("layer.start")));
    auto* agreement = new AgreementPanel(*m_document, m_agreement, m_navigator);
    connect(agreement, &AgreementPanel::focusReleased, this, focusTrace);
    QDockWidget* lower = addPanel("agreement", tr("Agreement"), agreement);

    auto* plot = new ArchetypePlot(*m_document, m_viewport, m_archetypes, m_timeline->scalogram().tiles());
    connect(plot, &ArchetypePlot::placingEnded, this, focusTrace);
    QDockWidget* archetype =
        addPanel("archetype", tr("Beat archetype"), new ArchetypePanel(m_archetypes, m_editor, plot));
    connect(archetype, &QDockWidget::visibilityChanged, &m_archetypes, &ArchetypeModel::setWatched);
    tabifyDockWidget(layers, archetype);

    auto* method = new MethodPanel(*m_document, m_runner, m_actions->find("view.inner"));
    connect(method, &MethodPanel::focusReleased, this, focusTrace);
    connect(method, &MethodPanel::layerChosen, &m_timeline->inner(), &InnerPane::setLayer);
    m_timeline->inner().setLayer(method->layer());
    tabifyDockWidget(lower, addPanel("method", tr("Method"), method));

    auto* scalogram =
        new ScalogramPanel(*m_document, m_rates, m_timeline->scalogram(), m_actions->find("view.scalogram"));
    connect(scalogram, &ScalogramPanel::focusReleased, this, focusTrace);
    tabifyDockWidget(lower, addPanel("scalogram", tr("Scalogram"), scalogram));
    setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::North);
    layers->raise();
    lower->raise();
}

void Workbench::showPart(const QString& name) {
    if (QAction* pane = m_actions->find("view." + name); pane && !pane->isChecked())
        pane->trigger();
    if (auto* dock = findChild<QDockWidget*>(name + " panel"))
        dock->raise();
}

void Workbench::showEvent(QShowEvent* event) {
    QMainWindow::showEvent(event);
    // Sizes can be shared out only once there is a size. A click on a tab leaves the keys with the trace.
    resizeDocks({findChild<QDockWidget*>("layers panel"), findChild<QDockWidget*>("agreement panel")},
                {height(), 1}, Qt::Vertical);
    for (auto* tabs : findChildren<QTabBar*>())
        tabs->setFocusPolicy(Qt::TabFocus);
}

Workbench::~Workbench() {
    // The widgets refer to the models, and QWidget would destroy them only after those.
    while (auto* child = findChild<QWidget*>({}, Qt::FindDirectChildrenOnly))
        delete child;
}

QList<QMenu*> Workbench::menus() const {
    return m_actions->menus();
}

QDockWidget* Workbench::addPanel(const char* name, const QString& title, QWidget* panel) {
    auto* dock = new QDockWidget(title);
    dock->setObjectName(QString(name) + " panel");
    dock->setTitleBarWidget(new QWidget); // its tab names it
    dock->setFeatures(QDockWidget::DockWidgetClosable);
    dock->setWidget(panel);
    panel->setMinimumWidth(fontMetrics().horizontalAdvance("0") * 42);
    addDockWidget(Qt::RightDockWidgetArea, dock);
    m_actions->viewMenu().addAction(dock->toggleViewAction());
    dock->toggleViewAction()->setText(tr("%1 panel").arg(title));
    return dock;
}

} // namespace plethora
