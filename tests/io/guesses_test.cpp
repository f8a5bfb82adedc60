// Each guess of the readers is held against the evidence.

#include "core/edits/span_edits.h"
#include "io/labels/label_file.h"
#include "io/open/workspace.h"
#include "tests/fuzz/made_vendor_files.h"
#include "tests/support/opening.h"

namespace plethora::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

struct Guessing : OpeningTest {
    Recording truth = synthesize({.durationS = 30, .rateHz = 50, .irregularity = 0.05});
    std::vector<Index> peaks = truth.labels.at(0).beats.positions(PointKind::Peak);
    std::vector<std::string> warnings;

    /// A row for each sample, in which @ is its time in ms, # its number, $ the pulse and ~ the ECG.
    std::string table(const std::string& header, const std::string& pattern) const {
        std::string text = header;
        for (Index i = 0; i < truth.channels[0].length(); ++i)
            for (const char c : pattern)
                text += c == '@'               ? std::to_string(20 * i)
                        : c == '#'             ? std::to_string(i)
                        : c == '$' || c == '~' ? fixedText(2000 + 500 * truth.channels[c == '$' ? 0 : 1].at(i), 0)
                                               : std::string(1, c);
        return text;
    }
    void expectPulse(const std::string& text, const std::string& name, const ImportSettings& settings = {}) const {
        SCOPED_TRACE(text.substr(0, 120));
        const OpenRecording opened = open(text, settings);
        EXPECT_EQ(opened.signal().name, name);
        EXPECT_NEAR(opened.signal().rateHz, 50, 0.05);
        EXPECT_EQ(samplesOf(opened), samplesOf(open(table("", "$\n"), {.rateHz = 50})));
    }
    /// A row for each peak but the first `skipped`.
    std::string marks(const std::function<std::string(std::size_t)>& row, std::size_t skipped = 0) const {
        std::string text;
        for (std::size_t i = skipped; i < peaks.size(); ++i)
            text += row(i) + "\n";
        return text;
    }
    Layer labels(const std::string& text, const LabelOptions& options = {}) {
        warnings.clear();
        return readLabels(scratch.write("labels", text), {truth}, options, warnings);
    }
    std::vector<Index> peaksIn(const std::string& text) { return labels(text).beats.positions(PointKind::Peak); }
};

TEST_F(Guessing, InterleavedSensorsAreChannelsOfTheirOwn) {
    expectPulse(table("time_ms,kind,a,b\n", "@,ACC,0.1,9.8\n@.5,PPG,$,\n@.7,ACC,0.2,9.8\n"), "PPG");
    expectPulse(table("time_ms,sensor,value\n", "@,65572,$\n@.5,1,9.8\n"), "sensor 65572");
    expectPulse(table("time_ms,acc,ppg\n", "@,1,\n@.5,,$\n"), "ppg");
    expectPulse(table("a_time_ms,a,b_time_ms,ppg\n", "#,7,@,$\n"), "ppg");
    expectPulse(table("ppg,ppg_time_ms,acc,acc_time_ms\n", "$,@,7,#\n"), "ppg");
}

TEST_F(Guessing, TwoClocksOrAFlagDoNotSplitATable) {
    expectPulse(table("phone time_ms,ppg,device time_ms,other\n", "@,$,@,5\n"), "ppg");
    std::string text = "time_ms,type,ppg\n";
    for (Index i = 0; i < truth.channels[0].length(); ++i)
        text += std::to_string(20 * i) + (i % 3 == 0 ? ",good," : ",fair,") +
                fixedText(2000 + 500 * truth.channels[0].at(i), 0) + "\n";
    expectPulse(text, "ppg");
}

TEST_F(Guessing, TheTimeColumnMustRiseAsAClock) {
    expectPulse(table("integration_time,time_ms,ppg\n", "5,@,$\n"), "ppg");
    expectPulse(table("'sample interval','PLETH'\n'0.02 sec','mV'\n", "#,$\n"), "PLETH");
    expectPulse(table("pulseRate,ppg,time_ms\n", "85,$,@\n").replace(22, 2, "84"), "ppg");
}

TEST_F(Guessing, TheChannelMustBeAbleToHoldAPulse) {
    expectPulse(table("time_ms,ppg_red,ppg_green\n", "@,0,$\n"), "ppg_green");
    expectPulse(table("time_ms,ppg_status,green\n", "@,1,$\n"), "green");
    expectPulse(table("time_ms,ECG,IR\n", "@,~,$\n"), "IR");
    EXPECT_THAT(open(table("", "$\n"), {.rateHz = 2}).recording.warnings, ElementsAre(HasSubstr("too slowly")));
}

TEST_F(Guessing, AStartTimeAloneIsNoEmpaticaFile) {
    EXPECT_THAT(refusal("1930384800\n579\n577\n568\n562\n556\n"), HasSubstr("pass --rate"));
    expectPulse(table("1930384800\n", "$\n"), "1", {.rateHz = 50});
    expectPulse(table("1930384800\n50\n", "$\n"), "1");
}

TEST_F(Guessing, SerialLogs) {
    for (const char* pattern : {"red=7, ir=$\r\n", "red[7] ir[$] No finger?\n", ">red:7\n>ir:$\n"})
        expectPulse(table("Starting up\n", pattern), "ir", {.rateHz = 50});
    expectPulse(table("", "millis: @\tir: $\n"), "ir");
    expectPulse(table(std::string(3, '\0'), "$,\n"), "1", {.rateHz = 50});
    std::string text = table("", "$\n");
    text.insert(text.find('\n', 5000) + 1, "No finger?\n");
    expectPulse(text, "1", {.rateHz = 50});
    EXPECT_THAT(open(text, {.rateHz = 50}).recording.warnings, ElementsAre(HasSubstr("line 1002")));
}

