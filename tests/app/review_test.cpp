#include "core/labels/measures.h"
#include "core/review/coverage.h"
#include "io/store/review_file.h"
#include "tests/app/program.h"
#include "tests/app/reviewing.h"
#include "widgets/base/qt_text.h"
#include "widgets/charts/chart_view.h"
#include "widgets/timeline/signal_preview.h"

#include "core/stats/confidence.h"
#include <QAbstractItemModelTester>
#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QTableView>
#include <QTest>

namespace plethora::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

TEST_F(Reviewing, TheQueueLeadsToEachFaultAndOneKeyMendsIt) {
    std::vector<Index> peaks = truth.labels.at(0).beats.positions(PointKind::Peak);
    const std::vector<Index> right = peaks;
    peaks[90] += 25;
    peaks.insert(peaks.begin() + 61, (peaks[60] + peaks[61]) / 2);
    peaks.erase(peaks.begin() + 30);
    startFrom(peaks);
    const std::vector<DoubtModel::Item> before = bench().doubts().items();
    press("F");
    const QAbstractItemModelTester tester(shown<QTableView>("stops")->model());
    for (int row = 0; row < 3; ++row) {
        EXPECT_EQ(spot(), before.at(row).doubt.span);
        EXPECT_TRUE(view().span().contains(spot().middle()));
        EXPECT_THAT(textOf("hint").toStdString(), HasSubstr("Y "));
        press("Y");
        EXPECT_THAT(cell("stops", row, 1), HasSubstr("✓"));
    }
    EXPECT_EQ(compareLayers(layerOfPeaks(right), layer(), document().signal(), {}, {.toleranceMs = 12}).counts.f1(),
              1);
    EXPECT_EQ(layer().checked.size(), 3);
    press("Ctrl+Z");
    EXPECT_EQ(layer().checked.size(), 2);
    EXPECT_TRUE(bench().doubts().items().at(2).open);
}

TEST_F(Reviewing, AnEditAddsToTheQueueWithoutReorderingIt) {
    startEditing();
    deleteBeat(20);
    deleteBeat(50);
    press("F");
    const std::vector<DoubtModel::Item> before = bench().doubts().items();
    const Span first = spot();
    press("Return");
    const Span second = spot();
    press("A");
    EXPECT_TRUE(isChecked(layer(), first.middle()));
    EXPECT_THAT(layer().artifactSpans(), ElementsAre(second));
    deleteBeat(100);
    const std::vector<DoubtModel::Item>& after = bench().doubts().items();
    ASSERT_GT(after.size(), before.size());
    for (std::size_t row = 0; row < before.size(); ++row)
        EXPECT_TRUE(after[row].doubt.span.overlaps(before[row].doubt.span));
    EXPECT_TRUE(after[before.size()].doubt.span.contains(peak(100)));
}

TEST_F(Reviewing, UndoGoesBackToItsDoubtAndReturnStopsAtTheEnd) {
    startEditing();
    deleteBeat(20);
    deleteBeat(50);
    press("F");
    const Span first = spot();
    press("Return");
    press("Ctrl+Z");
    EXPECT_EQ(spot(), first);
    for (int i = 0; i < 5; ++i)
        press("Return");
    EXPECT_EQ(layer().checked.size(), 2);
    EXPECT_THAT(textOf("hint").toStdString(), HasSubstr("nothing is marked"));
}

TEST_F(Reviewing, ARaterIsScoredOnlyWhereTheyHaveBeen) {
    std::vector<Index> peaks = truth.labels.at(0).beats.positions(PointKind::Peak);
    peaks.resize(30);
    startFrom(peaks);
    bench().agreement().choose("consensus", "rater one");
    settle();
    EXPECT_EQ(bench().agreement().chosenPair()->counts.f1(), 1);
    EXPECT_THAT(plethora({"compare", file, "--reference", "consensus", "--test", "rater one"}).err,
                HasSubstr("--covered-only"));
}

