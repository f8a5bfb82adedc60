#include "tests/app/window_driver.h"

#include <QtWidgets>

namespace plethora::test {
namespace {

using FirstView = WindowTest;

TEST_F(FirstView, HasOneRateAndTheReviewAndOneKeyShowsTheMethods) {
    showWindow();
    window->open({file, {}, userDataFolder()});
    settle();
    EXPECT_EQ(bench().timeline().rate().readings().size(), 1);
    EXPECT_FALSE(document().find("elgendi")->shown.inLane);
    EXPECT_FALSE(shown<QPushButton>("start step")->visibleRegion().isEmpty());
    EXPECT_THROW(shown<QDockWidget>("agreement panel"), std::runtime_error);
    raiseTab("Layers");
    EXPECT_FALSE(shown<QDockWidget>("agreement panel")->visibleRegion().isEmpty());
    press("F3");
    settle();
    EXPECT_GT(bench().timeline().rate().readings().size(), 5);
    EXPECT_TRUE(document().find("elgendi")->shown.inLane);
}

TEST_F(FirstView, TheSearchRunsAnActionByItsWords) {
    open(file);
    press("Ctrl+F");
    answer("RECORD whole");
    settle();
    EXPECT_EQ(view().span(), document().signal().whole());
}

TEST_F(FirstView, EveryControlHasATooltipAndAName) {
    startEditing();
    for (QWidget* control : bench().findChildren<QWidget*>()) {
        const bool isControl = qobject_cast<QAbstractButton*>(control) || qobject_cast<QComboBox*>(control) ||
                               qobject_cast<QAbstractSpinBox*>(control) || qobject_cast<QSlider*>(control);
        const bool isPartOfAnother =
            control->objectName().startsWith("qt_") || qobject_cast<QTabBar*>(control->parent()) ||
            qobject_cast<QAbstractItemView*>(control->parent()) || qobject_cast<QLineEdit*>(control->parent());
        if (!isControl || isPartOfAnother)
            continue;
        const auto* button = qobject_cast<QAbstractButton*>(control);
        const QString name = button && !button->text().isEmpty() ? button->text() : control->accessibleName();
        SCOPED_TRACE((control->objectName() + "/" + name + "/" + control->metaObject()->className()).toStdString());
        EXPECT_FALSE(name.isEmpty());
        EXPECT_GT(control->toolTip().size(), 8);
    }
}

} // namespace
} // namespace plethora::test
