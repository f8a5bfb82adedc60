// The made-up inputs of ../shared/cases, with the results that its tables give as right.

#include "tests/app/program.h"
#include "tests/support/hdf5_reading.h"

namespace plethora::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Works in a copy of the folder.
struct Cases : testing::Test {
    Scratch copy;
    Path before = std::filesystem::current_path();

    void SetUp() override {
        REQUIRE_SHARED("cases");
        for (const auto& entry : std::filesystem::recursive_directory_iterator(shared("cases"))) {
            const Path name = entry.path().lexically_relative(shared("cases"));
            if (entry.is_directory())
                std::filesystem::create_directory(copy.path() / name);
            else
                copy.write(name, contentOf(entry.path()));
        }
        std::filesystem::current_path(copy.path());
    }
    void TearDown() override { std::filesystem::current_path(before); }

    static Result run(const QString& command) {
        std::vector<std::string> words;
        for (const QString& word : command.split(' '))
            words.push_back(word.toStdString());
        return plethora(words);
    }
    static std::vector<int> peaksOf(const QString& arguments) {
        const Result result = run("beats " + arguments);
        EXPECT_EQ(result.status, 0) << result.err;
        std::vector<int> peaks;
        for (const QString& row : QString::fromStdString(result.out).split('\n', Qt::SkipEmptyParts).mid(1))
            peaks.push_back(row.section(',', 1, 1).toInt());
        return peaks;
    }
};

TEST_F(Cases, Recordings) {
    struct Case {
        const char* arguments;
        const char* channel;
        double rateHz;
        int beats;
    };
    for (const auto& [arguments, channel, rateHz, beats] : std::vector<Case>{
             {"sensor-type-column.csv", "PPG", 25, 33},
             {"sensor-rows-empty-cells.csv", "PPG_r", 25, 33},
             {"sample-interval.csv", "PLETH", 125, 41},
             {"time-column-per-channel.csv", "LED1_Value", 50, 38},
             {"pulse-rate-column.csv", "pulseWaveform", 60, 44},
             {"start-time-then-samples.csv --rate 100", "1", 100, 35},
             {"status-column.csv", "green", 50, 38},
             {"ecg-beside-ir.csv", "IR", 100, 35},
             {"first-ppg-flat.csv", "ppg_green", 50, 35},
             {"heart-rate-series.csv", "hr", 2, 0},
             {"zero-dropouts.csv", "ppg", 100, 35},
             {"late-dicrotic-wave.csv", "ppg", 100, 37},
             {"inverted-raw.csv", "ir", 100, 30},
             {"serial-key-value.txt --rate 50", "ir", 50, 35},
             {"serial-brackets.txt --rate 50", "IR", 50, 35},
             {"serial-stray-line.txt --rate 50", "1", 50, 35},
             {"serial-leading-nul.txt --rate 50", "1", 50, 35},
             {"serial-trailing-commas.txt --rate 50", "1", 50, 35},
             {"labchart.txt", "Pulse", 100, 35},
             {"siemens-vb.puls", "PULS", 50, 35},
             {"siemens-ve.puls", "PULS", 400, 35},
             {"siemens-tics_PULS.log", "PULS", 100, 35},
             {"array.json --rate 50", "1", 50, 35},
             {"objects.json", "ppg", 50, 35},
             {"brainvision.vhdr", "PPG", 250, 35},
             {"opensignals-short-header.txt", "6", 100, 35},
             {"empatica-e4.zip", "BVP", 64, 53},
             {"arrays.npz", "ppg", 100, 35},
             {"named-fields.npy", "ppg", 100, 35},
             {"workbook.xlsx", "PPG", 50, 35},
             {"unrelated-matrix.mat", "ppg", 100, 35},
             {"v73-cells.mat", "ppg/1", 100, 35},
             {"v73-cells.mat --channel ppg/2", "ppg/2", 100, 44},
             {"v73-struct-array.mat", "trial/1/ppg", 100, 35},
         }) {
        SCOPED_TRACE(arguments);
        const QJsonDocument info = run(QString("info --json ") + arguments).json();
        EXPECT_EQ(info["channel"], channel);
        EXPECT_NEAR(info["rate_hz"].toDouble(), rateHz, 0.005 * rateHz);
        EXPECT_EQ(info["missing"], 0);
        EXPECT_EQ(info["polarity"] == "flipped", QString(arguments) == "inverted-raw.csv");
        EXPECT_EQ(peaksOf(arguments).size(), beats);
    }
    EXPECT_THAT(run("beats start-time-then-samples.csv").err, HasSubstr("--rate"));
    EXPECT_THAT(run("beats serial-stray-line.txt --rate 50").err, HasSubstr("line 701"));
    EXPECT_EQ(run("info --json reviews/title-row-recording.csv").json()["channel"], "PLETH");
}