TEST_F(Guessing, ATitleIsNoHeaderAndAQuotedCellMayBreakItsLine) {
    expectPulse(table("Report,,,\nTime [ms],PLETH,V,note\n", "@,$,1,\"a\nb\"\n"), "PLETH");
}

TEST_F(Guessing, AColumnThatIsMostlyEmptyMayHoldComments) {
    std::string text = table("time_ms,ppg,note\n", "@,$,\n");
    expectPulse(text.insert(text.find('\n', 15000), "cough"), "ppg");
}

TEST_F(Guessing, AReviewKeepsTheReadingThatItWasMadeOn) {
    const Path file = scratch.write("a.csv", table("time_ms,acc,ppg\n", "@,1,\n@.5,,$\n"));
    const auto review = [&](const Path& path) {
        Workspace workspace = openWorkspace({path, {.guesses = Guesses::Earlier}, scratch.path()});
        workspace.review.startLayer("mine", "rater", nullptr);
        workspace.store.save(workspace.review.log());
        return workspace.recording->signalHash;
    };
    const std::string hash = review(file);
    EXPECT_NE(openFile(file).signalHash, hash);
    for (int time = 0; time < 2; ++time) {
        Workspace again = openWorkspace({file, {}, scratch.path()});
        EXPECT_EQ(again.recording->signalHash, hash);
        EXPECT_THAT(again.warnings, Contains(HasSubstr("as it was when its review was made")));
        again.review.edit("mine", addArtifact({time, time + 1}, "motion"));
        again.store.save(again.review.log());
    }
    const Path plain = scratch.write("b.csv", table("time_ms,ppg\n", "@,$\n"));
    review(plain);
    EXPECT_THAT(openWorkspace({plain, {}, scratch.path()}).warnings, ElementsAre());
}

TEST_F(Guessing, ALabelsUnitIsThatInWhichItsMarksFollowThePulse) {
    for (const char* header : {"", "time\n", "peak\n"}) {
        EXPECT_EQ(peaksIn(header + marks([&](std::size_t i) { return std::to_string(20 * peaks[i]); })), peaks)
            << header;
        EXPECT_THAT(warnings, ElementsAre(HasSubstr("milliseconds, in which its marks follow the pulse")));
    }
    EXPECT_EQ(peaksIn("time\n" + marks([&](std::size_t i) { return std::to_string(peaks[i]); })), peaks);
    labels(marks([](std::size_t i) { return std::to_string(20 + 31 * i + i * i % 7); }), {.unitRemedy = "Unit"});
    EXPECT_THAT(warnings, ElementsAre(testing::Not(HasSubstr("--")), HasSubstr("do not follow the pulse")));
}

TEST_F(Guessing, BeatIntervalsBecomeBeats) {
    const auto interval = [&](std::size_t i) { return std::to_string(20 * (peaks[i] - peaks[i - 1])); };
    for (const char* header : {"", "RR (ms)\n", "ibi\n"}) {
        EXPECT_EQ(peaksIn(header + marks(interval, 1)), peaks) << header;
        EXPECT_THAT(warnings, ElementsAre(HasSubstr("holds the intervals")));
    }
    const std::vector<Index> later(peaks.begin() + 1, peaks.end());
    for (const char* header : {"", "time_ms,rr_ms\n"})
        EXPECT_EQ(
            peaksIn(header +
                    marks([&](std::size_t i) { return std::to_string(20 * peaks[i]) + "," + interval(i); }, 1)),
            later)
            << header;
    EXPECT_THAT([&] { labels("rr\n" + marks([](std::size_t i) { return std::to_string(500 + i * i % 7 * 30); })); },
                testing::ThrowsMessage<FileError>(HasSubstr("--label-offset")));
}

TEST_F(Guessing, LabelTablesAsPeopleSaveThem) {
    for (const char* text :
         {"Subject 12 peaks,\n,\npeak_s,comment\n0.5,a\n1.5,b\n", "sep=;\nPeak (s);comment\n0,5;\"a\nb\"\n1,5;b\n",
          "Peak sample,Amplitude\n25,1.2\n75,1.3\n", "peak,height\nms,mV\n500,1\n1500,2\n", "0.5,\n1.5,\n"})
        EXPECT_THAT(peaksIn(text), ElementsAre(25, 75)) << text;
    EXPECT_THAT(peaksIn(madeXlsx("<row><c><v>25</v></c></row><row><c><v>75</v></c></row>")), ElementsAre(25, 75));
    EXPECT_THAT([&] { labels("peak_s,comment\nabout 0.5,good beat\n1.5,b\n"); },
                testing::ThrowsMessage<FileError>(HasSubstr("line 2")));
    EXPECT_THAT(peaksIn("peak_s,comment\nn/a,good beat\n0.5,good beat\n"), ElementsAre(25));
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("no position, first line 2")));
    labels("O.5\n1.5\n2.5\n");
    EXPECT_THAT(warnings, Contains(HasSubstr("Line 1")));
    EXPECT_EQ(labels("start_s,end_s,label\n1,2,\xD4\xCB\xB6\xAF\n").artifacts.at(0).label, "运动");
    EXPECT_EQ(labels("start_s,end_s,label\n1,2,gest\xF6rt\n").artifacts.at(0).label, "gestört");
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("Windows-1252")));
}

} // namespace
} // namespace plethora::test
