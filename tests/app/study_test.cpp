#include "core/text/text.h"
#include "io/store/review_file.h"
#include "tests/app/program.h"
#include "tests/app/window_driver.h"
#include "widgets/charts/chart_view.h"

#include <QCheckBox>
#include <QStandardPaths>
#include <QTableView>

namespace plethora::test {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;

class Studies : public WindowTest {
public:
    Scratch out;

    Studies() {
        fs::remove(file);
        for (unsigned seed = 1; seed <= 3; ++seed) {
            Script script{.durationS = 70, .bpm = 55.0 + 10 * seed, .irregularity = 0.04, .seed = seed};
            if (seed == 2)
                script.motion = {{20, 40}};
            scratch.write("night " + std::to_string(seed) + ".csv", asCsv(synthesize(script)));
        }
    }
    std::vector<Path> endingIn(const Path& folder, const std::string& ending) const {
        std::vector<Path> found;
        for (const auto& entry : fs::recursive_directory_iterator(folder))
            if (entry.path().string().ends_with(ending))
                found.push_back(entry.path());
        return found;
    }
    std::string cell(int row, int column) const {
        return shown<QTableView>("recordings")->model()->index(row, column).data().toString().toStdString();
    }
};

TEST_F(Studies, AnalyzeSkipsWhatIsDoneKeepsNamesakesApartAndGoesPastABadFile) {
    const Scratch other;
    const Path twin = other.write("night 1.csv", asCsv(synthesize({.seed = 9})));
    const Result first =
        plethora({"analyze", scratch.path(), other.write("bad.edf", "no"), twin, "-o", out.path()});
    EXPECT_EQ(first.status, 1);
    EXPECT_THAT(first.err, AllOf(HasSubstr("bad.edf: "), HasSubstr("analysed 4, skipped 0")));
    EXPECT_EQ(endingIn(out.path(), ".result.json").size(), 4);
    for (const Path& set : endingIn(out.path(), ".h5"))
        EXPECT_EQ(plethora({"verify", set}).err, "");
    const std::string pooled = contentOf(out / "pooled.csv");

    EXPECT_THAT(plethora({"analyze", scratch.path(), twin, "-o", out.path()}).err,
                HasSubstr("analysed 0, skipped 4"));
    EXPECT_EQ(contentOf(out / "pooled.csv"), pooled);
    other.write("night 1.csv", asCsv(synthesize({.seed = 10})));
    EXPECT_THAT(plethora({"analyze", scratch.path(), twin, "-o", out.path()}).err,
                HasSubstr("analysed 1, skipped 3"));
    EXPECT_THAT(plethora({"analyze", twin, "-o", out.path(), "--set", "elgendi.offset=0.1"}).err,
                HasSubstr("analysed 1,"));
    EXPECT_EQ(plethora({"report", out.path(), "-o", out / "report.html"}).status, 0);
    EXPECT_THAT(contentOf(out / "report.html"), AllOf(HasSubstr("4 scored against ecg"),
                                                      HasSubstr("not all treated alike"), HasSubstr("Wilcoxon")));
}

TEST_F(Studies, ResultsAreThoseOfCompare) {
    const Path night = scratch / "night 2.csv";
    ASSERT_EQ(plethora({"analyze", night, "-o", out.path()}).status, 0);
    const QJsonDocument alone =
        plethora({"compare", night, "--reference", "ecg", "--test", "consensus", "--preset", "ecg", "--json"})
            .json();
    const QJsonValue stored = Result{0, contentOf(endingIn(out.path(), ".result.json").at(0))}.json()["layers"][0];
    for (const char* name : {"tp", "fp", "fn", "f1", "lag_ms"})
        EXPECT_EQ(stored[name], alone[name]) << name;
    EXPECT_GT(stored["tp"].toInt(), 50);
}

TEST_F(Studies, TheWorkflowPoolsWhatOneRunDoes) {
    if (QStandardPaths::findExecutable("snakemake").isEmpty())
        GTEST_SKIP() << "snakemake is not installed";
    std::filesystem::rename(scratch / "night 1.csv", scratch / "night {one}.csv");
    const std::string detector =
        "mine=/usr/bin/python3 " + fixture("../../resources/example/detector.py").string() + " {npy} {rate}";
    const Result run = launch(
        {"-s", fixture("../../resources/workflow/Snakefile").c_str(), "-d", out.path().c_str(), "--cores", "2",
         "--config", QString("recordings=") + (scratch / "*.csv").c_str(), QString("plethora=") + PLETHORA_PROGRAM,
         ("options=--tolerance-ms 80 --detector '" + detector + "'").c_str()},
        "snakemake");
    ASSERT_EQ(run.status, 0) << run.err;
    ASSERT_EQ(
        plethora({"analyze", scratch.path(), "-o", out / "one", "--tolerance-ms", "80", "--detector", detector})
            .status,
        0);
    EXPECT_THAT(contentOf(out / "one/pooled.csv"), HasSubstr("\nconsensus,2"));
    EXPECT_THAT(contentOf(out / "one/pooled.csv"), HasSubstr("\nmine,"));
    EXPECT_EQ(contentOf(out / "results/pooled.csv"), contentOf(out / "one/pooled.csv"));
}

TEST_F(Studies, OneKeyGoesToTheNextUnfinishedAndLabelsStayWithTheirRecording) {
    scratch.write("notes.txt", "Dear all");
    scratch.write("night 1_excluded.csv", "start_s,end_s,reason\n1,2,motion\n");
    open(scratch.path());
    EXPECT_EQ(cell(0, 1), "1:10");
    EXPECT_EQ(cell(0, 5), "new");
    EXPECT_THAT(cell(3, 5), HasSubstr("no table"));
    press("F8");
    settle();
    press("M");
    answer("rater one");

    press("0");
    press("Ctrl+A");
    press("Return");
    const Layer first = layer();
    press("F8");
    press("Del"); // while the next one is being read
    settle();
    EXPECT_TRUE(window->windowTitle().startsWith("night 2"));
    EXPECT_TRUE(document().review().log().empty());
    press("M");
    press("Return");
    settle();
    press("Ctrl+W");
    settle();
    EXPECT_EQ(cell(0, 5), "done");
    EXPECT_EQ(cell(0, 2), "100.00%");
    EXPECT_EQ(cell(1, 5), "in progress");
    EXPECT_EQ(readReview(scratch / "night 1.csv.plethora").value().review.layers().at(0), first);
    press("F8");
    settle();
    EXPECT_TRUE(window->windowTitle().startsWith("night 2"));
}

TEST_F(Studies, TheWorstComeFirstAClickOpensOneAndAllAreExported) {
    open(scratch.path());
    click(shown<QCheckBox>());
    EXPECT_EQ(cell(0, 0), "night 2.csv");
    EXPECT_THAT(textOf("paired test").toStdString(), AllOf(HasSubstr("3 recordings"), HasSubstr("elgendi")));
    window->findChild<QAction*>("study.export")->trigger();
    answer(out.path().c_str());
    EXPECT_THAT(contentOf(out / "index.csv"), HasSubstr("\nnight 3.csv.h5,night 3.csv,consensus,"));
    const Result check =
        launch({"-c", QString("cd '%1' && sha256sum -c SHA256SUMS").arg(out.path().c_str())}, "sh");
    EXPECT_EQ(check.status, 0);
    EXPECT_EQ(std::ranges::count(check.out, '\n'), 4);

    const auto* plot = shown<ChartView>();
    const Chart::Point worst = std::ranges::min(std::span(plot->chart().points).first(3), {}, &Chart::Point::y);
    click(plot->mapTo(window.get(), plot->pixelOf(worst).toPoint()));
    settle();
    EXPECT_TRUE(window->windowTitle().startsWith("night 2"));
}

} // namespace
} // namespace plethora::test
