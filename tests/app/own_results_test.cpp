// What the commands write is right, or they fail.

#include "app/base/user_folder.h"
#include "core/edits/checked_time.h"
#include "core/text/text.h"

#include "io/open/workspace.h"
#include "io/store/sqlite.h"

#include "tests/app/program.h"
#include "tests/fuzz/made_files.h"
#include "tests/support/hdf5_reading.h"

namespace plethora::test {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::Not;

struct OwnResults : testing::Test {
    Scratch study;
    Scratch out;

    Path recording(const std::string& name, double bpm = 70) const {
        return study.write(name, asCsv(synthesize({.durationS = 20, .bpm = bpm})));
    }
    static void review(const Path& file, const std::string& rater, const std::string& note = "") {
        Workspace workspace = openWorkspace({file, {}, userDataFolder()});
        const Layer marks = layerOfPeaks({100, 200, 300});
        workspace.review.startLayer(rater, rater, &marks);
        workspace.review.edit(rater, setNote(*workspace.review.find(rater), {100, 101}, note));
        workspace.store.save(workspace.review.log());
    }
    /// The names and bytes of all that was written.
    std::string allOutput() const {
        std::string all;
        for (const auto& entry : fs::directory_iterator(out.path()))
            all += entry.path().filename().string() + contentOf(entry.path());
        return all;
    }
};

TEST_F(OwnResults, NothingStandsInForAReviewThatCannotBeRead) {
    const Path file = recording("a.csv");
    const Path stored = study / "a.csv.plethora";
    review(file, "Alice");
    const std::string whole = contentOf(stored);
    sqlite::Database(stored, sqlite::Database::Mode::Existing).execute("PRAGMA user_version = 99");
    for (const std::string& bytes : {contentOf(stored), whole.substr(0, 5000), std::string()}) {
        study.write("a.csv.plethora", bytes);
        for (const std::vector<std::string>& command :
             std::vector<std::vector<std::string>>{{"export", study.path(), "-o", out.path()},
                                                   {"analyze", file, "-o", out.path()},
                                                   {"export", file, "-o", out / "a.h5"},
                                                   {"report", file, "-o", out / "a.html"},
                                                   {"beats", file, "--layer", "Alice"},
                                                   {"verify", stored}}) {
            const Result result = plethora(command);
            EXPECT_EQ(result.status, 1) << command[0];
            EXPECT_THAT(result.err, HasSubstr("a.csv.plethora")) << command[0];
        }
        EXPECT_THAT(allOutput(), Not(HasSubstr("consensus")));
        EXPECT_EQ(plethora({"beats", file}).status, 0);
    }
}

TEST_F(OwnResults, RecordingsThatSwapNamesKeepTheirReviews) {
    review(recording("a.csv", 60), "Alice");
    review(recording("b.csv", 80), "Bob");
    fs::rename(study / "a.csv", study / "c");
    fs::rename(study / "b.csv", study / "a.csv");
    fs::rename(study / "c", study / "b.csv");
    for (const Path& data : {userDataFolder(), out.path()}) { // also for a user who has never opened them
        EXPECT_NE(openWorkspace({study / "a.csv", {}, data}).review.find("Bob"), nullptr);
        EXPECT_NE(openWorkspace({study / "b.csv", {}, data}).review.find("Alice"), nullptr);
    }
}

TEST_F(OwnResults, AnAlteredSetIsNotExportedAgain) {
    const Path set = study / "set.h5";
    ASSERT_EQ(plethora({"export", recording("a.csv"), "-o", set}).status, 0);
    H5::H5File(set.string(), H5F_ACC_RDWR).unlink("layers/elgendi");
    for (const char* name : {"again.h5", "again.csv"})
        EXPECT_THAT(plethora({"export", set, "-o", out / name}).err, HasSubstr("nothing is exported"));
    EXPECT_EQ(allOutput(), "");
}

TEST_F(OwnResults, AnAnonymisedStudyHasNoNameOrFolderAndOnePseudonymForEachPerson) {
    review(recording("a.csv", 60), "Alice Smith", "ask ZOË");
    review(recording("b.csv", 80), "Zoë", "as “Alice” said");
    for (const char* command : {"analyze", "export"})
        ASSERT_EQ(plethora({command, study.path(), "--anonymise", "-o", out.path()}).status, 0) << command;
    ASSERT_EQ(plethora({"report", out.path(), "-o", out / "a.html"}).status, 0);
    const Scratch named;
    ASSERT_EQ(plethora({"analyze", study.path(), "-o", named.path()}).status, 0);
    ASSERT_EQ(plethora({"report", named.path(), "--anonymise", "-o", out / "b.html"}).status, 0);
    const std::string all = allOutput();
    for (const std::string& secret : std::vector<std::string>{"Alice", "Smith", "Zoë", "ZOË", study.path()})
        EXPECT_EQ(all.find(secret), std::string::npos) << secret;
    EXPECT_EQ(textsIn(out / "b.csv.h5", "layers/rater-2/notes/label").at(0), "as “rater-1” said");
    EXPECT_TRUE(plethora({"verify", out / "b.csv.h5", "--json"}).json()["intact"].toBool());
}

TEST_F(OwnResults, OddNamesSurvive) {
    const Path file = recording("a\nb\\.csv");
    review(file, "Smith, Alice");
    ASSERT_EQ(plethora({"export", study.path(), "-o", out.path()}).status, 0);
    EXPECT_EQ(launch({"-C", out.path().c_str(), "sha256sum", "-c", "SHA256SUMS"}, "env").status, 0);
    EXPECT_THAT(plethora({"compare", file, "--layers", "elgendi,Smith, Alice,msptd"}).out,
                HasSubstr("\"Smith, Alice\",msptd"));
}

TEST_F(OwnResults, OurExportsAreNoRecordingsOfTheStudy) {
    const Path file = recording("a.csv");
    for (const char* name : {"a_Alice.mat", "a_Alice.edf", "a.edf", "a_Alice.h5", "other name.csv"})
        ASSERT_EQ(plethora({"export", file, "-o", study / name}).status, 0);
    EXPECT_THAT(plethora({"analyze", study.path(), "-o", out.path()}).err, HasSubstr("pooled 1."));
}

TEST_F(OwnResults, AnEdfExportMarksItsGapsAndKeepsItsUnit) {
    Recording tiny = synthesize({.durationS = 30, .rateHz = 100, .gaps = {{10, 13}}});
    std::string text = "time_s,ppg [V]\n";
    for (Index i = 0; i < 3000; ++i)
        text += fixedText(static_cast<double>(i) / 100, 2) + "," + numberText(1e-6 * tiny.channels[0].at(i)) + "\n";
    const Path edf = out / "a.edf";
    ASSERT_EQ(plethora({"export", study.write("a.csv", text), "-o", edf}).status, 0);
    const OpenRecording back = *openWorkspace({edf, {}, out.path()}).recording;
    EXPECT_EQ(back.signal().unit, "V");
    EXPECT_NEAR(back.signal().at(500), 1e-6 * tiny.channels[0].at(500), 1e-10);
    EXPECT_EQ(back.gaps.totalLength(), 300);
    EXPECT_TRUE(back.labels()->notes.empty());
    const std::string bytes = contentOf(edf);
    constexpr std::size_t headerBytes = 768;
    const auto recordOf = [&](const std::string& entry) {
        return (bytes.find(entry) - headerBytes) / ((bytes.size() - headerBytes) / 30);
    };
    EXPECT_EQ(recordOf("+10\0253\024gap"), 10);
    const Index peak = back.labels()->beats.positions(PointKind::Peak).back();
    EXPECT_EQ(recordOf("+" + numberText(static_cast<double>(peak) / 100) + "\024peak"), peak / 100);
}

TEST_F(OwnResults, ARecordsAnnotationsAreNotOverwrittenButOursAre) {
    study.write("r.dat", packWfdb(16, std::vector<std::int32_t>(500, 1)));
    const Path header = study.write("r.hea", "r 1 125\nr.dat 16 10 12 0 0 0 0 PLETH\n");
    const std::string own("\x05\x04\0\0", 4);
    study.write("r.atr", own);
    EXPECT_EQ(plethora({"export", header, "-o", study / "r.atr"}).status, 1);
    EXPECT_EQ(contentOf(study / "r.atr"), own);
    for (int time = 0; time < 2; ++time)
        EXPECT_EQ(plethora({"export", header, "-o", study / "r.ppg"}).status, 0);
}

} // namespace
} // namespace plethora::test
