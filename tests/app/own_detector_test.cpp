#include "app/window/preferences.h"
#include "core/text/text.h"
#include "tests/app/program.h"
#include "tests/app/window_driver.h"

#include <QDialog>
#include <QStandardPaths>
#include <QTableWidget>

namespace plethora::test {
namespace {

using testing::HasSubstr;

struct OwnDetectors : WindowTest {
    const std::string examples = fixture("../../resources/example");

    /// A command that runs these lines of shell.
    std::string script(const std::string& lines) const {
        return "sh '" + scratch.write("my script.sh", lines).string() + "'";
    }
    static Result beatsOf(const std::string& command, const std::string& limitS = "100") {
        return plethora(
            {"beats", "--demo", "--layer", "mine", "--detector", "mine=" + command, "--detector-limit", limitS});
    }
    static double f1Of(const std::string& command) {
        const Result result = plethora({"compare", "--demo", "--reference", "labels", "--test", "mine",
                                        "--tolerance-ms", "40", "--json", "--detector", "mine=" + command});
        EXPECT_EQ(result.status, 0) << result.err;
        return result.json()["f1"].toDouble();
    }
    void openWith(const std::string& command) {
        preferences::setDetectors({{"mine", command}});
        open(file);
    }
    std::vector<Index> ownPeaks() const {
        return document().find("mine")->layer().beats.positions(PointKind::Peak);
    }
};

TEST_F(OwnDetectors, ThePythonExampleFindsTheBeats) {
    EXPECT_GT(f1Of("/usr/bin/python3 '" + examples + "/detector.py' {npy} {rate}"), 0.97);
}

TEST_F(OwnDetectors, TheOctaveExampleFindsTheBeats) {
    if (QStandardPaths::findExecutable("octave-cli").isEmpty())
        GTEST_SKIP() << "octave is not installed";
    EXPECT_GT(f1Of("octave-cli --no-history --path '" + examples + "' --eval \"detector {mat}\""), 0.97);
}

TEST_F(OwnDetectors, TheProgramGetsTheWholeChannelOnceAndNoShell) {
    const std::string kept = scratch / "kept";
    const Result result = beatsOf(script("cat \"$1\" >>" + kept + "; echo \"$2 $3\" >>" + kept + "; echo \"$1\" >" +
                                         kept + ".name; printf 'peak\\n5\\n'") +
                                  " {csv} {rate} $HOME;*");
    ASSERT_EQ(result.status, 0) << result.err;
    EXPECT_TRUE(contentOf(kept) == plethora({"samples", "--demo"}).out + "250 $HOME;*\n");
    const std::string name = contentOf(kept + ".name");
    EXPECT_FALSE(std::filesystem::exists(name.substr(0, name.size() - 1)));
}

TEST_F(OwnDetectors, EachFailureSaysWhy) {
    for (const auto& [lines, cause] : {std::pair{"echo peak; echo 5; echo 'no such toolbox' >&2; exit 3",
                                                 "status 3, and said:\nno such toolbox"},
                                       {"kill -9 $$", "signal 9"},
                                       {"echo done", "no label table"}}) {
        const Result result = beatsOf(script(lines));
        EXPECT_EQ(result.status, 1);
        EXPECT_EQ(result.out, "");
        EXPECT_THAT(result.err, testing::AllOf(HasSubstr(cause), HasSubstr("mine")));
    }
    EXPECT_THAT(beatsOf(script("sleep 500"), "0.2").err, HasSubstr("time limit of 0.2 s"));
    EXPECT_THAT(beatsOf(scratch / "absent").err, HasSubstr("could not be started"));
    EXPECT_THAT(beatsOf("true").err, HasSubstr("printed nothing"));
    for (const char* entry : {"mine", "mine=", "elgendi=true", "mine=echo 'a"})
        EXPECT_EQ(plethora({"beats", "--demo", "--detector", entry}).status, 2) << entry;
}

TEST_F(OwnDetectors, ACommandInAReferenceSetIsShownAndNeverRun) {
    const Path trace = scratch / "ran";
    const std::string command = script("touch " + trace.string() + "; printf 'peak\\n5\\n'");
    const Path set = scratch / "set.h5";
    ASSERT_EQ(plethora({"export", file, "--layer", "mine", "--detector", "mine=" + command, "-o", set}).status, 0);
    ASSERT_TRUE(std::filesystem::remove(trace));
    EXPECT_EQ(plethora({"verify", set}).status, 0);
    open(set);
    press("F5");
    settle();
    EXPECT_THAT(ownPeaks(), testing::ElementsAre(5));
    EXPECT_THAT(describe(document().find("mine")->layer().source), HasSubstr("my script.sh"));
    EXPECT_FALSE(std::filesystem::exists(trace));
}

TEST_F(OwnDetectors, AStudyPoolsItAndRunsItAgainOnceItIsEdited) {
    const Scratch out;
    for (const std::string peaks : {"", "500\\n"}) {
        const Result result = plethora({"analyze", file, "-o", out.path(), "--reference", "elgendi", "--detector",
                                        "mine=" + script("printf 'peak\\n" + peaks + "900\\n'")});
        ASSERT_EQ(result.status, 0) << result.err;
    }
    EXPECT_THAT(contentOf(out / "pooled.csv"), HasSubstr("\nmine,0,2,"));
    EXPECT_THAT(plethora({"methods", out.path()}).out, HasSubstr("\nmine,"));
    for (const Path& set : std::filesystem::directory_iterator(out.path()))
        if (set.extension() == ".h5") {
            EXPECT_EQ(std::ranges::count(plethora({"beats", set, "--layer", "mine"}).out, '\n'), 3);
        }
}

TEST_F(OwnDetectors, AnalyzeNoticesAnEditInANamedFolderAndWarnsOfWhatItKeeps) {
    const Scratch out;
    const Scratch code;
    const std::string command = "mine=" + script("cat \"$1/peaks.m\"") + " '" + code.path().string() + "'";
    const auto messagesWith = [&](const std::string& peaks) {
        code.write("peaks.m", peaks);
        return plethora({"analyze", file, "-o", out.path(), "--detector", command}).err;
    };
    EXPECT_THAT(messagesWith("peak\n300\n"), HasSubstr("analysed 1"));
    EXPECT_THAT(messagesWith("peak\n300\n"),
                testing::AllOf(HasSubstr("skipped 1"), HasSubstr("Earlier results of your detector")));
    EXPECT_THAT(messagesWith("peak\n400\n"), HasSubstr("analysed 1"));
}

TEST_F(OwnDetectors, OneKeyRunsItAgainAfterAnEdit) {
    openWith(script("echo 'line 3 is wrong' >&2; exit 1"));
    EXPECT_THAT(noticeText(), HasSubstr("line 3 is wrong"));
    script("printf 'peak_s\\n1\\n2\\n'");
    press("F5");
    settle();
    EXPECT_THAT(ownPeaks(), testing::ElementsAre(250, 500));
    EXPECT_EQ(noticeText(), "");
}

TEST_F(OwnDetectors, CancellingEndsTheProgram) {
    const Path id = scratch / "id";
    preferences::setDetectors({{"mine", script("echo $$ >" + id.string() + ".new; mv " + id.string() + ".new " +
                                               id.string() + "; exec sleep 500")}});
    showWindow();
    window->open({file, {}, userDataFolder()});
    waitUntil([&] { return window->workbench() && std::filesystem::exists(id); });
    press("Ctrl+.");
    waitUntil([process = std::stoi(contentOf(id))] { return kill(process, 0) != 0; });
    EXPECT_EQ(document().find("mine")->status, LayerStatus::Cancelled);
}

TEST_F(OwnDetectors, TheSettingsRefuseATakenNameAndRunTheRest) {
    open(file);
    window->findChild<QAction*>("settings.detectors")->trigger();
    auto* table = shown<QDialog>()->findChild<QTableWidget*>();
    table->item(0, 0)->setText("elgendi");
    table->item(0, 1)->setText(QString::fromStdString(script("printf 'peak\\n7\\n'")));
    shown<QDialog>()->accept();
    EXPECT_TRUE(textOf("fault").contains("no other layer has"));
    table->item(0, 0)->setText("mine");
    shown<QDialog>()->accept();
    waitUntil([&] { return window->workbench() && document().find("mine"); });
    settle();
    EXPECT_THAT(ownPeaks(), testing::ElementsAre(7));
}

} // namespace
} // namespace plethora::test
