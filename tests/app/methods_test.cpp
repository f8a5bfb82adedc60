#include "app/commands/commands.h"
#include "core/review/wording.h"
#include "tests/app/window_driver.h"

#include <QApplication>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QPushButton>

#include <thread>

namespace plethora::test {
namespace {

using testing::HasSubstr;
using Methods = WindowTest;

TEST_F(Methods, TheStretchInViewComesFirst) {
    Algorithm slow = *findAlgorithm("elgendi");
    slow.id = "consensus";
    slow.run = [quick = slow.run](const Job& job) {
        for (; job.span == job.signal.whole(); std::this_thread::sleep_for(std::chrono::milliseconds(1)))
            job.progress.report(0);
        return quick(job);
    };
    showWindow({slow});
    window->open(
        {scratch.write("long.csv", asCsv(synthesize({.durationS = 1000, .rateHz = 25}))), {}, userDataFolder()});
    const auto hasMarks = [&] {
        return window->workbench() && layer().beats.indicesIn(view().span()).length() > 10;
    };
    waitUntil(hasMarks);
    press("End");
    waitUntil(hasMarks);
    EXPECT_EQ(document().active().status, LayerStatus::Running);
    press("Ctrl+.");
    EXPECT_TRUE(layer().beats.empty());
}

TEST_F(Methods, TheRatePaneHasEachMethodBesideTheEcg) {
    open(file);
    press("End");
    const QStringList readings = bench().timeline().rate().readings();
    for (const QString name :
         {"consensus", "vocoder", "vocoder-frequency", "pan-tompkins", "fft", "cwt", "rwa", "ecg"}) {
        const QStringList found = readings.filter(QRegularExpression("^" + name + " "));
        ASSERT_EQ(found.size(), 1) << name.toStdString();
        EXPECT_NEAR(found[0].mid(name.size() + 1, 2).toDouble(), 70, 3) << name.toStdString();
    }
}

TEST_F(Methods, TheFormRerunsAMethodAndKeepsAVariant) {
    open(file);
    raiseTab("Method");
    choose("method", "extrema");
    const Index usual = document().find("extrema")->layer().beats.size();
    enter(shown<QDoubleSpinBox>("threshold"), "0.1");
    EXPECT_EQ(document().find("extrema")->layer().source.parameters.at("threshold"), 0.1);
    const Index changed = document().find("extrema")->layer().beats.size();
    EXPECT_GT(changed, usual);

    click(shown<QPushButton>("variant"));
    settle();
    EXPECT_EQ(document().find("extrema")->layer().beats.size(), usual);
    EXPECT_EQ(document().find("extrema 2")->layer().beats.size(), changed);
    document().setActive("extrema 2");
    settle();
    click(shown<QPushButton>("variant"));
    settle();
    EXPECT_EQ(document().find("extrema 2"), nullptr);
    EXPECT_EQ(layer().name, "extrema");
}

TEST_F(Methods, InnerSignalsFollowTheMethodAndTheView) {
    open(file);
    raiseTab("Method");
    choose("method", "fractal");
    press("H");
    press("End");
    settle();
    const InnerSignals::Curve& f = bench().timeline().inner().shown().curves.at(0);
    EXPECT_EQ(f.name, "f");
    EXPECT_GT(f.timesS.back(), 119.9);
}

TEST_F(Methods, StatisticalIsRefittedToTheRatersLayer) {
    startEditing();
    raiseTab("Method");
    choose("method", "statistical");
    click(shown<QPushButton>("refit"));
    waitUntil([&] { return shown<QPushButton>("use")->isEnabled(); });
    press("Return");
    settle();
    const Layer& refitted = document().find("statistical")->layer();
    EXPECT_EQ(refitted.source.parameters.at("refitted"), 1);
    EXPECT_GT(compareLayers(layer(), refitted, document().signal(), {}, {PointKind::Diastolic, 12}).counts.f1(),
              0.98);
    EXPECT_THAT(startedFromText(refitted.source), HasSubstr("rater one"));
    choose("cycles", "elgendi");
    EXPECT_THAT(startedFromText(refitted.source), HasSubstr("elgendi"));
}

TEST_F(Methods, AProposalIsAcceptedOrRejectedWithOneKeyAndStaysSo) {
    std::vector<double> values = truth.channels[0].read({0, 30000});
    for (const Index first : {8000, 20000})
        std::fill_n(values.begin() + first, 600, 0.2);
    file = scratch.write("flat.csv", asCsv({"", {channelOf(values, 250)}}));
    startEditing();
    ASSERT_EQ(document().proposals().size(), 2);
    press("Q");
    EXPECT_TRUE(textOf("hint").contains("flat line?"));
    press("Y");
    press("Q");
    press("R");
    settle();
    open(file);
    EXPECT_THAT(layer().artifactSpans(), testing::ElementsAre(Span{8000, 8600}));
    EXPECT_TRUE(document().proposals().empty());
    press("Ctrl+Z");
    EXPECT_EQ(document().proposals().at(0).span, (Span{20000, 20600}));
}

TEST_F(Methods, AnInvertedSignalIsTurnedOverAndOneClickShowsItAsStored) {
    open(file);
    EXPECT_EQ(noticeText(), "");
    truth.channels[0].inverted = true;
    open(scratch.write("light.csv", asCsv(truth)));
    EXPECT_THAT(noticeText(), HasSubstr("analysed turned over"));
    EXPECT_NEAR(layer().beats[3].anchor(), truePosition(3, PointKind::Peak), 1);
    click(window->notices().findChild<QPushButton*>());
    settle();
    EXPECT_FALSE(document().signal().inverted);
    EXPECT_THAT(noticeText(), HasSubstr("looks inverted"));
    click(window->notices().findChild<QPushButton*>());
    settle();
    EXPECT_EQ(noticeText(), "");
    EXPECT_NEAR(layer().beats[3].anchor(), truePosition(3, PointKind::Peak), 1);
}

} // namespace
} // namespace plethora::test
