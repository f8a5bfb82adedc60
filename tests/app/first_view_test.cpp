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
    raiseTab("Review");
    EXPECT_THROW(shown<QDockWidget>("agreement panel"), std::runtime_error);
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

TEST_F(FirstView, TabGoesThroughEachPanelInReadingOrder) {
    startEditing();
    for (const QString part : Workbench::parts) {
        bench().showPart(part);
        settle();
        const auto* dock = bench().findChild<QDockWidget*>(part + " panel");
        const QWidget* before = nullptr;
        for (const QWidget* next = bench().nextInFocusChain(); dock && next != &bench();
             next = next->nextInFocusChain()) {
            if (!dock->isAncestorOf(next) || next->visibleRegion().isEmpty() || next->focusProxy() ||
                (next->focusPolicy() & Qt::TabFocus) == 0)
                continue;
            const auto boxOf = [&](const QWidget* widget) {
                return QRect(widget->mapTo(dock, QPoint()), widget->size());
            };
            if (before) {
                const QRect last = boxOf(before);
                EXPECT_TRUE(boxOf(next).top() > last.center().y() ||
                            (boxOf(next).left() > last.left() && boxOf(next).bottom() > last.top()))
                    << part.toStdString() << ": " << next->toolTip().toStdString();
            }
            before = next;
        }
    }
}

TEST_F(FirstView, ABlindStartDoesNotCopyAnotherRatersLayer) {
    startEditing();
    press("Ctrl+L");
    auto* dialog = shown<QDialog>();
    ASSERT_EQ(dialog->findChild<QComboBox*>()->currentData().toString().toStdString(), layer().name);
    dialog->findChild<QLineEdit*>()->setText("second");
    const int row = dialog->findChild<QComboBox*>()->currentIndex();
    dialog->findChild<QCheckBox*>()->click();
    const QAbstractItemModel* origins = dialog->findChild<QComboBox*>()->model();
    EXPECT_FALSE(origins->flags(origins->index(row, 0)).testFlag(Qt::ItemIsEnabled));
    dialog->accept();
    settle();
    EXPECT_EQ(layer().name, "second");
    EXPECT_TRUE(layer().beats.empty());
    EXPECT_TRUE(document().isBlind());
}

TEST_F(FirstView, TheSecondHalfOfADoubleClickElsewhereEditsNothing) {
    startEditing();
    const std::size_t entries = document().review().log().size();
    TracePane& trace = bench().timeline().trace();
    const QPointF at = trace.mapFrom(window.get(), belowTrace(truePosition(3, PointKind::Diastolic)));
    QMouseEvent second(QEvent::MouseButtonDblClick, at, trace.mapToGlobal(at), Qt::LeftButton, Qt::LeftButton, {});
    QApplication::sendEvent(&trace, &second);
    EXPECT_EQ(document().review().log().size(), entries);
    click(belowTrace(truePosition(3, PointKind::Diastolic)));
    QApplication::sendEvent(&trace, &second);
    EXPECT_EQ(document().review().log().size(), entries + 1);
}

TEST_F(FirstView, TheComparedPairComesBack) {
    open(file);
    bench().agreement().choose("msptd", "elgendi");
    open(file);
    EXPECT_EQ(bench().agreement().reference(), "msptd");
    EXPECT_EQ(bench().agreement().test(), "elgendi");
}

} // namespace
} // namespace plethora::test
