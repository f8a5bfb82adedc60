#pragma once

#include "widgets/base/icons.h"
#include "widgets/document/analysis_runner.h"
#include "widgets/document/archetype_model.h"
#include "widgets/panels/status_line.h"
#include "widgets/timeline/timeline.h"
#include "widgets/tools/gallery_controller.h"
#include "widgets/tools/navigator.h"
#include "widgets/tools/review_controller.h"

#include <QKeySequence>
#include <QObject>

#include <QMainWindow>
#include <functional>

class QAction;
class QDockWidget;
class QMenu;
class QToolBar;

namespace plethora {

/// What the actions act on. All of it outlives them.
struct ActionTargets {
    QMainWindow& window;
    Document& document;
    Viewport& viewport;
    AnalysisRunner& runner;
    ArchetypeModel& archetypes;
    Editor& editor;
    Navigator& navigator;
    ReviewController& controller;
    GalleryController& gallery;
    MouseTool& tool;
    Timeline& timeline;
    StatusLine& status;
    std::function<void(const QString&)> showPart;
    std::function<void(const QString&)> toggleTable;
};

/// The workbench's menus, tool bar and keys. Each action has a stable id, which is its object name. The Edit menu
/// is built in edit_actions.cpp, the Review menu in review_actions.cpp, and the Go and View menus in
/// view_actions.cpp.
class Actions : public QObject {
    Q_OBJECT

public:
    explicit Actions(const ActionTargets& targets);

    const QList<QMenu*>& menus() const { return m_menus; }
    /// Lists a panel in the View menu. With keys, they bring it up, and put it away again.
    void addPanelSwitch(QDockWidget* dock, const QString& name, const QKeySequence& key);
    QAction* find(const QString& id) const { return findChild<QAction*>(id); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QMenu* addMenu(const QString& title);
    /// Keys that panels use too, such as arrows and letters, work only while the timeline has the focus.
    QAction* add(QMenu* menu, const QString& id, const QString& text, const QList<QKeySequence>& keys,
                 const std::function<void()>& run);
    /// `tip` says what it does, and why it may be greyed.
    void addToToolBar(QAction* action, const QIcon& icon, const QString& tip, bool withText = true);
    void popUp(QMenu* menu) const;

    void addUndo(QMenu* menu);
    void addPointEdits(QMenu* menu);
    void addSpanEdits(QMenu* menu);
    void addVerdicts(QMenu* menu);
    /// What Return does: it says "right" to whatever is asked, or else of the view.
    void confirm();
    void addSteps(QMenu* menu);
    void addReviewCommands(QMenu* menu);
    void addAssistance(QMenu* menu);
    void addTools(QMenu* menu);
    void addMoves(QMenu* menu);
    void addViews(QMenu* menu);
    /// A switch, in the menu and the tool bar, that shows a pane. A null pane gives a disabled one.
    void addPaneSwitch(QMenu* menu, const QString& id, const QString& text, const QKeySequence& key, QWidget* pane,
                       theme::Icon icon, const QString& tip);
    void addChannelSwitches(QMenu* menu);
    void addLayerCommands(QMenu* menu);
    void chooseLabel();
    void chooseTakeSource();

    ActionTargets m_on;
    QToolBar* m_toolBar;
    QList<QMenu*> m_menus;
    QMenu* m_view = nullptr;
    std::string m_takeSource;
};

} // namespace plethora
