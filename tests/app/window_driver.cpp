#include "tests/app/window_driver.h"

#include "app/window/preferences.h"

#include "app/commands/commands.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>
#include <QTabBar>

namespace plethora::test {

WindowTest::WindowTest() {
    QSettings(QSettings::IniFormat, QSettings::UserScope, "plethora", "plethora").clear();
    std::filesystem::remove_all(userDataFolder());
}

WindowTest::~WindowTest() {
    const std::string picture =
        testing::TempDir() + testing::UnitTest::GetInstance()->current_test_info()->name() + ".png";
    if (HasFailure() && window && window->grab().save(QString::fromStdString(picture)))
        std::cout << "The window at the end: " << picture << '\n';
}

void WindowTest::showWindow(std::vector<Algorithm> toRun) {
    window.reset();
    window = std::make_unique<MainWindow>(std::move(toRun));
    window->show();
    settle();
}

void WindowTest::open(const Path& path) {
    showWindow();
    const bool isFirst = preferences::layout().isEmpty();
    window->open({path, {}, userDataFolder()});
    settle();
    if (isFirst && window->workbench()) {
        document().showMethods(true);
        bench().showPart("layers");
        settle();
    }
}

void WindowTest::startEditing() {
    open(file);
    document().setActive("extrema");
    press("M");
    answer("rater one");
}

void WindowTest::waitUntil(const std::function<bool()>& condition) const {
    if (!QTest::qWaitFor(condition, 60000))
        throw std::runtime_error("the window did not get there");
}

void WindowTest::settle() const {
    waitUntil([this] { return !window->busy() && (!window->workbench() || textOf("saved") != "Saving…"); });
    QTest::qWait(1);
    if (!QApplication::activeModalWidget() && !QApplication::activePopupWidget()) {
        window->activateWindow(); // as a window manager would
        waitUntil([this] { return QApplication::activeWindow() == window.get(); });
    }
}

QString WindowTest::textOf(const QString& labelName) const {
    return window->findChild<QLabel*>(labelName)->text();
}

void WindowTest::press(const QString& keys) const {
    const QKeyCombination key = QKeySequence(keys)[0];
    if (QWidget* popup = QApplication::activePopupWidget())
        QTest::keyClick(popup, key.key(), key.keyboardModifiers());
    else if (const QWidget* dialog = QApplication::activeModalWidget())
        QTest::keyClick(dialog->windowHandle(), key.key(), key.keyboardModifiers());
    else
        QTest::keyClick(window->windowHandle(), key.key(), key.keyboardModifiers());
}

void WindowTest::answer(const QString& text) const {
    QTest::qWait(1);
    QWidget* field = shown<QDialog>()->focusWidget();
    enter(qobject_cast<QPushButton*>(field) ? shown<QDialog>()->findChild<QLineEdit*>() : field, text);
}

void WindowTest::choose(const char* box, const QString& item) const {
    auto* combo = shown<QComboBox>(box);
    combo->showPopup();
    combo->view()->setCurrentIndex(combo->model()->index(combo->findText(item), 0));
    QTest::keyClick(combo->view(), Qt::Key_Return);
    settle();
    bench().setFocus();
}

void WindowTest::enter(QWidget* field, const QString& text) const {
    field->setFocus();
    QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(field, text);
    if (QWidget* completions = QApplication::activePopupWidget())
        completions->hide();
    QTest::keyClick(field, Qt::Key_Return);
    settle();
}

void WindowTest::raiseTab(const QString& title) const {
    for (const QTabBar* tabs : window->findChildren<QTabBar*>())
        for (int i = 0; i < tabs->count(); ++i)
            if (tabs->isVisible() && tabs->tabText(i) == title)
                click(tabs->mapTo(window.get(), tabs->tabRect(i).center()));
    QTest::qWait(1);
    settle();
}

QPoint WindowTest::onTrace(Index position) const {
    const TracePane& trace = bench().timeline().trace();
    const QPointF at(trace.map().x(position), trace.map().y(document().signal().at(position)));
    return trace.mapTo(window.get(), at.toPoint());
}

QPoint WindowTest::belowTrace(Index position) const {
    const TracePane& trace = bench().timeline().trace();
    return {onTrace(position).x(), trace.mapTo(window.get(), QPoint(0, trace.height() - 2)).y()};
}

QPoint WindowTest::onHandle(Index position) const {
    return {onTrace(position).x(), bench().timeline().trace().mapTo(window.get(), QPoint(0, 8)).y()};
}

void WindowTest::hover(QPoint at) const {
    QTest::mouseMove(window->windowHandle(), at);
}

void WindowTest::click(QPoint at, Qt::KeyboardModifiers modifiers) const {
    QTest::mouseClick(window->windowHandle(), Qt::LeftButton, modifiers, at);
}

void WindowTest::click(QWidget* widget) const {
    click(widget->mapTo(window.get(), QPoint(std::min(8, widget->width() / 2), widget->height() / 2)));
}

void WindowTest::drag(QPoint from, QPoint to, Qt::KeyboardModifiers modifiers) const {
    QTest::mousePress(window->windowHandle(), Qt::LeftButton, modifiers, from);
    for (int step = 1; step <= 4; ++step)
        hover(from + (to - from) * step / 4);
    QTest::mouseRelease(window->windowHandle(), Qt::LeftButton, modifiers, to);
}

void WindowTest::wheel(QPoint at, QPoint pixels, QPoint angle, Qt::KeyboardModifiers modifiers) const {
    QWheelEvent event(at, window->mapToGlobal(at), pixels, angle, {}, modifiers, Qt::NoScrollPhase, false);
    QApplication::sendEvent(window->windowHandle(), &event);
}

} // namespace plethora::test
