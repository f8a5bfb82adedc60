#include "app/commands/commands.h"
#include "tests/app/program.h"
#include "tests/app/window_driver.h"
#include "tests/fuzz/made_files.h"
#include "tests/support/hdf5_reading.h"

#include <QApplication>
#include <QPushButton>

#include "core/edits/span_edits.h"
#include <fstream>

namespace plethora::test {
namespace {

using testing::HasSubstr;

struct Saving : WindowTest {
    void deleteNextBeat() const {
        press("Right");
        press("Del");
    }
};

TEST_F(Saving, WhatIsShownAsSavedIsOnTheDisk) {
    startEditing();
    for (int edits = 1; edits <= 12; edits += 3) {
        for (int i = 0; i < edits; ++i)
            deleteNextBeat();
        waitUntil([&] { return textOf("saved") == "Saved"; });
        // With the window still open, the disk is as a kill would leave it.
        ASSERT_EQ(readReview(scratch / "pulse.csv.plethora")->review.layers().at(0), layer());
    }
    const Layer edited = layer();
    open(file);
    EXPECT_EQ(layer(), edited);
    press("Ctrl+Z");
    EXPECT_EQ(layer().beats.size(), edited.beats.size() + 1);
}

TEST_F(Saving, AReadOnlyFolderSendsTheReviewToTheDataFolder) {
    setReadOnly(scratch.path(), true);
    startEditing();
    deleteNextBeat();
    settle();
    EXPECT_EQ(textOf("saved"), "Saved in your data folder");
    EXPECT_THAT(noticeText(), testing::AllOf(HasSubstr("read-only"), HasSubstr(userDataFolder().string())));
    EXPECT_FALSE(exists(scratch / "pulse.csv.plethora"));
    const Layer edited = layer();
    open(file);
    EXPECT_EQ(layer(), edited);
}

TEST_F(Saving, AFailureIsToldAtOnceAndTheWorkCanGoElsewhere) {
    startEditing();
    setReadOnly(scratch.path(), true);
    std::filesystem::remove_all(userDataFolder());
    std::ofstream(userDataFolder()) << "a file in the folder's place";
    deleteNextBeat();
    settle();
    EXPECT_EQ(textOf("saved"), "NOT SAVED");
    const Scratch elsewhere;
    click(window->notices().findChild<QPushButton*>());
    answer((elsewhere / "copy.plethora").c_str());
    EXPECT_EQ(readReview(elsewhere / "copy.plethora")->review.layers().at(0), layer());
    setReadOnly(scratch.path(), false);
    waitUntil([&] { return textOf("saved") == "Saved"; });
    EXPECT_EQ(noticeText(), "");
}

TEST_F(Saving, ASecondWindowIsReadOnlyUntilTheFirstHasCrashed) {
    startEditing();
    window.reset();
    auto other = std::make_unique<Process>(QStringList{PLETHORA_PROGRAM, file.c_str()});
    waitUntil([&] { return contentOf(file.string() + ".plethora.lock").ends_with('\n'); });
    open(file);
    EXPECT_THAT(noticeText(),
                testing::HasSubstr("(process " + std::to_string(other->id()) + ") has this review open"));
    EXPECT_EQ(textOf("saved"), "Read-only");
    deleteNextBeat();
    press("Ctrl+L");
    EXPECT_EQ(document().review().log().size(), 1);
    EXPECT_EQ(QApplication::activeModalWidget(), nullptr);
    other.reset(); // kills it
    open(file);
    deleteNextBeat();
    EXPECT_EQ(document().review().log().size(), 2);
}

TEST_F(Saving, TakingALockOverReadsTheOtherWindowsEdits) {
    startEditing();
    window.reset();
    scratch.write(file.filename().string() + ".plethora.lock", "12345\nplethora\nanother machine\n");
    open(file);
    ASSERT_EQ(textOf("saved"), "Read-only");
    Workspace other = openWorkspace({file, {}, userDataFolder()});
    other.review.edit("rater one", addArtifact({5, 9}, "motion"));
    other.store.save(other.review.log());
    for (QPushButton* button : window->findChildren<QPushButton*>())
        if (button->text() == "It is closed; edit here")
            button->click();
    settle();
    deleteNextBeat();
    settle();
    const StoredReview stored = readReview(file.string() + ".plethora").value();
    EXPECT_EQ(stored.review.log().size(), 3);
    EXPECT_EQ(stored.review.layers().at(0).artifacts.size(), 1);
}

TEST_F(Saving, ADeadProgramsLockIsTakenOverOnAFullDisk) {
    const Path review = scratch / "a.plethora";
    scratch.write("a.plethora.lock", "99999999\nplethora\n" + QSysInfo::machineHostName().toStdString() + "\n");
    withFullDisk(0, [&] { EXPECT_EQ(ReviewLock(review).holder(), ""); });
}

TEST_F(Saving, ASourceThatIsCutShortWhileOpenGivesAMessage) {
    std::string header = "r 2 250 30000\n";
    for (const Channel& channel : truth.channels) {
        std::vector<std::int32_t> counts;
        for (const double value : channel.read(channel.whole()))
            counts.push_back(static_cast<std::int32_t>(1000 * value));
        scratch.write(channel.name + ".dat", packWfdb(16, counts));
        header += channel.name + ".dat 16 1000 16 0 0 0 0 " + channel.name + "\n";
    }
    showWindow({*findAlgorithm("extrema")});
    window->open({scratch.write("r.hea", header), {}, userDataFolder()});
    settle();
    for (const char* name : {"PPG.dat", "ECG.dat"})
        std::filesystem::resize_file(scratch / name, 10);
    press("E");
    press("End");
    settle();
    EXPECT_THAT(bench().timeline().ecg()->error().toStdString(), testing::HasSubstr("ECG.dat: "));
    EXPECT_FALSE(std::isnan(document().signal().at(29999)));
}

TEST_F(Saving, AFileThatFailsUnderAnyEventGivesAMessage) {
    startEditing();
    QMetaObject::invokeMethod(
        window.get(), [] { throw FileError("gone.edf", "it is cut short"); }, Qt::QueuedConnection);
    waitUntil([&] { return !window->notices().texts().isEmpty(); });
    EXPECT_THAT(noticeText(), testing::HasSubstr("gone.edf: it is cut short."));
}

TEST_F(Saving, StatisticsFollowTheEditsAndGoIntoTheExports) {
    startEditing();
    choose("reference", "extrema");
    choose("test", "rater one");
    settle();
    EXPECT_EQ(textOf("f1"), "100.00%");
    const auto total = static_cast<double>(layer().beats.size());
    deleteNextBeat();
    deleteNextBeat();
    settle();
    EXPECT_EQ(textOf("sensitivity"), QString::number(100 * (total - 2) / total, 'f', 2) + "%");
    EXPECT_EQ(textOf("ppv"), "100.00%");
    press("End");
    press("J");
    EXPECT_EQ(view().cursor(), document().find("extrema")->layer().beats[0].anchor());

    press("Ctrl+E");
    answer((scratch / "set").c_str());
    EXPECT_EQ(attributeIn(scratch / "set.h5", "/", "reference_layer"), "rater one");
    EXPECT_EQ(numbersIn(scratch / "set.h5", "layers/rater one/beats/peak").size(), total - 2);
    EXPECT_EQ(numbersIn(scratch / "set.h5", "statistics/sensitivity").at(0), (total - 2) / total);
    press("Ctrl+Shift+E");
    answer((scratch / "beats.csv").c_str());
    EXPECT_EQ(std::ranges::count(contentOf(scratch / "beats.csv"), '\n'), total - 1);

    const Layer exported = layer();
    open(scratch / "set.h5");
    EXPECT_EQ(layer(), exported);
    EXPECT_FALSE(document().isOwn(layer()));
}

TEST_F(Saving, TheWholePathOnAPublicRecording) {
    REQUIRE_SHARED("data/capnobase");
    const Path recording = scratch / "0016_8min.mat";
    create_symlink(shared("data/capnobase/0016_8min.mat"), recording);
    open(recording);
    for (const char* id : {"fractal", "extrema", "elgendi"})
        EXPECT_GT(document().find(id)->layer().beats.size(), 990) << id;
    click(shown<QWidget>("layer labels"));
    press("M");
    answer("rater one");
    deleteNextBeat();
    settle();
    EXPECT_EQ(textOf("sensitivity"), "99.90%");
    open(recording);
    EXPECT_EQ(layer().beats.size(), 1001);
    press("Ctrl+E");
    answer((scratch / "set.h5").c_str());
    EXPECT_EQ(numbersIn(scratch / "set.h5", "signal").size(), 144001);
    EXPECT_EQ(numbersIn(scratch / "set.h5", "layers/rater one/intervals/start").size(), 2);
}

} // namespace
} // namespace plethora::test