TEST_F(Reviewing, ASecondRaterTypesOverTheFirstOnesName) {
    startEditing();
    bench().findChild<QAction*>("layer.start")->trigger();
    answer("rater two");
    EXPECT_EQ(layer().source.id, "rater two");
}

TEST_F(Reviewing, CheckedTimeAndThePlaceOutlastTheWindow) {
    startEditing();
    press("Return");
    press("Return");
    press("Space");
    const Span stopped = view().span();
    EXPECT_THAT(SpanSet(layer().checkedSpans()).spans(), ElementsAre(Span{0, 4751}));
    open(file);
    EXPECT_EQ(view().span(), stopped);
    EXPECT_EQ(plethora({"coverage", file, "--layer", "rater one", "--json"}).json()["checked_s"], 19.004);
}

TEST_F(Reviewing, ASpotCheckBoundsTheErrorsOfTheRest) {
    startEditing();
    std::vector<Span> drawn = bench().spots().sample().next;
    drawn.resize(10);
    press("Ctrl+K");
    for (const Span span : drawn) {
        EXPECT_EQ(spot(), span);
        press(span == drawn[3] ? "R" : "Return");
    }
    EXPECT_THAT(textOf("summary").toStdString(), HasSubstr("1 of 10 wrong"));
    EXPECT_FALSE(isChecked(layer(), drawn[3].middle()));
    EXPECT_EQ(bench().spots().sample().sampleBound(), anytimeUpperLimit(1, 10, 1 - spotConfidence));
}

TEST_F(Reviewing, BlindModeHidesOtherLayersAndIsRecorded) {
    open(file);
    press("Ctrl+B");
    EXPECT_THAT(document().entries(), ElementsAre());
    press("M");
    answer("rater one");
    hover(onTrace(peak(3)));
    press("P");
    settle();
    open(file);
    EXPECT_TRUE(document().isBlind());
    EXPECT_EQ(document().entries().size(), 1);
    EXPECT_EQ(bench().agreement().between("rater one", "consensus"), nullptr);
    EXPECT_FALSE(bench().doubts().evidence()->model);
    EXPECT_THAT(bench().gallery().heartbeats(), ElementsAre());
    press("Ctrl+J");
    EXPECT_THAT(textOf("hint").toStdString(), HasSubstr("Leave blind mode"));
    EXPECT_EQ(layer().source.blinding, Blinding::Blind);
    EXPECT_TRUE(layer().source.startedFrom.empty());
    press("Ctrl+B");
    EXPECT_NE(document().find("consensus"), nullptr);
    hover(onTrace(peak(4)));
    press("P");
    EXPECT_EQ(layer().source.blinding, Blinding::Partly);
}

TEST_F(Reviewing, AReviewOfAnotherSignalIsRefused) {
    const Path theirs = reviewBy("first", [] {});
    open(scratch.write("other.csv", asCsv(synthesize({.durationS = 120, .rateHz = 250, .seed = 2}))));
    bringIn(theirs);
    EXPECT_THAT(noticeText(), testing::AllOf(HasSubstr("first.csv.plethora"), HasSubstr("signal")));
    EXPECT_THAT(document().review().layers(), ElementsAre());
}

TEST_F(Reviewing, AdjudicationTakesOverAgreementAndRecordsEachDecision) {
    const Path first = reviewBy("first", [&] { deleteBeat(10); });
    const Path second = reviewBy("second", [&] {
        deleteBeat(40);
        bench().navigator().showPlace(layer().beats[70][PointKind::Notch].position());
        press("X");
    });
    open(file);
    document().setRater("");
    bringIn(first);
    bringIn(second);
    press("Ctrl+J");
    answer("judge");
    ASSERT_EQ(layer().disputes.size(), 3);
    EXPECT_TRUE(spot().contains(peak(10)));
    EXPECT_THAT(shown<SignalPreview>()->content().title.toStdString(), HasSubstr("first: no beat"));
    press("2");
    press("2");
    click(shown<SignalPreview>());
    EXPECT_EQ(bench().tool().mode(), MouseTool::Mode::Select);
    EXPECT_TRUE(hasPeak(10));
    EXPECT_FALSE(hasPeak(40));
    EXPECT_EQ(layer().beats.positions(PointKind::Notch).size(),
              document().find("first")->layer().beats.positions(PointKind::Notch).size());
    EXPECT_THAT(layer().disputes, ElementsAre());
    EXPECT_THAT(layer().decisions.at(0).layer, HasSubstr("second"));
    settle();
    const Review stored = readReview(file.string() + ".plethora").value().review;
    EXPECT_EQ(stored.log().back()->rater, "judge");
    EXPECT_EQ(*stored.find("adjudicated"), layer());
    EXPECT_EQ(stored.find("first")->source.id, "first");
}

