#include "widgets/actions/actions.h"
#include "widgets/base/qt_text.h"
#include "widgets/dialogs/prompts.h"

#include <QDockWidget>
#include <QMenu>
#include <QToolBar>

namespace plethora {

void Actions::addMoves(QMenu* menu) {
    Navigator& navigator = m_on.navigator;
    Viewport& view = m_on.viewport;
    const auto addPair = [&](const QString& id, const QString& back, const QList<QKeySequence>& backKeys,
                             const QString& on, const QList<QKeySequence>& onKeys,
                             const std::function<void(int)>& step) {
        add(menu, "go." + id + ".next", on, onKeys, [step] { step(1); });
        add(menu, "go." + id + ".previous", back, backKeys, [step] { step(-1); });
    };
    addPair("beat", tr("Previous beat"), {Qt::Key_Left}, tr("Next beat"), {Qt::Key_Right},
            [&navigator](int d) { navigator.stepBeat(d); });
    addPair("point", tr("Previous point"), {Qt::Key_Up}, tr("Next point"), {Qt::Key_Down},
            [&navigator](int d) { navigator.stepPoint(d); });
    addPair("interval", tr("Previous interval"), {tr("Shift+I")}, tr("Next interval"), {tr("I")},
            [&navigator](int d) { navigator.stepArtifact(d); });
    addPair("dispute", tr("Previous disagreement"), {tr("K")}, tr("Next disagreement"), {tr("J")},
            [&navigator](int d) { navigator.stepDispute(d); });
    addPair("shape", tr("Previous beat of the shape"), {tr("Shift+C")}, tr("Next beat of the shape"), {tr("C")},
            [this](int d) { m_on.archetypes.step(d); });
    menu->addSeparator();
    // A page overlaps the one before, so that no beat is only ever seen cut in two.
    addPair("page", tr("Previous page"), {tr("Shift+Space"), Qt::Key_PageUp}, tr("Next page"),
            {Qt::Key_Space, Qt::Key_PageDown}, [&view](int d) { view.panBy(0.9 * d); });
    addPair("pan", tr("Pan left"), {tr("Shift+Left")}, tr("Pan right"), {tr("Shift+Right")},
            [&view](int d) { view.panBy(0.1 * d); });
    addPair("cursor", tr("Cursor left"), {tr("Ctrl+Left")}, tr("Cursor right"), {tr("Ctrl+Right")},
            [&navigator](int d) { navigator.stepCursor(0.005 * d); });
    addPair("end", tr("Start of the recording"), {Qt::Key_Home}, tr("End of the recording"), {Qt::Key_End},
            [&view](int d) { view.reveal(d > 0 ? view.totalLength() - 1 : 0); });
    add(menu, "go.time", tr("Go to a time…"), {tr("G"), tr("Ctrl+G")}, [this, &navigator] {
        askText(&m_on.window, tr("Go to a time"),
                m_on.viewport.clockS() ? tr("The time of day as h:mm:ss, or seconds from the start")
                                       : tr("Seconds, m:ss or h:mm:ss from the start"),
                {}, [&navigator](const QString& time) { navigator.goTo(time); });
    });
}

void Actions::addViews(QMenu* menu) {
    Viewport& view = m_on.viewport;
    const auto zoom = [&view](double factor) { view.zoomBy(factor, static_cast<double>(view.cursor())); };
    m_toolBar->addSeparator();
    using enum theme::Icon;
    addToToolBar(add(menu, "view.in", tr("Zoom in"), {Qt::Key_Plus, Qt::Key_Equal}, [zoom] { zoom(0.5); }),
                 toolIcon(ZoomIn), tr("Shows half as much time"), false);
    addToToolBar(add(menu, "view.out", tr("Zoom out"), {Qt::Key_Minus}, [zoom] { zoom(2); }), toolIcon(ZoomOut),
                 tr("Shows twice as much time"), false);
    addToToolBar(add(menu, "view.usual", tr("10 seconds"), {tr("Z")},
                     [zoom, &view] { zoom(Viewport::usualSeconds * view.rateHz() / view.length()); }),
                 toolIcon(TenSeconds), tr("Goes back to the usual zoom"), false);
    addToToolBar(add(menu, "view.whole", tr("Whole record"), {tr("0")},
                     [&view] { view.show(0, static_cast<double>(view.totalLength())); }),
                 toolIcon(Whole), tr("Shows all of the recording"), false);
    menu->addSeparator();

    const Timeline& timeline = m_on.timeline;
    add(menu, "view.spikes", tr("Fit even spikes into the scale"), {tr("V")}, [this, &timeline] {
        timeline.trace().setFitEverything(find("view.spikes")->isChecked());
    })->setCheckable(true);
    const std::optional<double> clock = m_on.document.recording()->recording.startClockS;
    QAction* asClock = add(menu, "view.clock", tr("Times as time of day"), {tr("Ctrl+T")}, [this, clock] {
        m_on.viewport.setClock(m_on.viewport.clockS() ? std::nullopt : clock);
        emit m_on.controller.changed();
        m_on.window.update();
    });
    asClock->setCheckable(true);
    asClock->setEnabled(clock.has_value());
    m_toolBar->addSeparator();
    addPaneSwitch(menu, "view.ecg", tr("ECG"), tr("E"), timeline.ecg(), Ecg,
                  timeline.ecg() ? tr("Shows the ECG below the trace")
                                 : tr("No channel is an ECG. File > Import settings can name one"));
    addChannelSwitches(menu);
    addPaneSwitch(menu, "view.rate", tr("Rate"), tr("B"), &timeline.rate(), Rate,
                  tr("Shows the pulse rate over time"));
    addPaneSwitch(menu, "view.scalogram", tr("Scalogram"), tr("W"), &timeline.scalogram(), Scalogram,
                  tr("Shows frequencies over time, in which a pulse stands out from noise"));
    addPaneSwitch(menu, "view.inner", tr("Inner signals"), tr("H"), &timeline.inner(), Inner,
                  tr("Shows what the algorithm in the Method panel sees"));
    menu->addSeparator();
}

void Actions::addChannelSwitches(QMenu* menu) {
    const OpenRecording& open = *m_on.document.recording();
    QMenu* channels = menu->addMenu(tr("&Channels"));
    for (const auto& entry : m_on.timeline.channelPanes()) {
        QString title = qt(open.recording.channels[entry.first].name).replace("&", "&&");
        for (const auto& [role, indices] : open.roles)
            if (std::ranges::count(indices, entry.first) > 0)
                title += "\t" + roleText(role);
        QAction* action = channels->addAction(title, [pane = entry.second] { pane->setVisible(pane->isHidden()); });
        action->setCheckable(true);
        connect(channels, &QMenu::aboutToShow, action,
                [action, pane = entry.second] { action->setChecked(!pane->isHidden()); });
        if (entry.second == m_on.timeline.ecg()) // which has a switch of its own
            connect(action, &QAction::triggered, find("view.ecg"),
                    [this] { find("view.ecg")->setChecked(!m_on.timeline.ecg()->isHidden()); });
    }
    channels->setEnabled(!channels->isEmpty());
    const auto motion = open.roles.find(ChannelRole::Motion);
    const std::vector<std::size_t> axes = motion == open.roles.end() ? std::vector<std::size_t>() : motion->second;
    QAction* movement = add(menu, "view.motion", tr("Movement"), {tr("Shift+E")}, [this, axes] {
        for (const std::size_t index : axes)
            m_on.timeline.channelPanes().at(index)->setVisible(find("view.motion")->isChecked());
    });
    movement->setCheckable(true);
    movement->setEnabled(!axes.empty());
}

void Actions::addPanelSwitch(QDockWidget* dock, const QString& name, const QKeySequence& key) {
    const QString text = tr("%1 panel").arg(dock->windowTitle());
    if (key.isEmpty()) {
        dock->toggleViewAction()->setText(text);
        m_view->addAction(dock->toggleViewAction());
        return;
    }
    QAction* action = add(m_view, "panel." + name, text, {key}, [this, name] { m_on.toggleTable(name); });
    action->setCheckable(true);
    action->setIconText(dock->windowTitle());
    connect(dock, &QDockWidget::visibilityChanged, action, &QAction::setChecked);
    if (name == "methods")
        addToToolBar(action, theme::toolIcon(theme::Icon::Table), tr("Scores every layer against the reference"));
    if (name == "history")
        addToToolBar(action, theme::toolIcon(theme::Icon::History),
                     tr("Lists every edit, with who made it and when"));
}

void Actions::addPaneSwitch(QMenu* menu, const QString& id, const QString& text, const QKeySequence& key,
                            QWidget* pane, theme::Icon icon, const QString& tip) {
    QAction* action = add(menu, id, text, {key}, [pane] { pane->setVisible(pane->isHidden()); });
    action->setCheckable(true);
    action->setEnabled(pane != nullptr);
    action->setChecked(pane && !pane->testAttribute(Qt::WA_WState_ExplicitShowHide));
    addToToolBar(action, theme::toolIcon(icon), tip);
}

} // namespace plethora
