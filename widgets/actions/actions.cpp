#include "widgets/actions/actions.h"

#include "core/text/text.h"
#include "widgets/base/qt_text.h"
#include "widgets/dialogs/keys_dialog.h"
#include "widgets/dialogs/prompts.h"
#include "widgets/dialogs/start_layer_dialog.h"

#include <QApplication>
#include <QMenu>
#include <QToolBar>

namespace plethora {

Actions::Actions(const ActionTargets& targets)
    : QObject(&targets.window), m_on(targets), m_toolBar(targets.window.addToolBar(tr("Tools"))) {
    m_toolBar->setObjectName("tools");
    m_toolBar->setMovable(false);
    m_toolBar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    m_toolBar->setIconSize({18, 18});

    QMenu* edit = addMenu(tr("&Edit"));
    addTools(addMenu(tr("&Tool")));
    addUndo(edit);
    addPointEdits(edit);
    addAssistance(edit);
    addSpanEdits(edit);
    addMoves(addMenu(tr("&Go")));
    m_view = addMenu(tr("&View"));
    addViews(m_view);
    addLayerCommands(addMenu(tr("&Layer")));
    QMenu* review = addMenu(tr("&Review"));
    addSteps(review);
    addVerdicts(review);
    addReviewCommands(review);
    m_toolBar->addSeparator();
    QAction* marks =
        add(m_view, "view.marks", tr("Key to the marks"), {tr("?")}, [this] { showKeyToMarks(&m_on.window); });
    marks->setIconText(tr("Marks"));
    addToToolBar(marks, theme::toolIcon(theme::Icon::Key), tr("What each shape and colour on the trace means"));

    QCoreApplication::instance()->installEventFilter(this);
    m_on.timeline.setContextMenuPolicy(Qt::CustomContextMenu);
    connect(&m_on.timeline, &QWidget::customContextMenuRequested, edit,
            [this, edit](QPoint at) { edit->popup(m_on.timeline.mapToGlobal(at)); });
}

bool Actions::eventFilter(QObject* /*watched*/, QEvent* event) {
    // An open menu or list leaves the focus with the timeline, but its keys are its own.
    if (event->type() != QEvent::ShortcutOverride || !QApplication::activePopupWidget())
        return false;
    event->accept();
    return qobject_cast<QMenu*>(QApplication::activePopupWidget()) != nullptr;
}

QMenu* Actions::addMenu(const QString& title) {
    return m_menus.emplace_back(new QMenu(title, &m_on.window));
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
    // The other commands act on the trace, which must then be in sight.
    const bool suitsGallery =
        id.startsWith("gallery.") || id == "edit.undo" || id == "edit.redo" || id.startsWith("panel.");
    connect(action, &QAction::triggered, this, [this, run, suitsGallery] {
        if (!suitsGallery && m_on.gallery.isShown())
            m_on.gallery.close();
        run();
    });
    menu->addAction(action);
    m_on.timeline.addAction(action);
    return action;
}

void Actions::addToToolBar(QAction* action, const QIcon& icon, const QString& tip, bool withText) {
    action->setIcon(icon);
    action->setIconVisibleInMenu(!action->isCheckable());
    action->setWhatsThis(tip);
    action->setToolTip(action->toolTip() + "\n" + tip);
    action->setPriority(withText ? QAction::NormalPriority : QAction::LowPriority);
    m_toolBar->addAction(action);
}

void Actions::popUp(QMenu* menu) const {
    const TracePane& trace = m_on.timeline.trace();
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->popup(trace.mapToGlobal(QPoint(qRound(trace.map().x(m_on.viewport.cursor())), 40)));
}

void Actions::addLayerCommands(QMenu* menu) {
    Document& document = m_on.document;
    const auto start = [this] {
        if (m_on.editor.requireWritable())
            (new StartLayerDialog(m_on.document, &m_on.window))->open();
    };
    add(menu, "layer.start", tr("&Start my layer…"), {tr("Ctrl+L")}, start);
    connect(&m_on.editor, &Editor::ownLayerWanted, this, start);
    add(menu, "layer.mine", tr("Go to &my layer"), {tr("M")}, [&document, start] {
        if (const Layer* own = document.ownLayer())
            document.setActive(own->name);
        else
            start();
    });
    add(menu, "layer.next", tr("&Next layer on the trace"), {tr("Ctrl+Down")},
        [this] { m_on.navigator.stepLayer(1); });
    add(menu, "layer.previous", tr("&Previous layer on the trace"), {tr("Ctrl+Up")},
        [this] { m_on.navigator.stepLayer(-1); });
    menu->addSeparator();
    add(menu, "layer.rater", tr("Change &rater…"), {}, [this, &document] {
        askText(&m_on.window, tr("Change rater"),
                tr("Your name. You can edit only the layers that were started under it."), qt(document.rater()),
                [&document](const QString& name) {
                    if (!name.isEmpty())
                        document.setRater(name.toStdString());
                    if (const Layer* own = document.ownLayer())
                        document.setActive(own->name);
                });
    });
    add(menu, "layer.remove", tr("Remo&ve the layer on the trace"), {}, [this, &document] {
        const std::string name = document.active().layer().name;
        try {
            document.removeLayer(name);
            m_on.status.say(tr("Removed %1. Layer > Restore brings it back.").arg(qt(name)));
        } catch (const EditRefused& refusal) {
            m_on.status.say(qt(refusal.what()));
        }
    });
    QMenu* removed = menu->addMenu(tr("Res&tore"));
    connect(removed, &QMenu::aboutToShow, this, [this, removed, &document] {
        removed->clear();
        for (const Layer& layer : document.review().removedLayers())
            removed->addAction(menuText(layer.name), this, [this, &document, name = layer.name] {
                if (m_on.editor.requireWritable())
                    document.restoreLayer(name);
            });
        if (removed->isEmpty())
            removed->addAction(tr("No layer was removed"))->setEnabled(false);
    });
    add(menu, "layer.rerun", tr("Run my &detectors again"), {Qt::Key_F5}, [this, &document] {
        std::vector<std::string> names;
        for (const LayerEntry& entry : document.entries())
            if (entry.algorithm && entry.algorithm->program)
                names.push_back(entry.layer().name);
        for (const std::string& name : names)
            m_on.runner.rerun(name);
        m_on.status.say(names.empty() ? tr("You have no detector here. Settings > Your detectors adds one.")
                                      : tr("Running %1 again.").arg(qt(joined(names))));
    });
    QAction* cancel =
        add(menu, "layer.cancel", tr("&Cancel the analysis"), {tr("Ctrl+.")}, [this] { m_on.runner.cancelAll(); });
    connect(&m_on.runner, &AnalysisRunner::progressed, cancel,
            [this, cancel] { cancel->setEnabled(m_on.runner.busy()); });
}

} // namespace plethora
