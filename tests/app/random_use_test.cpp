#include "tests/app/window_driver.h"

#include <QApplication>
#include <QComboBox>

#include <random>

namespace plethora::test {
namespace {

class RandomUse : public WindowTest {
public:
    std::mt19937 random{static_cast<unsigned>(qEnvironmentVariableIntValue("PLETHORA_SEED"))};

    int pick(qsizetype count) { return static_cast<int>(random() % count); }
    QPoint anywhereIn(const QWidget& widget) {
        return widget.mapTo(window.get(), QPoint(pick(widget.width()), pick(widget.height())));
    }

    /// Any key of the workbench, any gesture on a pane or a panel, or any choice from a list.
    void act() {
        const QList<QAction*> actions = bench().timeline().actions();
        const QList<QWidget*> widgets = bench().findChildren<QWidget*>();
        const int choice = pick(20);
        if (choice < 11) {
            if (const QKeySequence keys = actions[pick(actions.size())]->shortcut(); !keys.isEmpty())
                press(keys.toString());
        } else if (choice < 13) {
            drag(anywhereIn(bench().timeline().trace()), anywhereIn(bench().timeline()));
        } else if (choice < 15) {
            click(anywhereIn(bench().timeline()));
        } else if (choice == 15) {
            press("M");
        } else if (QWidget* widget = widgets[pick(widgets.size())];
                   widget->isVisible() && !widget->size().isEmpty()) {
            if (auto* combo = qobject_cast<QComboBox*>(widget); combo && combo->count() > 0) {
                combo->setCurrentIndex(pick(combo->count()));
                emit combo->activated(combo->currentIndex());
            } else {
                click(anywhereIn(*widget));
            }
        }
    }

    void dismissWhatOpened() {
        QTest::qWait(0);
        while (QWidget* open = QApplication::activePopupWidget() ? QApplication::activePopupWidget()
                                                                 : QApplication::activeModalWidget())
            open->close();
        window->activateWindow();
    }
};

TEST_F(RandomUse, LeavesOnTheDiskWhatIsOnTheScreen) {
    file = scratch.write(
        "rough.csv",
        asCsv(synthesize({.durationS = 90, .motion = {{20, 30}}, .gaps = {{50, 55}}, .prematureS = {8}})));
    startEditing();
    for (int step = 0; step < 1500; ++step) {
        if (step % 150 == 0) // so that much of it happens during an analysis
            bench().runner().rerun(step % 300 == 0 ? "consensus" : "quality");
        if (step % 100 == 0)
            bench().showPart(Workbench::parts.at(pick(Workbench::parts.size())));
        act();
        dismissWhatOpened();
    }
    settle();
    const std::vector<Layer> layers = document().review().layers();
    EXPECT_GT(document().review().log().size(), 20);
    open(file);
    EXPECT_EQ(document().review().layers(), layers);
}

} // namespace
} // namespace plethora::test
