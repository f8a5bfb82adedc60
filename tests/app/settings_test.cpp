#include "tests/app/window_driver.h"
#include "tests/fuzz/made_files.h"

#include "core/edits/point_edits.h"
#include <QTest>
#include <QtWidgets>

namespace plethora::test {
namespace {

using testing::HasSubstr;
using Settings = WindowTest;

TEST_F(Settings, ALayoutIsRememberedUntilItIsReset) {
    open(file);
    press("F4");
    settle();
    open(file);
    EXPECT_TRUE(bench().timeline().ecg()->isVisible());
    EXPECT_FALSE(bench().timeline().rate().isVisible());
    EXPECT_GT(shown<QTableView>("figures")->model()->rowCount(), 10);
    window->findChild<QAction*>("settings.reset")->trigger();
    open(file);
    EXPECT_FALSE(bench().timeline().ecg()->isVisible());
    EXPECT_THROW(shown<QTableView>("figures"), std::runtime_error);
}

TEST_F(Settings, AKeyIsReboundForGoodAndTheHintsFollow) {
    startEditing();
    document().edit(deleteBeat(layer(), 20)); // so that there is a doubt
    window->findChild<QAction*>("settings.keys")->trigger();
    auto* commands = shown<QDialog>()->findChild<QTreeWidget*>();
    commands->setCurrentItem(commands->findItems("Next in the queue", Qt::MatchExactly).constFirst());
    QTest::keyClick(shown<QLineEdit>("new key"), Qt::Key_Space);
    shown<QDialog>()->reject();
    open(file);
    EXPECT_THAT(textOf("hint").toStdString(), HasSubstr("Space next doubt"));
    press("Space");
    EXPECT_TRUE(document().highlight());
    const double begin = view().begin();
    press("PgDown");
    EXPECT_GT(view().begin(), begin);
}

TEST_F(Settings, TimesShowAsTimeOfDayPastMidnight) {
    open(scratch.write("night.edf", MadeEdf{}.bytes()));
    press("Ctrl+T");
    EXPECT_THAT(textOf("position").toStdString(), testing::StartsWith("23:59:59.000"));
    press("G");
    answer("0:00:00.5");
    EXPECT_THAT(textOf("position").toStdString(), testing::StartsWith("00:00:00.500   #6"));
}

TEST_F(Settings, EveryControlSaysWhatItIs) {
    startEditing();
    for (const QWidget* widget : window->findChildren<QWidget*>()) {
        const auto* button = qobject_cast<const QAbstractButton*>(widget);
        const bool isField = widget->inherits("QComboBox") || widget->inherits("QAbstractSpinBox") ||
                             widget->inherits("QSlider") || widget->inherits("QTableView");
        if ((!button && !isField) || widget->objectName().startsWith("qt_") ||
            widget->parent()->inherits("QTabBar") || widget->parent()->inherits("QLineEdit") ||
            widget->parent()->inherits("QTableView"))
            continue;
        const std::string which =
            (QString(widget->metaObject()->className()) + " " + widget->objectName() +
             (button ? button->text() : "") + " in " + widget->parent()->metaObject()->className())
                .toStdString();
        EXPECT_FALSE(
            QAccessible::queryAccessibleInterface(const_cast<QWidget*>(widget))->text(QAccessible::Name).isEmpty())
            << which;
        EXPECT_TRUE(!widget->toolTip().isEmpty() || widget->inherits("QTableView") || !widget->isEnabled() ||
                    !bench().isAncestorOf(widget))
            << which;
    }
}

} // namespace
} // namespace plethora::test
