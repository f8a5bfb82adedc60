#include "widgets/workbench.h"

#include "widgets/actions/actions.h"
#include "widgets/panels/agreement_panel.h"
#include "widgets/panels/layers_panel.h"
#include "widgets/panels/method_panel.h"

#include <QDockWidget>
#include <QMenu>

namespace plethora {

Workbench::Workbench(std::unique_ptr<Document> document, const std::shared_ptr<const Envelope>& envelope,
                     const std::vector<Algorithm>& algorithms)
    : m_document(std::move(document)), m_viewport(m_document->signal().length(), m_document->signal().rateHz),
      m_runner(*m_document, m_viewport, algorithms), m_agreement(*m_document), m_rates(*m_document),
      m_editor(*m_document, m_viewport), m_navigator(*m_document, m_viewport, m_agreement),
      m_tool(*m_document, m_editor),
      m_timeline(new Timeline(*m_document, m_viewport, m_agreement, m_runner, m_rates, m_tool, envelope)),
      m_status(new StatusLine(*m_document, m_viewport, m_tool, m_editor)) {
    setWindowFlags(Qt::Widget);
    setCentralWidget(m_timeline);
    setStatusBar(m_status);
    setFocusProxy(m_timeline);
    connect(&m_editor, &Editor::message, m_status, &StatusLine::say);
    connect(&m_navigator, &Navigator::message, m_status, &StatusLine::say);
    m_actions = new Actions(*this);

    QDockWidget* layers =
        addPanel(tr("Layers"), new LayersPanel(*m_document, m_runner, m_agreement, m_actions->find("layer.start")));
    auto* agreement = new AgreementPanel(*m_document, m_agreement, m_navigator);
    connect(agreement, &AgreementPanel::focusReleased, m_timeline, qOverload<>(&QWidget::setFocus));
    QDockWidget* first = addPanel(tr("Agreement"), agreement);
    auto* method = new MethodPanel(*m_document, m_runner, m_actions->find("view.inner"));
    connect(method, &MethodPanel::focusReleased, m_timeline, qOverload<>(&QWidget::setFocus));
    connect(method, &MethodPanel::layerChosen, &m_timeline->inner(), &InnerPane::setLayer);
    m_timeline->inner().setLayer(method->layer());
    tabifyDockWidget(first, addPanel(tr("Method"), method));
    first->raise();
    resizeDocks({layers, first}, {400, 250}, Qt::Vertical);
}

Workbench::~Workbench() {
    // The widgets refer to the models, and QWidget would destroy them only after those.
    while (auto* child = findChild<QWidget*>({}, Qt::FindDirectChildrenOnly))
        delete child;
}

QList<QMenu*> Workbench::menus() const {
    return m_actions->menus();
}

QDockWidget* Workbench::addPanel(const QString& title, QWidget* panel) {
    auto* dock = new QDockWidget(title);
    dock->setObjectName(title);
    dock->setFeatures(QDockWidget::DockWidgetClosable | QDockWidget::DockWidgetMovable);
    dock->setWidget(panel);
    panel->setMinimumWidth(fontMetrics().horizontalAdvance("0") * 42);
    addDockWidget(Qt::RightDockWidgetArea, dock);
    m_actions->viewMenu().addAction(dock->toggleViewAction());
    return dock;
}

} // namespace plethora
