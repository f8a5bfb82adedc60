#include "core/edits/span_edits.h"
#include "io/open/workspace.h"
#include "io/store/sqlite.h"
#include "tests/support/support.h"

#include <csignal>
#include <random>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

namespace plethora::test {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;

struct Store : testing::Test {
    Scratch folder;
    Scratch data;
    Path recording = folder.write("pulse.csv", asCsv(synthesize({.durationS = 10})));
    Path beside = folder / "pulse.csv.plethora";

    Workspace open(const ImportSettings& settings = {}) const {
        return openWorkspace({recording, settings, data.path()});
    }
    Index intervalsOnReopening() const { return std::ssize(open().review.layers().at(0).artifacts); }

    static void edit(Workspace& workspace, const std::string& label = "motion") {
        Review& review = workspace.review;
        if (review.layers().empty())
            review.startLayer("mine", "rater", nullptr);
        const Index count = std::ssize(review.log());
        review.edit("mine", addArtifact({count, count + 1}, label));
        workspace.store.save(review.log());
    }
    void editOnce(const ImportSettings& settings = {}) const {
        Workspace workspace = open(settings);
        edit(workspace);
    }
    /// The file beside the recording is reported, stays as it is, and does not stop new work.
    void expectLeftAlone(const std::string& cause) const {
        const std::string before = contentOf(beside);
        Workspace workspace = open();
        EXPECT_THAT(workspace.warnings, ElementsAre(HasSubstr(cause)));
        EXPECT_TRUE(workspace.review.layers().empty());
        edit(workspace);
        EXPECT_EQ(contentOf(beside), before);
        EXPECT_EQ(intervalsOnReopening(), 1);
    }
};

TEST_F(Store, IsOneFileMadeAtTheFirstEdit) {
    Workspace workspace = open();
    EXPECT_FALSE(fs::exists(beside));
    const std::string label = "Ünï'); DROP TABLE log; --\"";
    edit(workspace, label);
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 2);
    EXPECT_FALSE(fs::exists(data / "reviews"));
    EXPECT_EQ(open().review.layers().at(0).artifacts.at(0).label, label);
}

TEST_F(Store, KeepsTheImportSettings) {
    editOnce({"ECG", 120, true});
    ImportSettings expected{"ECG", 120, true};
    for (const ChannelRole role : channelRoles)
        expected.roles[role] = noChannel;
    EXPECT_EQ(open().recording->settings, expected);
    EXPECT_EQ(open({.invert = false}).review.layers().size(), 1);
    const Workspace otherChannel = open({"PPG"});
    EXPECT_FALSE(otherChannel.recording->signal().inverted);
    EXPECT_TRUE(otherChannel.review.layers().empty());
    EXPECT_THAT(otherChannel.warnings, testing::Contains(HasSubstr("made on the channel ECG")));
}

TEST_F(Store, MovesToTheDataFolderAndBackWithAllEdits) {
    editOnce();
    setReadOnly(folder.path(), true);
    EXPECT_THAT(open().store.displacement(), HasSubstr("read-only"));
    editOnce();
    EXPECT_EQ(readReview(beside)->review.log().size(), 2);
    EXPECT_EQ(intervalsOnReopening(), 2);
    setReadOnly(folder.path(), false);
    editOnce();
    EXPECT_EQ(readReview(beside)->review.log().size(), 4);
    EXPECT_THAT(open().warnings, ElementsAre());
}

TEST_F(Store, RewritesAFileThatVanished) {
    Workspace workspace = open();
    edit(workspace);
    fs::remove(beside);
    edit(workspace);
    EXPECT_EQ(intervalsOnReopening(), 2);
}

TEST_F(Store, TwoWindowsLoseNothing) {
    editOnce();
    Workspace first = open();
    Workspace second = open();
    edit(first, "from the first");
    std::this_thread::sleep_for(std::chrono::milliseconds(3)); // the log's clock tells which is later
    edit(second, "from the second");
    const Workspace both = open();
    EXPECT_EQ(both.review.layers().at(0).artifacts.back().label, "from the second");
    EXPECT_EQ(both.fixedLayers.at(0).artifacts.back().label, "from the first");
}

TEST_F(Store, ReportsWhenNoPlaceTakesTheEditsAndRecovers) {
    setReadOnly(folder.path(), true);
    data.write("reviews", "a file in the folder's place");
    Workspace workspace = open();
    EXPECT_THROW(edit(workspace), FileError);
    setReadOnly(folder.path(), false);
    edit(workspace);
    EXPECT_EQ(intervalsOnReopening(), 2);
}

TEST_F(Store, NeverLaysLabelsOnOtherSamples) {
    editOnce();
    folder.write("pulse.csv", asCsv(synthesize({.durationS = 10, .seed = 2})));
    expectLeftAlone("other samples");
}

