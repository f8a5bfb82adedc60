#include "widgets/actions/actions.h"

#include "widgets/dialogs/prompts.h"
#include "widgets/dialogs/start_layer_dialog.h"
#include "widgets/qt_text.h"
#include "widgets/workbench.h"

#include <QApplication>
#include <QMenu>
#include <QToolBar>

namespace plethora {

Actions::Actions(Workbench& bench) : QObject(&bench), m_bench(bench), m_toolBar(bench.addToolBar(tr("Tools"))) {
    m_toolBar->setObjectName("tools");
    m_toolBar->setMovable(false);
    m_toolBar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    m_toolBar->setIconSize({18, 18});

    QMenu* edit = addMenu(tr("&Edit"));
    addTools(addMenu(tr("&Tool")));
    addUndo(edit);
    addPointEdits(edit);
    addSpanEdits(edit);
    addMoves(addMenu(tr("&Go")));
    m_view = addMenu(tr("&View"));
    addViews(m_view);
    addLayerCommands(addMenu(tr("&Layer")));
    QMenu* review = addMenu(tr("&Review"));
    addVerdicts(review);
    addReviewCommands(review);

    QCoreApplication::instance()->installEventFilter(this);
    bench.timeline().setContextMenuPolicy(Qt::CustomContextMenu);
    connect(&bench.timeline(), &QWidget::customContextMenuRequested, edit,
            [this, edit](QPoint at) { edit->popup(m_bench.timeline().mapToGlobal(at)); });
}

bool Actions::eventFilter(QObject* /*watched*/, QEvent* event) {
    // An open menu or list leaves the focus with the timeline, but its keys are its own.
    if (event->type() != QEvent::ShortcutOverride || !QApplication::activePopupWidget())
        return false;
    event->accept();
    return qobject_cast<QMenu*>(QApplication::activePopupWidget()) != nullptr;
}

QMenu* Actions::addMenu(const QString& title) {
    return m_menus.emplace_back(new QMenu(title, &m_bench));
}

QAction* Actions::add(QMenu* menu, const QString& id, const QString& text, const QList<QKeySequence>& keys,
                      const std::function<void()>& run) {
    auto* action = new QAction(text, this);
    action->setObjectName(id);
    action->setShortcuts(keys);
    action->setShortcutVisibleInContextMenu(true);
    if (!keys.isEmpty())
        action->setToolTip(
            QString("%1 (%2)").arg(action->iconText(), keys.front().toString(QKeySequence::NativeText)));
    const bool anywhere = !keys.isEmpty() && keys.front()[0].keyboardModifiers().testFlag(Qt::ControlModifier);
    action->setShortcutContext(anywhere ? Qt::WindowShortcut : Qt::WidgetWithChildrenShortcut);
    connect(action, &QAction::triggered, this, run);
    menu->addAction(action);
    m_bench.timeline().addAction(action);
    return action;
}

void Actions::popUp(QMenu* menu) const {
    const TracePane& trace = m_bench.timeline().trace();
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->popup(trace.mapToGlobal(QPoint(qRound(trace.map().x(m_bench.viewport().cursor())), 40)));
}

void Actions::addLayerCommands(QMenu* menu) {
    Document& document = m_bench.document();
    const auto start = [this] {
        if (m_bench.editor().requireWritable())
            (new StartLayerDialog(m_bench.document(), &m_bench))->open();
    };
    add(menu, "layer.start", tr("&Start my layer…"), {tr("Ctrl+L")}, start);
    connect(&m_bench.editor(), &Editor::ownLayerWanted, this, start);
    add(menu, "layer.mine", tr("Go to &my layer"), {tr("M")}, [&document, start] {
        if (const Layer* own = document.ownLayer())
            document.setActive(own->name);
        else
            start();
    });
    add(menu, "layer.next", tr("&Next layer on the trace"), {tr("Ctrl+Down")},
        [this] { m_bench.navigator().stepLayer(1); });
    add(menu, "layer.previous", tr("&Previous layer on the trace"), {tr("Ctrl+Up")},
        [this] { m_bench.navigator().stepLayer(-1); });
    menu->addSeparator();
    add(menu, "layer.rater", tr("Change &rater…"), {}, [this, &document] {
        askText(&m_bench, tr("Change rater"),
                tr("Your name. You can edit only the layers that were started under it."), qt(document.rater()),
                [&document](const QString& name) {
                    if (!name.isEmpty())
                        document.setRater(name.toStdString());
                    if (const Layer* own = document.ownLayer())
                        document.setActive(own->name);
                });
    });
    QAction* cancel = add(menu, "layer.cancel", tr("&Cancel the analysis"), {tr("Ctrl+.")},
                          [this] { m_bench.runner().cancelAll(); });
    connect(&m_bench.runner(), &AnalysisRunner::progressed, cancel,
            [this, cancel] { cancel->setEnabled(m_bench.runner().busy()); });
}

} // namespace plethora
