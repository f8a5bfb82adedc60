#pragma once

#include "app/base/user_folder.h"
#include "app/window/main_window.h"
#include "core/review/wording.h"
#include "tests/support/support.h"

#include <QTest>

namespace plethora::test {

/// The real window, driven as a user drives it: events enter at the platform window and find their own way.
class WindowTest : public testing::Test {
public:
    WindowTest();
    /// A test that failed leaves a picture of the window, and says where.
    ~WindowTest() override;

    Scratch scratch;
    Recording truth = synthesize({.durationS = 120, .rateHz = 250, .noise = 0});
    Path file = scratch.write("pulse.csv", asCsv(truth));
    std::unique_ptr<MainWindow> window;

    void showWindow(std::vector<Algorithm> toRun = algorithms());
    /// Shows a new window on the file, and waits for the analysis. The first also shows the layers and the methods.
    void open(const Path& path);
    /// Opens `file`, and starts an own layer as a copy of `extrema`.
    void startEditing();
    /// Waits for background work and for the save, and gives the keys back to the main window.
    void settle() const;
    void waitUntil(const std::function<bool()>& condition) const;

    Workbench& bench() const { return *window->workbench(); }
    Document& document() const { return bench().document(); }
    Viewport& view() const { return bench().viewport(); }
    const Layer& layer() const { return document().active().layer(); }
    Index truePosition(Index beat, PointKind kind) const { return truth.labels.at(0).beats[beat][kind].position(); }
    QString textOf(const QString& labelName) const;
    std::string noticeText() const { return window->notices().texts().join(' ').toStdString(); }

    /// The first visible widget of a type, below the main window.
    template <typename Widget>
    Widget* shown(const QString& name = {}) const {
        for (Widget* widget : window->findChildren<Widget*>(name))
            if (widget->isVisible())
                return widget;
        throw std::runtime_error("no such widget is shown: " + name.toStdString());
    }

    /// Keys as a menu shows them, to the open menu or dialog if there is one.
    void press(const QString& keys) const;
    /// Types into the dialog that is open, and presses Return.
    void answer(const QString& text) const;
    /// Chooses an item from a combo box's list.
    void choose(const char* box, const QString& item) const;
    /// Types a value into a field of a panel.
    void enter(QWidget* field, const QString& text) const;
    void raiseTab(const QString& title) const;

    /// In the window's coordinates: on the trace, in the empty space below it, and on a band's label.
    QPoint onTrace(Index position) const;
    QPoint belowTrace(Index position) const;
    QPoint onHandle(Index position) const;
    void hover(QPoint at) const;
    void click(QPoint at, Qt::KeyboardModifiers modifiers = {}) const;
    void click(QWidget* widget) const;
    void drag(QPoint from, QPoint to, Qt::KeyboardModifiers modifiers = {}) const;
    void wheel(QPoint at, QPoint pixels, QPoint angle, Qt::KeyboardModifiers modifiers = {}) const;
};

} // namespace plethora::test
