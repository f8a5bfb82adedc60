#include "tests/app/window_driver.h"

#include <QNativeGestureEvent>
#include <QTextBrowser>

namespace plethora::test {
namespace {

using Moving = WindowTest;

TEST_F(Moving, KeysPageZoomAndGoToATime) {
    open(file);
    EXPECT_EQ(view().length(), 2500);
    press("PgDown");
    press("Shift+Right");
    EXPECT_EQ(view().begin(), 2500);
    press("End");
    EXPECT_EQ(view().span().end, 30000);
    press("G");
    answer("1:02.5");
    EXPECT_EQ(view().cursor(), 15625);
    for (int i = 0; i < 12; ++i)
        press("+");
    EXPECT_EQ(view().length(), 10);
    EXPECT_TRUE(view().span().contains(15625));
    press("0");
    EXPECT_EQ(view().span(), (Span{0, 30000}));
    press("G");
    answer("3:00");
    EXPECT_TRUE(textOf("hint").contains("no time from 0:00 to 2:00"));
}

TEST_F(Moving, ArrowsStepThroughBeatsAndTheViewFollows) {
    open(file);
    for (int i = 0; i < 30; ++i)
        press("Right");
    press("Left");
    press("Down");
    EXPECT_EQ(*document().selected<PointRef>(), (PointRef{28, PointKind::Notch}));
    EXPECT_TRUE(view().span().contains(layer().beats[28][PointKind::Notch].position()));
}

TEST_F(Moving, WheelTouchpadAndOverview) {
    open(file);
    wheel(onTrace(1000), {}, {0, -120});
    EXPECT_EQ(view().begin(), 250);
    const QPoint before = onTrace(1000);
    wheel(before, {-40, 3}, {-80, 6});
    EXPECT_EQ(onTrace(1000).x(), before.x() - 40);
    const QPoint fixed = onTrace(1000);
    wheel(fixed, {}, {0, 240}, Qt::ControlModifier);
    EXPECT_LT(view().length(), 1500);
    EXPECT_NEAR(onTrace(1000).x(), fixed.x(), 1);
    const double length = view().length();
    QNativeGestureEvent pinch(Qt::ZoomNativeGesture, QPointingDevice::primaryPointingDevice(), 2, {}, {}, {}, 0.5,
                              {});
    QCoreApplication::sendEvent(&bench().timeline().trace(), &pinch);
    EXPECT_LT(view().length(), 0.7 * length);

    const auto* overview = shown<OverviewPane>();
    const auto onOverview = [&](double position) {
        return overview->mapTo(window.get(), QPoint(qRound(overview->map().x(position)), 20));
    };
    drag(onOverview(10000), onOverview(20000));
    EXPECT_NEAR(view().begin() + view().length() / 2, 20000, 40);
}

TEST_F(Moving, TheScaleFollowsTheViewAndShrugsOffASpike) {
    std::vector<double> values = truth.channels[0].read({0, 30000});
    values[1000] = 5000;
    for (Index i = 15000; i < 30000; ++i)
        values[i] *= 10;
    open(scratch.write("spike.csv", asCsv({"", {channelOf(values, 250)}})));
    const TracePane& trace = bench().timeline().trace();
    EXPECT_LT(trace.map().values.high, 1.5);
    press("V");
    EXPECT_GT(trace.map().values.high, 5000);
    press("End");
    EXPECT_NEAR(trace.map().values.high, 12, 2);
}

TEST_F(Moving, TheEcgShowsBelowAndF1ListsTheKeys) {
    open(file);
    const SignalPane& ecg = *bench().timeline().ecg();
    EXPECT_FALSE(ecg.isVisible());
    press("E");
    settle();
    EXPECT_GT(ecg.y(), bench().timeline().trace().y());
    EXPECT_NEAR(ecg.map().values.high, 1.1, 0.2);

    press("F1");
    const QString help = shown<QTextBrowser>()->toPlainText();
    std::set<QKeySequence> taken;
    for (const QAction* action : window->findChildren<QAction*>()) {
        EXPECT_TRUE(action->shortcut().isEmpty() || help.contains(action->iconText()))
            << action->text().toStdString();
        for (const QKeySequence& key : action->shortcuts())
            EXPECT_TRUE(taken.insert(key).second) << key.toString().toStdString() << " has two meanings";
    }
}

} // namespace
} // namespace plethora::test
