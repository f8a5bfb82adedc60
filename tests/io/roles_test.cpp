#include "core/detect/registry.h"
#include "io/open/open.h"
#include "io/open/workspace.h"
#include "tests/support/support.h"

namespace plethora::test {
namespace {

using Indices = std::vector<std::size_t>;

OpenRecording withNames(const std::vector<std::string>& names, const ImportSettings& settings = {}) {
    const Recording made = synthesize({.durationS = 30});
    Recording recording;
    for (const std::string& name : names) {
        recording.channels.push_back(made.channels[name.starts_with("ECG") ? 1 : 0]);
        recording.channels.back().name = name;
    }
    return applySettings(recording, settings, "made.edf");
}

TEST(Roles, AreFoundByName) {
    const OpenRecording open = withNames({"ECG", "PPG", "PPG2", "GYRO_X", "ACC_X", "ACC_Y", "ACC_Z", "RESP"});
    EXPECT_EQ(
        open.roles,
        (ChannelRoles{{ChannelRole::AlsoPulse, {2}}, {ChannelRole::Ecg, {0}}, {ChannelRole::Motion, {4, 5, 6}}}));
    EXPECT_EQ(open.settings.roles.at(ChannelRole::Motion), "ACC_X,ACC_Y,ACC_Z");
    EXPECT_THAT(open.recording.warnings, testing::IsEmpty());
}

TEST(Roles, AreSetAndTakenAway) {
    const OpenRecording open =
        withNames({"ECG", "PPG", "a, b", "c"},
                  {.invert = true, .roles = {{ChannelRole::Ecg, "none"}, {ChannelRole::AlsoPulse, "3,c"}}});
    EXPECT_EQ(open.ecg(), nullptr);
    EXPECT_EQ(open.roles.at(ChannelRole::AlsoPulse), (Indices{2, 3}));
    EXPECT_TRUE(open.recording.channels[2].inverted);
    EXPECT_EQ(withNames({"ECG", "PPG", "a, b", "c"}, open.settings).roles, open.roles);
}

TEST(Roles, ThatCannotBeAreRefused) {
    const auto refusal = [](ChannelRole role, const std::string& names, const std::string& cause) {
        EXPECT_THAT([&] { withNames({"ECG", "PPG", "x"}, {.roles = {{role, names}}}); },
                    testing::ThrowsMessage<FileError>(testing::HasSubstr(cause)));
    };
    refusal(ChannelRole::Motion, "x,y", "made.edf: it has no channel \"y\"");
    refusal(ChannelRole::Motion, "x,x", "has a role already");
    refusal(ChannelRole::Ecg, "PPG", "is the pulse");
    refusal(ChannelRole::Ecg, "ECG,x", "takes one channel");
}

TEST(Roles, ALongNameIsFoundByItsFirstWord) {
    EXPECT_EQ(withNames({"ECG, lead II", "PPG, Fingertip"}, {.channel = "ppg"}).channelIndex, 1);
    EXPECT_THROW(withNames({"PPG, left", "PPG, right"}, {.channel = "PPG"}), FileError);
}

TEST(Roles, AreFoundByContentInRowsWithNoNames) {
    REQUIRE_SHARED("data/troika");
    int files = 0;
    for (const auto& entry : std::filesystem::directory_iterator(shared("data/troika"))) {
        if (!entry.path().stem().string().starts_with("DATA") || entry.path().stem().string().ends_with("BPMtrace"))
            continue;
        SCOPED_TRACE(entry.path());
        const Workspace workspace =
            openWorkspace({entry.path(), {.channel = "2", .rateHz = 125}, Scratch().path()});
        EXPECT_EQ(workspace.recording->roles.at(ChannelRole::Ecg), Indices{0});
        EXPECT_EQ(workspace.recording->roles.at(ChannelRole::Motion), (Indices{3, 4, 5}));
        EXPECT_THAT(workspace.warnings, testing::Contains(testing::HasSubstr("\"1\" for the ECG")));
        EXPECT_GT(runOn(*workspace.recording, *findAlgorithm("ecg")).whole().beats.size(), 500);
        ++files;
    }
    EXPECT_GT(files, 0);
}

} // namespace
} // namespace plethora::test
