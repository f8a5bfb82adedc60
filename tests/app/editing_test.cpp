#include "tests/app/window_driver.h"

#include <QComboBox>
#include <QDialog>
#include <QLineEdit>
#include <QMenu>
#include <QScreen>

namespace plethora::test {
namespace {

using enum PointKind;
using testing::ElementsAre;

struct Editing : WindowTest {
    /// The gesture makes exactly one undo step, and leaves the view where it was.
    void oneStep(const std::function<void()>& gesture) const {
        const Layer before = layer();
        const QPoint landmark = onTrace(500);
        gesture();
        settle();
        const Layer after = layer();
        const Selection selection = document().selection();
        EXPECT_NE(after, before);
        press("Ctrl+Z");
        EXPECT_EQ(layer(), before);
        press("Ctrl+Shift+Z");
        EXPECT_EQ(layer(), after);
        EXPECT_EQ(onTrace(500), landmark);
        document().select(selection);
    }
    void oneStep(const char* keys) const {
        oneStep([&] { press(keys); });
    }
    void chooseFromMenu(const QString& text) const {
        auto* menu = shown<QMenu>();
        for (QAction* action : menu->actions()) {
            if (action->text().endsWith(text)) {
                QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
                return;
            }
        }
        FAIL() << "the menu has no " << text.toStdString();
    }
    Point point(Index beat, PointKind kind) const { return layer().beats[beat][kind]; }
};

TEST_F(Editing, TheNameIsRememberedAndOtherLayersStayAsTheyAre) {
    open(file);
    const Layer found = layer();
    hover(belowTrace(700));
    press("P");
    answer("rater one");
    EXPECT_EQ(layer().name, "rater one");
    EXPECT_EQ(layer().beats, found.beats);
    press("P");
    EXPECT_EQ(document().find(found.name)->layer(), found);

    open(scratch.write("second.csv", contentOf(file)));
    press("Ctrl+L");
    EXPECT_EQ(shown<QDialog>()->findChild<QLineEdit*>()->text(), "rater one");
    QTest::keyClick(shown<QDialog>()->findChild<QComboBox*>(), Qt::Key_Home);
    press("Return");
    EXPECT_EQ(layer().source.id, "rater one");
    EXPECT_TRUE(layer().beats.empty());
}

TEST_F(Editing, EachKindIsAddedByKeyOrClickAndSnaps) {
    startEditing();
    press("Ctrl+A");
    oneStep("Del");
    for (const auto& [kind, key] : {std::pair{Peak, "P"}, {Onset, "O"}, {Notch, "N"}, {Diastolic, "D"}}) {
        hover(belowTrace(truePosition(3, kind) + 8));
        oneStep(key);
    }
    for (const auto& [kind, tool] : {std::pair{Peak, "3"}, {Onset, "2"}, {Notch, "4"}, {Diastolic, "5"}}) {
        press(tool);
        const QPoint beside = onTrace(truePosition(4, kind) - 8);
        oneStep([&] { click(beside); });
    }
    for (const Index beat : {0, 1})
        for (const PointKind kind : pointKinds)
            EXPECT_EQ(point(beat, kind), Point(truePosition(3 + beat, kind), PointState::Observed, Origin::Rater));

    press("Esc");
    oneStep([&] {
        QTest::mouseDClick(window->windowHandle(), Qt::LeftButton, {}, onTrace(truePosition(5, Peak) + 8));
    });
    EXPECT_EQ(point(2, Peak).position(), truePosition(5, Peak));
    hover(belowTrace(truePosition(6, Peak) + 12));
    oneStep("Shift+P");
    EXPECT_NEAR(point(3, Peak).position(), truePosition(6, Peak) + 12, 2);
}

TEST_F(Editing, APointIsDraggedNudgedMarkedAndDeleted) {
    startEditing();
    const Index peak = point(3, Peak).position();
    const QImage copied = bench().timeline().trace().grab().toImage();
    oneStep([&] { drag(onTrace(peak), onTrace(peak + 18), Qt::ShiftModifier); });
    EXPECT_NEAR(point(3, Peak).position(), peak + 18, 2);
    oneStep([&] { drag(onTrace(point(3, Peak).position()), onTrace(peak - 10)); });
    EXPECT_EQ(point(3, Peak).position(), peak);
    press("Esc");
    press("Home");
    EXPECT_NE(bench().timeline().trace().grab().toImage(), copied) << "an edited point looks as a copied one does";

    click(onTrace(peak));
    oneStep(".");
    EXPECT_EQ(point(3, Peak).position(), peak + 1);
    oneStep([&] { drag(onTrace(peak), onTrace(peak + 400), Qt::ShiftModifier); });
    EXPECT_EQ(point(3, Peak).position(), point(3, Notch).position() - 1);
    oneStep("<");
    EXPECT_EQ(point(3, Peak).position(), peak);

    press("Down");
    oneStep("U");
    EXPECT_EQ(point(3, Notch).state(), PointState::Uncertain);
    oneStep("X");
    EXPECT_EQ(point(3, Notch).state(), PointState::Absent);
    press("Down");
    oneStep("Del");
    EXPECT_FALSE(point(3, Diastolic).marked());
    click(onTrace(peak));
    const Index count = layer().beats.size();
    oneStep("Del");
    EXPECT_EQ(layer().beats.size(), count - 1);
}

TEST_F(Editing, TheScreenShowsAnEditWithoutBeingAsked) {
    startEditing();
    const TracePane& trace = bench().timeline().trace();
    const auto onScreen = [&] {
        settle();
        QTest::qWait(30);
        const QRect area(trace.mapTo(window.get(), QPoint()), trace.size());
        return window->screen()->grabWindow(window->winId()).toImage().copy(area);
    };
    press("Ctrl+A");
    const QImage before = onScreen();
    press("Del");
    EXPECT_NE(onScreen(), before);
}

TEST_F(Editing, EscapeDropsADragAndNothingOutOfViewIsEdited) {
    startEditing();
    const Layer before = layer();
    const Index peak = point(3, Peak).position();
    QTest::mousePress(window->windowHandle(), Qt::LeftButton, {}, onTrace(peak));
    hover(onTrace(peak + 40));
    EXPECT_NE(document().displayedLayer(), before);
    press("Esc");
    QTest::mouseRelease(window->windowHandle(), Qt::LeftButton, {}, onTrace(peak + 40));
    press("Space");
    press("Del");
    EXPECT_EQ(document().displayedLayer(), before);
    EXPECT_TRUE(textOf("hint").contains("out of view"));
}

TEST_F(Editing, IntervalsAreDrawnMovedResizedRelabelledSplitAndRemoved) {
    startEditing();
    const auto expectSpan = [&](Index begin, Index end) {
        EXPECT_NEAR(layer().artifacts.at(0).span.begin, begin, 4);
        EXPECT_NEAR(layer().artifacts.at(0).span.end, end, 4);
    };
    const auto middle = [&](Index position) { return onHandle(position) + QPoint(0, 16); };
    press("6");
    oneStep([&] { drag(middle(900), middle(500)); });
    expectSpan(500, 900);
    press("1");
    oneStep([&] { drag(onHandle(700), onHandle(800)); });
    expectSpan(600, 1000);
    oneStep([&] { drag(middle(1000), middle(1400)); });
    expectSpan(600, 1400);
    oneStep([&] {
        press("L");
        press("2");
    });
    hover(middle(1000));
    oneStep("S");
    expectSpan(600, 1000);
    oneStep([&] {
        press("L");
        chooseFromMenu("New label…");
        answer("cough");
    });
    EXPECT_THAT(layer().artifacts, ElementsAre(testing::Field(&Artifact::label, "clipping"),
                                               testing::Field(&Artifact::label, "cough")));
    click(onHandle(800));
    oneStep("Del");
    expectSpan(1000, 1400);

    hover(middle(100));
    press("[");
    hover(middle(300));
    press("]");
    oneStep("A");
    expectSpan(100, 300);
}

TEST_F(Editing, BeatsOfASpanAreDeletedOrTakenFromAnotherLayer) {
    startEditing();
    drag(onHandle(500), onHandle(1500));
    const Span span = *document().selected<Span>();
    oneStep("Del");
    EXPECT_TRUE(layer().beats.indicesIn(span).empty());
    oneStep([&] {
        press("T");
        chooseFromMenu("elgendi");
    });
    const BeatList& theirs = document().find("elgendi")->layer().beats;
    EXPECT_EQ(layer().beats.slice(layer().beats.indicesIn(span)), theirs.slice(theirs.indicesIn(span)));
    EXPECT_GE(layer().beats.indicesIn(span).length(), 4);
}

} // namespace
} // namespace plethora::test
