#include "tests/app/window_driver.h"
#include "widgets/panels/archetype_plot.h"

#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QPushButton>

namespace plethora::test {
namespace {

using enum PointKind;
using Wavelets = WindowTest;

TEST_F(Wavelets, AColourChangeRunsNoTransformAndASettingDoes) {
    open(file);
    press("W");
    raiseTab("Scalogram");
    ScalogramPane& pane = bench().timeline().scalogram();
    const Index computed = pane.tiles().computed();
    for (const auto& [box, item] : {std::pair{"map", "inferno"},
                                    {"decibels", "dB"},
                                    {"pictures", "archetype"},
                                    {"unit", "in Hz"},
                                    {"onTop", "fft"}}) {
        const QImage before = pane.grab().toImage();
        choose(box, item);
        EXPECT_NE(pane.grab().toImage(), before) << box;
    }
    EXPECT_EQ(pane.tiles().computed(), computed);
    enter(shown<QDoubleSpinBox>("weight"), "0.3");
    EXPECT_EQ(pane.tiles().settings().weight, 0.3);
    EXPECT_GT(pane.tiles().computed(), computed);
    enter(shown<QDoubleSpinBox>("high"), "0.5");
    enter(shown<QDoubleSpinBox>("low"), "2");
    EXPECT_THAT(pane.tiles().error(), testing::HasSubstr("the band"));
}

TEST_F(Wavelets, TilesMeetWithoutASeamAndTheCacheIsBounded) {
    showWindow();
    const auto recording =
        std::make_shared<OpenRecording>(OpenRecording{synthesize({.durationS = 9000, .rateHz = 16})});
    ScalogramTiles tiles(recording);
    const auto fetch = [&](Span span) {
        tiles.want(0, span);
        waitUntil([&] { return !tiles.busy(); });
    };
    fetch({500, 530});
    for (const bool ofArchetype : {false, true}) {
        const auto before = tiles.column(0, 511.999, ofArchetype);
        const auto after = tiles.column(0, 512, ofArchetype);
        ASSERT_TRUE(before && after);
        for (int scale = 0; scale < 96; ++scale)
            EXPECT_NEAR(before->at(scale), after->at(scale), 1e-3);
    }
    for (Index first = 0; first < 80000; first += 1536)
        fetch({first, first + 500});
    EXPECT_GT(tiles.computed() * 513 * 96 * 8, ScalogramTiles::cacheBytes);
    EXPECT_LE(tiles.bytes(), ScalogramTiles::cacheBytes);
}

TEST_F(Wavelets, AFigureHasItsWidthAndIsVectorsWhereItCanBe) {
    open(file);
    document().setShown("extrema-gated", {.inLane = true});
    const auto save = [&](int format, const std::string& name) {
        press("Ctrl+P");
        shown<QComboBox>("figure format")->setCurrentIndex(format);
        shown<QDialog>()->accept();
        answer((scratch / name).c_str());
        return contentOf(scratch / name);
    };
    const std::string pdf = save(1, "view.pdf");
    EXPECT_THAT(pdf, testing::StartsWith("%PDF"));
    EXPECT_EQ(pdf.find("/Subtype /Image"), std::string::npos);
    const std::string svg = save(2, "view.svg");
    EXPECT_THAT(svg, testing::ContainsRegex("width=\"(179\\.9|180)[0-9.]*mm\""));
    EXPECT_THAT(svg, testing::HasSubstr(">extrema-gated<"));
    EXPECT_EQ(svg.find("…"), std::string::npos);
    press("W");
    settle();
    save(0, "view.png");
    EXPECT_EQ(QImage((scratch / "view.png").c_str()).width(), 4252); // 180 mm at 600 dots an inch
}

struct Shapes : WindowTest {
    Shapes() {
        truth = synthesize({.durationS = 120, .rateHz = 250, .notchless = {{70, 100}}, .prematureS = {30}});
        file = scratch.write("shapes.csv", asCsv(truth));
    }
    ArchetypeModel& model() const { return bench().archetypes(); }
    QPoint onPlot(double timeS, double value) const {
        const auto* plot = shown<ArchetypePlot>();
        return plot->mapTo(window.get(), QPointF(plot->map().x(timeS), plot->map().y(value)).toPoint());
    }
};

TEST_F(Shapes, ThePanelFollowsTheScopeAndAClickGoesToAStrayBeat) {
    open(file);
    raiseTab("Archetype");
    EXPECT_GT(model().shown()->members.size(), 130);
    const Archetype::Example stray = model().shown()->examples.front();
    const Index anchor = model().archetypes()->frames->frames()[stray.frame].beat.anchor();
    int furthest = 0;
    const auto away = [&](int i) { return std::abs(stray.shape[i] - model().shown()->median[i]); };
    for (int i = 0; i < shapeLength - 1; ++i)
        furthest = away(i) > away(furthest) ? i : furthest;
    click(onPlot(model().archetypes()->frames->timeS(furthest), stray.shape[furthest]));
    EXPECT_EQ(view().cursor(), anchor);
    EXPECT_LT(shown<ArchetypePlot>()->selectedCorrelation().value(), 0.99);

    choose("scope", "view");
    EXPECT_NEAR(model().shown()->members.size(), 12, 1);
    choose("scope", "span");
    drag(onHandle(view().span().begin + 100), onHandle(view().span().begin + 1150));
    settle();
    EXPECT_NEAR(model().shown()->members.size(), 5, 1);
}

TEST_F(Shapes, ADetectorsBeatsInProposedArtifactsAreLeftOut) {
    open(scratch.write("motion.csv", asCsv(synthesize({.motion = {{20, 30}}}))));
    raiseTab("Archetype");
    EXPECT_GT(model().shown()->members.size(), 50);
    EXPECT_GT(model().archetypes()->frames->leftOut(), 8);
    const SpanSet proposed(document().find("quality")->layer().artifactSpans());
    for (const Frame& frame : model().archetypes()->frames->frames())
        EXPECT_FALSE(proposed.contains(frame.beat.anchor()));
}

TEST_F(Shapes, PointsAreCarriedToAGroupWithAPreviewAsOneStep) {
    open(file);
    document().setActive("elgendi");
    press("M");
    answer("rater one");
    raiseTab("Archetype");
    choose("group", shown<QComboBox>("group")->itemText(2));
    press("C");
    EXPECT_NEAR(document().signal().seconds(view().cursor()), 72, 3) << "the second shape is the one with no notch";

    choose("group", shown<QComboBox>("group")->itemText(1));
    const auto count = std::ssize(model().shown()->members);
    const Layer before = layer();
    for (const auto& [button, timeS] : {std::pair{"notch", 0.32}, {"diastolic", 0.43}}) {
        click(shown<QPushButton>(button));
        click(onPlot(timeS, 0.5));
    }
    settle();
    EXPECT_EQ(layer(), before);
    EXPECT_EQ(document().displayedLayer().beats.positions(Notch).size(), count);
    press("Return");
    settle();
    EXPECT_EQ(layer().beats.positions(Diastolic).size(), count);
    const Point notch = layer().beats[layer().beats.lowerBound(truePosition(3, Onset))][Notch];
    EXPECT_EQ(notch.origin(), Origin::Carried);
    EXPECT_NEAR(notch.position(), truePosition(3, Notch), 2);
    press("Ctrl+Z");
    EXPECT_EQ(layer(), before);

    settle();
    click(shown<QPushButton>("notch"));
    settle();
    press("Esc");
    EXPECT_EQ(document().displayedLayer(), before);
}

} // namespace
} // namespace plethora::test