TEST_F(Cases, Peaks) {
    for (const char* name : {"out.mat", "out.csv"})
        ASSERT_EQ(run(QString("export pulse.csv --layer peaks.csv -o ") + name).status, 0);
    for (const auto& [arguments, count, first] : std::vector<std::tuple<const char*, int, int>>{
             {"pulse.csv --layer rr-intervals.txt", 35, 51},
             {"pulse.csv --layer rr-intervals.csv", 35, 51},
             {"e4/BVP.csv --layer e4/IBI.csv", 46, 86},
             {"empatica-e4.zip --layer empatica-e4.zip", 46, 86},
             {"pulse.csv --layer struct-named-s.mat", 35, 50},
             {"pulse.csv --layer findpeaks.mat", 35, 50},
             {"pulse-at-200.csv --layer out.mat", 35, 100},
             {"pulse-at-200.csv --layer out.csv", 35, 100},
             {"reviews/rec.csv --layer reviews/labels/title-row.csv", 3, 23},
             {"reviews/rec.csv --layer reviews/labels/peak-s.csv", 3, 23},
             {"reviews/rec.csv --layer reviews/labels/peak-sample.csv", 3, 23},
             {"reviews/rec.csv --layer reviews/labels/sep-line.csv", 35, 23},
             {"reviews/rec.csv --layer reviews/labels/newline-in-cell.csv", 35, 23}}) {
        const std::vector<int> peaks = peaksOf(arguments);
        ASSERT_EQ(peaks.size(), count) << arguments;
        EXPECT_EQ(peaks.front(), first) << arguments;
    }
    EXPECT_THAT(peaksOf("sleep-stages.edf --layer labels"), ElementsAre());
    EXPECT_THAT(run("beats reviews/rec.csv --layer reviews/labels/first-row-typo.csv").err, HasSubstr("line 2"));
    EXPECT_EQ(run("compare long.hea --reference long-reference.csv --test long-19-later.csv --preset bxb --json")
                  .json()["tp"],
              35);
}

TEST_F(Cases, Artifacts) {
    ASSERT_EQ(run("export pulse.csv --layer two-artifacts.csv -o out.mat").status, 0);
    for (const auto& [arguments, rows] : std::vector<std::pair<const char*, const char*>>{
             {"noise-burst.csv", "2[789]..,3[12]..,motion[^\n]*\n"},
             {"heart-rate-series.csv", "0,120,no pulse[^\n]*\n"},
             {"white-noise.csv", "0,3000,no pulse[^\n]*\n"},
             {"pulse.csv --layer labels-gbk.csv", "500,700,运动伪影.*1500,1650,探头脱落.*"},
             {"pulse.csv --layer label-line-break.csv", "500,700,\"hand moved,\nthen still\".*1500,1650,cough.*"},
             {"pulse.edf --layer labels-later-start.edf", "1200,1500,[^\n]*\n"},
             {"sleep-stages.edf --layer labels", ""},
             {"sleep-stages.edf --layer labels --kind note", "0,1,N.*1200,1450,Limb movement.*3000,3001,R.*"},
             {"two.hea --layer two.noise", "2000,2500,[^\n]*\n"},
             {"bids/sub-01/func/sub-01_task-rest_physio.tsv.gz --layer "
              "bids/sub-01/func/sub-01_task-rest_events.tsv",
              "750,875,[^\n]*\n"},
             {"pulse.csv --layer out.mat", "500,700,motion.*1500,1650,cough.*"}})
        EXPECT_THAT(run(QString("artifacts ") + arguments).out,
                    testing::MatchesRegex(std::string("start[^\n]*\n") + rows))
            << arguments;
}

TEST_F(Cases, Exports) {
    for (const char* command :
         {"export two.hea -o two.atr", "export reviews/study-export -o out", "export reviews/altered-set -o out",
          "export reviews/altered-set/altered.h5 --layer Alice -o out.h5"})
        EXPECT_EQ(run(command).status, 1) << command;
    EXPECT_THAT(run("analyze reviews/own-exports -o results").err, HasSubstr("pooled 1."));

    copy.write("out.csv", "");
    const auto ownerOnly = std::filesystem::perms::owner_read | std::filesystem::perms::owner_write;
    std::filesystem::permissions("out.csv", ownerOnly);
    ASSERT_EQ(run("export reviews/anonymise/p1.edf --layer Alice --anonymise -o out.csv").status, 0);
    EXPECT_EQ(std::filesystem::status("out.csv").permissions(), ownerOnly);
    EXPECT_THAT(contentOf("out.csv"), testing::AllOf(HasSubstr("rater-1"), testing::Not(HasSubstr("Alice"))));

    ASSERT_EQ(run("export rated.csv --layer Mark --anonymise -o out.h5").status, 0);
    EXPECT_THAT(textsIn("out.h5", "log/description"), testing::Contains("Mark checked"));
    EXPECT_THAT(textsIn("out.h5", "layers/rater-1/notes/label"), ElementsAre("rater-1 was unsure here"));
    EXPECT_EQ(run("verify out.h5").status, 0);
}

} // namespace
} // namespace plethora::test
