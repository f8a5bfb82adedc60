#include "tests/app/program.h"
#include "tests/app/window_driver.h"
#include "widgets/charts/chart_view.h"
#include "widgets/panels/method_table_view.h"

#include <QDialog>
#include <QDoubleSpinBox>
#include <QPushButton>
#include <QTableView>

namespace plethora::test {
namespace {

using testing::HasSubstr;

struct MethodTables : WindowTest {
    std::optional<double> figure(const std::string& name, const char* column) const {
        return valueOf(std::ranges::find(shown<MethodTableView>()->rows(), name, &MethodRow::layer)->values,
                       column);
    }
    void openDemo() {
        file = scratch / "demo.h5";
        ASSERT_EQ(plethora({"export", "--demo", "--layer", "labels", "-o", file}).status, 0);
        open(file);
    }
};

TEST_F(MethodTables, TheRowsAreThoseOfCompareAndLeadToTheBeats) {
    openDemo();
    press("Ctrl+5");
    settle();
    const QJsonDocument expected =
        plethora({"compare", file, "--reference", "labels", "--test", "fractal", "--json"}).json();
    EXPECT_DOUBLE_EQ(figure("fractal", "f1").value(), expected["f1"].toDouble());
    EXPECT_DOUBLE_EQ(figure("fractal", "peak_rmse_ms").value(), expected["rmse_ms"].toDouble());
    EXPECT_EQ(figure("fft", "f1"), std::nullopt);
    EXPECT_LT(figure("fft", "rate_mae_bpm").value(), 5);

    const std::vector<MethodRow>& rows = shown<MethodTableView>()->rows();
    EXPECT_TRUE(std::ranges::is_sorted(rows, std::greater(),
                                       [](const MethodRow& row) { return valueOf(row.values, "f1"); }));
    auto* table = shown<QTableView>("methods");
    const std::string best = rows[1].layer;
    click(table->viewport()->mapTo(window.get(), table->visualRect(table->model()->index(1, 3)).center()));
    settle();
    EXPECT_EQ(bench().agreement().test(), best);
    EXPECT_EQ(layer().name, best);
    EXPECT_TRUE(textOf("hint").contains("furthest off")) << textOf("hint").toStdString();

    click(table->viewport()->mapTo(window.get(), table->visualRect(table->model()->index(1, 6)).center()));
    settle();
    EXPECT_TRUE(textOf("hint").contains("rate of")) << textOf("hint").toStdString();

    click(shown<QPushButton>("export methods"));
    answer((scratch / "methods.csv").c_str());
    EXPECT_THAT(contentOf(scratch / "methods.csv"), testing::StartsWith("layer,f1,onset_rmse_ms,peak_rmse_ms,"));
}

TEST_F(MethodTables, WithoutLabelsTheEcgIsTheReferenceAndWithoutEitherThereIsNone) {
    EXPECT_THAT(plethora({"methods", file}).err, HasSubstr("the reference is ecg"));
    open(file);
    press("Ctrl+5");
    settle();
    EXPECT_EQ(bench().agreement().reference(), "ecg");
    EXPECT_GT(figure("consensus", "f1").value(), 0.99);
    EXPECT_EQ(figure("consensus", "peak_rmse_ms"), std::nullopt);

    file = scratch.write("alone.csv", asCsv({"", {truth.channels[0]}}));
    EXPECT_EQ(plethora({"methods", file}).status, 1);
    open(file);
    EXPECT_EQ(bench().agreement().reference(), "");
}

TEST_F(MethodTables, ALassoInThePoincarePlotLeadsToAnEarlyBeat) {
    open(scratch.write("early.csv", asCsv(synthesize({.durationS = 120, .rateHz = 250, .prematureS = {80}}))));
    press("Ctrl+6");
    settle();
    auto* plot = shown<ChartView>("poincare");
    const Chart::Point early = std::ranges::min(plot->chart().points, {}, &Chart::Point::x);
    const QPoint at = plot->mapTo(window.get(), plot->pixelOf(early).toPoint());
    QTest::mousePress(window->windowHandle(), Qt::LeftButton, {}, at + QPoint(-9, -9));
    for (const QPoint corner : {QPoint(9, -9), {9, 9}, {-9, 9}})
        QTest::mouseMove(window->windowHandle(), at + corner);
    QTest::mouseRelease(window->windowHandle(), Qt::LeftButton, {}, at + QPoint(-9, 9));
    EXPECT_TRUE(view().span().contains(Index{80} * 250));
}

TEST_F(MethodTables, ASweepFindsABetterValueAndTheWorkComesBack) {
    open(file);
    raiseTab("Method");
    choose("method", "extrema");
    enter(shown<QDoubleSpinBox>("threshold"), "0.1");
    click(shown<QPushButton>("variant"));
    settle();
    choose("method", "extrema");
    click(shown<QPushButton>("sweep"));
    choose("parameter", "threshold");
    for (QDoubleSpinBox* field : shown<QDialog>()->findChildren<QDoubleSpinBox*>())
        field->setValue(field->accessibleName() == "to" ? 0.6 : 0.1);
    shown<QPushButton>("run sweep")->click();
    waitUntil([&] { return shown<QPushButton>("take value")->isEnabled(); });
    const Chart chart = shown<ChartView>("sweep")->chart();
    ASSERT_EQ(chart.points.size(), 11);
    const Chart::Point best = std::ranges::max(chart.points, {}, &Chart::Point::y);
    EXPECT_GT(best.y, chart.points[0].y);
    shown<QPushButton>("take value")->click();
    settle();
    const int colour = document().find("extrema 2")->colour;

    open(file);
    EXPECT_EQ(document().find("extrema")->layer().source.parameters.at("threshold"), best.x);
    EXPECT_TRUE(bench().runner().isChanged("extrema"));
    EXPECT_FALSE(bench().runner().isChanged("elgendi"));
    EXPECT_EQ(document().find("extrema 2")->layer().source.parameters.at("threshold"), 0.1);
    EXPECT_EQ(document().find("extrema 2")->colour, colour);
}

TEST_F(MethodTables, ARemovedLayerStaysInTheLogAndComesBackWithItsEdits) {
    startEditing();
    press("Right");
    press("Del");
    const Layer edited = layer();
    window->findChild<QAction*>("layer.remove")->trigger();
    settle();
    EXPECT_EQ(plethora({"beats", file, "--layer", edited.name}).status, 1);
    open(file);
    EXPECT_EQ(document().find(edited.name), nullptr);
    document().restoreLayer(edited.name);
    document().setActive(edited.name);
    EXPECT_EQ(layer(), edited);
    press("Ctrl+Z");
    settle();
    EXPECT_EQ(layer().beats.size(), edited.beats.size() + 1);
    EXPECT_EQ(plethora({"verify", file.string() + ".plethora"}).status, 0);
}

TEST_F(MethodTables, TheSameIntervalsAreLeftOutOfTheEcgAsOfThePulse) {
    const OpenRecording recording{{"r", {channelOf(std::vector<double>(200000), 1000)}}};
    std::vector<Beat> heartbeats;
    std::vector<Beat> pulses;
    std::vector<Span> leftOut;
    for (Index beat = 1, time = 1000; beat < 200; ++beat, time += 700 + beat * beat % 13 * 30) {
        heartbeats.push_back(beatWithPeak(time, Origin::Algorithm));
        pulses.push_back(beatWithPeak(time + 400, Origin::Algorithm));
        if (beat % 10 == 0)
            leftOut.push_back({time + 300, time + 500});
    }
    const std::vector<Layer> layers{{"ecg", {SourceKind::Algorithm, "ecg"}, BeatList(heartbeats)},
                                    {"quality", {SourceKind::Algorithm, "quality"}, BeatList(pulses)}};
    EXPECT_EQ(keptVariability(layers[0], layers, recording, SpanSet(leftOut)).front().values,
              keptVariability(layers[1], layers, recording, SpanSet(leftOut)).front().values);
}

} // namespace
} // namespace plethora::test
