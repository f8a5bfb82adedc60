#include "core/review/wording.h"
#include "widgets/actions/actions.h"
#include "widgets/base/qt_text.h"
#include "widgets/base/theme.h"
#include "widgets/dialogs/prompts.h"

#include <QActionGroup>
#include <QMenu>
#include <QToolBar>

namespace plethora {
namespace {

/// A menu entry that a digit chooses.
QString numbered(const QMenu& menu, const std::string& text) {
    const qsizetype number = menu.actions().size() + 1;
    return (number <= 9 ? QString("&%1  ").arg(number) : "    ") + menuText(text);
}

} // namespace

void Actions::addTools(QMenu* menu) {
    MouseTool& tool = m_on.tool;

    auto* group = new QActionGroup(this);
    const auto addTool = [&](const QString& id, const QString& text, const QString& name, const QIcon& icon) {
        const auto mode = static_cast<MouseTool::Mode>(group->actions().size());
        QAction* action = add(menu, "tool." + id, text, {QString::number(static_cast<int>(mode) + 1)},
                              [this, &tool, group, mode] {
                                  // At a dispute, the digits choose among its candidates.
                                  if (!m_on.controller.takeCandidate(static_cast<std::size_t>(mode)))
                                      tool.setMode(mode);
                                  group->actions().at(static_cast<int>(tool.mode()))->setChecked(true);
                              });
        action->setIconText(name);
        action->setCheckable(true);
        addToToolBar(group->addAction(action), icon,
                     mode == MouseTool::Mode::Select
                         ? tr("A click selects a point; a drag moves it, or selects a span")
                         : tr("It edits your own layer, and offers to start one"));
    };
    addTool("select", tr("&Select with the mouse"), tr("Select"), theme::toolIcon(theme::Icon::Select));
    for (const PointKind kind : pointKinds) {
        const QString name = nameOf(kind);
        addTool(name, tr("Click to place %1s").arg(kind == PointKind::Notch ? "notche" : proseName(kind)),
                name.front().toUpper() + name.mid(1), theme::toolIcon(kind));
    }
    addTool("artifact", tr("Drag to mark &artifacts"), tr("Artifact"), theme::toolIcon(theme::Icon::Artifact));
    group->actions().constFirst()->setChecked(true);
    connect(&tool, &MouseTool::modeChanged, group,
            [group, &tool] { group->actions().at(static_cast<int>(tool.mode()))->setChecked(true); });

    menu->addSeparator();
    add(menu, "tool.escape", tr("Cancel, or deselect"), {tr("Esc")}, [this, &tool] {
        if (tool.cancel())
            return;
        if (m_on.gallery.isOnTrace())
            m_on.gallery.returnFromTrace();
        m_on.controller.leave();
        m_on.document.endPreview();
        m_on.document.select({});
        tool.setMode(MouseTool::Mode::Select);
    });
}

void Actions::addUndo(QMenu* menu) {
    QAction* undo = add(menu, "edit.undo", tr("Undo"), {tr("Ctrl+Z")},
                        [this] { m_on.gallery.canUndoAnswer() ? m_on.gallery.undoAnswer() : m_on.editor.undo(); });
    QAction* redo = add(menu, "edit.redo", tr("Redo"), {tr("Ctrl+Shift+Z"), tr("Ctrl+Y")},
                        [this] { m_on.gallery.canRedoAnswer() ? m_on.gallery.redoAnswer() : m_on.editor.redo(); });
    undo->setIconText(undo->text());
    redo->setIconText(redo->text());
    m_toolBar->addSeparator();
    addToToolBar(undo, theme::toolIcon(theme::Icon::Undo),
                 tr("Greyed unless your own layer is on the trace, and has an edit"), false);
    addToToolBar(redo, theme::toolIcon(theme::Icon::Redo), tr("Greyed until you have undone an edit"), false);
    const Document& document = m_on.document;
    // A new text lays the tool bar out again, so it waits until the menu opens.
    const auto refresh = [&document, &gallery = m_on.gallery, undo, redo](bool withText) {
        const Layer& layer = document.active().layer();
        for (const auto& [action, change] : {std::pair{undo, document.review().undoable(layer.name)},
                                             std::pair{redo, document.review().redoable(layer.name)}}) {
            const bool isAnswer = action == undo ? gallery.canUndoAnswer() : gallery.canRedoAnswer();
            action->setEnabled(isAnswer || (change && document.isOwn(layer)));
            if (withText)
                action->setText(action->iconText() + (isAnswer ? tr(": the answer on a tile")
                                                      : change ? ": " + menuText(editText(change->edit))
                                                               : ""));
        }
    };
    connect(&document, &Document::logGrew, this, [refresh] { refresh(false); });
    connect(&document, &Document::activeChanged, this, [refresh] { refresh(false); });
    connect(&m_on.gallery, &GalleryController::changed, this, [refresh] { refresh(false); });
    connect(menu, &QMenu::aboutToShow, this, [refresh] { refresh(true); });
    refresh(false);
}

void Actions::addPointEdits(QMenu* menu) {
    Editor& editor = m_on.editor;
    menu->addSeparator();
    auto* unsnapped = new QMenu(tr("Place without snapping"), menu);
    for (const PointKind kind : pointKinds) {
        const QString key = QChar(nameOf(kind)[0]).toUpper();
        const QString id = QString("edit.") + nameOf(kind);
        const auto place = [this, kind](bool snap) { m_on.editor.place(kind, m_on.viewport.cursor(), snap); };
        add(menu, id, tr("Place %1 at the cursor").arg(proseName(kind)), {key}, [place] { place(true); });
        add(unsnapped, id + ".exact", tr("Place %1, unsnapped").arg(proseName(kind)), {"Shift+" + key},
            [place] { place(false); });
    }
    menu->addMenu(unsnapped);
    menu->addSeparator();
    add(menu, "edit.nudge.left", tr("Nudge a sample earlier"), {Qt::Key_Comma}, [&editor] { editor.nudge(-1); });
    add(menu, "edit.nudge.right", tr("Nudge a sample later"), {Qt::Key_Period}, [&editor] { editor.nudge(1); });
    add(menu, "edit.hop.left", tr("Snap to an earlier place"), {Qt::Key_Less}, [&editor] { editor.hop(-1); });
    add(menu, "edit.hop.right", tr("Snap to a later place"), {Qt::Key_Greater}, [&editor] { editor.hop(1); });
    add(menu, "edit.absent", tr("Mark point absent, or unmark"), {tr("X")}, [&editor] { editor.toggleAbsent(); });
    add(menu, "edit.uncertain", tr("Mark point uncertain, or sure"), {tr("U")},
        [&editor] { editor.toggleUncertain(); });
    add(menu, "edit.delete", tr("Delete (a peak with its beat)"), {Qt::Key_Delete, Qt::Key_Backspace},
        [&editor] { editor.deleteSelection(false); });
    add(menu, "edit.delete.point", tr("Delete the point only"), {tr("Shift+Del"), tr("Shift+Backspace")},
        [&editor] { editor.deleteSelection(true); });
}

void Actions::addAssistance(QMenu* menu) {
    menu->addSeparator();
    add(menu, "edit.snap", tr("Snap a peak to every wave of the span or view"), {tr("Shift+S")},
        [this] { m_on.editor.snapPeaks(); });
    QAction* others = add(menu, "edit.assist", tr("Place the other points with a new peak"), {}, [] {});
    others->setCheckable(true);
    connect(others, &QAction::toggled, &m_on.editor, &Editor::setPlacesOtherPoints);
    const auto follow = [this, others] { others->setChecked(m_on.document.points() == PointScope::All); };
    connect(&m_on.document, &Document::pointsChanged, others, follow);
    follow();
}

void Actions::addSpanEdits(QMenu* menu) {
    Editor& editor = m_on.editor;
    menu->addSeparator();
    add(menu, "edit.span.start", tr("Start span or interval at the cursor"), {Qt::Key_BracketLeft},
        [&editor] { editor.setEdgeAtCursor(false); });
    add(menu, "edit.span.end", tr("End span or interval at the cursor"), {Qt::Key_BracketRight},
        [&editor] { editor.setEdgeAtCursor(true); });
    add(menu, "edit.span.view", tr("Select the span in view"), {tr("Ctrl+A")},
        [this] { m_on.document.select(m_on.viewport.span()); });
    add(menu, "edit.artifact", tr("Mark span as an artifact"), {tr("A")}, [this, &editor] {
        if (m_on.document.selected<Span>() || !m_on.controller.judge(ReviewTask::Verdict::Artifact))
            editor.markSelectedSpan();
    });
    add(menu, "edit.label", tr("Label the interval or span…"), {tr("L")}, [this] { chooseLabel(); });
    connect(&m_on.tool, &MouseTool::relabelWanted, this, &Actions::chooseLabel);
    add(menu, "edit.split", tr("Split interval at the cursor"), {tr("S")}, [&editor] { editor.splitAtCursor(); });
    add(menu, "edit.take", tr("Take the span's beats from a layer"), {tr("T")}, [this] {
        if (m_takeSource.empty())
            chooseTakeSource();
        else
            m_on.editor.takeFrom(m_takeSource);
    });
    add(menu, "edit.take.choose", tr("Take them from another layer…"), {tr("Shift+T")},
        [this] { chooseTakeSource(); });
}

void Actions::chooseLabel() {
    Editor& editor = m_on.editor;
    auto* menu = new QMenu(&m_on.window);
    for (const std::string& label : editor.knownLabels())
        menu->addAction(numbered(*menu, label), this, [&editor, label] { editor.applyLabel(label); });
    menu->addSeparator();
    menu->addAction(tr("&New label…"), this, [this, &editor] {
        askText(&m_on.window, tr("New label"), tr("Label"), {},
                [&editor](const QString& label) { editor.applyLabel(label.toStdString()); });
    });
    popUp(menu);
}

void Actions::chooseTakeSource() {
    if (!m_on.editor.requireOwnLayer())
        return;
    const Document& document = m_on.document;
    auto* menu = new QMenu(&m_on.window);
    for (const LayerEntry& entry : document.entries()) {
        if (!entry.ready() || !entry.givesBeats() || &entry == &document.active())
            continue;
        menu->addAction(theme::swatchIcon(theme::layerColour(entry.colour, m_on.window.palette())),
                        numbered(*menu, entry.layer().name), this, [this, name = entry.layer().name] {
                            m_takeSource = name;
                            find("edit.take")->setText(tr("Take the span's beats from %1").arg(menuText(name)));
                            m_on.editor.takeFrom(name);
                        });
    }
    popUp(menu);
}

} // namespace plethora