TEST_F(Store, NeverOverwritesAForeignFile) {
    folder.write("pulse.csv.plethora", std::string(2000, 'x'));
    expectLeftAlone("not a review file");
}

TEST_F(Store, NeverOverwritesANewerFormat) {
    editOnce();
    sqlite::Database(beside, sqlite::Database::Mode::Existing).execute("PRAGMA user_version = 999");
    expectLeftAlone("needs a newer Plethora");
}

TEST_F(Store, NoticesAChangedLog) {
    editOnce();
    sqlite::Database(beside, sqlite::Database::Mode::Existing).execute("UPDATE interval_changes SET end = end + 1");
    expectLeftAlone("does not match its hash");
}

struct AlteredStore : Store, testing::WithParamInterface<std::pair<const char*, const char*>> {};

TEST_P(AlteredStore, IsReportedAndLeftAlone) {
    editOnce();
    editOnce();
    sqlite::Database(beside, sqlite::Database::Mode::Existing).execute(GetParam().first);
    expectLeftAlone(GetParam().second);
}

INSTANTIATE_TEST_SUITE_P(
    Each, AlteredStore,
    testing::Values(std::pair{"UPDATE meta SET value = '100' WHERE key = 'rate_hz'", "import settings"},
                    std::pair{"UPDATE meta SET value = '1' WHERE key = 'invert'", "import settings"},
                    std::pair{"UPDATE meta SET value = 'none' WHERE key = 'ecg'", "import settings"},
                    std::pair{"DELETE FROM meta WHERE key = 'seal'", "import settings"},
                    std::pair{"DELETE FROM log WHERE entry = 3; DELETE FROM interval_changes WHERE entry = 3",
                              "ends at entry 2, but 3 were written"},
                    std::pair{"UPDATE change_values SET value = 'clipping' WHERE name = 'label'",
                              "does not match its hash"},
                    std::pair{"UPDATE change_values SET value = 'move-artifact' WHERE value = 'add-artifact'",
                              "does not match its hash"},
                    std::pair{"UPDATE log SET description = 'Something else'", "its hash does not cover"}));

TEST_F(Store, AMovedOrRenamedRecordingFindsItsReviewButACopyDoesNot) {
    editOnce({.invert = true});
    const Scratch far;
    const Path first = std::exchange(recording, far.write("other name.csv", contentOf(recording)));
    EXPECT_TRUE(open().review.layers().empty());
    fs::remove(first);
    EXPECT_THAT(open().warnings, ElementsAre(HasSubstr("moved or renamed")));
    EXPECT_TRUE(open().recording->signal().inverted);
    editOnce();
    fs::rename(recording, first);
    recording = first;
    EXPECT_EQ(intervalsOnReopening(), 2);

    fs::remove_all(data / "places"); // as on another machine
    fs::rename(first, recording = folder / "renamed.csv");
    EXPECT_EQ(intervalsOnReopening(), 1);
}

TEST_F(Store, AFullDiskIsToldAndLosesNoEarlierEdit) {
    Workspace workspace = open();
    edit(workspace);
    withFullDisk(1000, [&] { EXPECT_THROW(edit(workspace), FileError); });
    EXPECT_EQ(intervalsOnReopening(), 1);
    edit(workspace);
    EXPECT_EQ(intervalsOnReopening(), 3);
}

TEST_F(Store, NeverOverwritesADamagedReview) {
    editOnce();
    fs::resize_file(beside, 5000);
    expectLeftAlone("left untouched");
}

TEST_F(Store, KeepsEveryAcknowledgedEditThroughAKill) {
    Index acknowledged = 0;
    std::mt19937 random(6);
    for (int round = 0; round < 200; ++round) {
        std::array<int, 2> channel{};
        ASSERT_EQ(pipe(channel.data()), 0);
        Workspace workspace = open();
        const pid_t child = fork();
        while (child == 0) {
            edit(workspace);
            const Index saved = std::ssize(workspace.review.log());
            if (write(channel[1], &saved, sizeof saved) < 0)
                _exit(1);
        }
        close(channel[1]);
        if (round >= 10) { // the first rounds hit the making of the file
            ASSERT_EQ(read(channel[0], &acknowledged, sizeof acknowledged), sizeof acknowledged);
        }
        std::this_thread::sleep_for(std::chrono::microseconds(random() % (round < 10 ? 2000 : 8000)));
        kill(child, SIGKILL);
        waitpid(child, nullptr, 0);
        while (read(channel[0], &acknowledged, sizeof acknowledged) > 0) {
        }
        close(channel[0]);
        const Workspace reopened = open();
        ASSERT_THAT(reopened.warnings, ElementsAre());
        ASSERT_GE(std::ssize(reopened.review.log()), acknowledged);
    }
    EXPECT_GE(acknowledged, 190);
}

} // namespace
} // namespace plethora::test