TEST_F(Reviewing, HistoryIsFilteredAndOneEditIsRevertedAlone) {
    startEditing();
    deleteBeat(5);
    bench().navigator().showPlace(layer().beats[6].anchor());
    press("Ctrl+N");
    answer("<b>'; DROP TABLE log; --");
    deleteBeat(50);
    press("Ctrl+3");
    settle();
    const QAbstractItemModelTester tester(shown<QTableView>("history")->model());
    enter(shown<QLineEdit>("filter"), "DELETE one");
    EXPECT_EQ(shown<QTableView>("history")->model()->rowCount(), 2);
    clickCell("history", 1, 2);
    EXPECT_TRUE(view().span().contains(peak(5)));
    click(shown<QPushButton>("revert"));
    settle();
    open(file);
    EXPECT_TRUE(hasPeak(5));
    EXPECT_FALSE(hasPeak(50));
    EXPECT_EQ(layer().notes.at(0).text, "<b>'; DROP TABLE log; --");
    EXPECT_EQ(document().review().log().back()->action, LogAction::Revert);
}

TEST_F(Reviewing, CountsPlotsAndTheMatrixLeadToTheirBeats) {
    startEditing();
    deleteBeat(100);
    bench().navigator().showPlace(layer().beats[60].anchor());
    for (int i = 0; i < 5; ++i)
        press(".");
    press("Home");
    bench().agreement().choose("extrema", "rater one");
    press("Ctrl+1");
    settle();
    EXPECT_EQ(cell("figures", 2, 1), "1");
    clickCell("figures", 2, 1);
    EXPECT_TRUE(view().span().contains(peak(100)));

    const auto* plot = shown<ChartView>("timing");
    const Chart::Point outlier = std::ranges::max(plot->chart().points, {}, &Chart::Point::y);
    EXPECT_EQ(outlier.y, 20);
    click(plot->mapTo(window.get(), plot->pixelOf(outlier).toPoint()));
    EXPECT_TRUE(view().span().contains(layer().beats[60].anchor()));

    press("Ctrl+2");
    settle();
    EXPECT_EQ(cell("matrix", 0, 1), "–");
    clickCell("matrix", 1, 1);
    EXPECT_EQ(bench().agreement().reference(), cell("matrix", 1, 0));
    EXPECT_EQ(cell("matrix", 1, 1), statisticText(bench().agreement().chosenPair()->counts.f1(), Unit::Share));
    press("Ctrl+2");
    EXPECT_THROW(shown<QTableView>("matrix"), std::runtime_error);
}

TEST_F(Reviewing, AnExportedSetVerifiesAndAReportKeepsNamesAsText) {
    open(file);
    press("M");
    answer("<script>x</script>");
    deleteBeat(7);
    press("Return");
    press("Ctrl+E");
    answer(qt((scratch / "set.h5").string()));
    EXPECT_EQ(plethora({"verify", scratch / "set.h5"}).status, 0);
    press("Ctrl+R");
    answer(qt((scratch / "report.html").string()));
    EXPECT_THAT(contentOf(scratch / "report.html"),
                testing::AllOf(HasSubstr("&lt;script&gt;x"), Not(HasSubstr("<script")),
                               HasSubstr("data:image/png;base64"), Not(HasSubstr("http"))));
    const Layer mine = layer();
    open(scratch / "set.h5");
    EXPECT_EQ(layer(), mine);
}

} // namespace
} // namespace plethora::test
