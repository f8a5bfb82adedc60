#include "app/commands/commands.h"
#include "core/text/text.h"
#include "tests/app/window_driver.h"

#include <QAbstractButton>
#include <QApplication>
#include <QLineEdit>
#include <QListWidget>
#include <QMimeData>
#include <QProgressBar>
#include <QPushButton>
#include <QToolButton>
#include <QTreeWidget>

#include <thread>

namespace plethora::test {
namespace {

using testing::HasSubstr;
using Opening = WindowTest;

TEST_F(Opening, ByDialogRecentFilesDropAndDemo) {
    showWindow();
    press("Ctrl+O");
    answer(file.c_str());
    EXPECT_TRUE(window->windowTitle().startsWith("pulse.csv"));

    showWindow();
    click(shown<QListWidget>()->mapTo(window.get(), QPoint(20, 10)));
    settle();
    EXPECT_TRUE(window->windowTitle().startsWith("pulse.csv"));

    QMimeData dropped;
    dropped.setUrls({QUrl::fromLocalFile(scratch.write("second.csv", contentOf(file)).c_str())});
    QDragEnterEvent enter(onTrace(100), Qt::CopyAction, &dropped, Qt::LeftButton, {});
    QApplication::sendEvent(window->windowHandle(), &enter);
    QDropEvent drop(onTrace(100), Qt::CopyAction, &dropped, Qt::LeftButton, {});
    QApplication::sendEvent(window->windowHandle(), &drop);
    settle();
    EXPECT_TRUE(window->windowTitle().startsWith("second.csv"));

    press("Ctrl+W");
    ASSERT_EQ(window->workbench(), nullptr);
    click(shown<WelcomePage>()->findChildren<QAbstractButton*>().at(1));
    settle();
    EXPECT_TRUE(window->windowTitle().startsWith("Demo (synthetic)"));
    EXPECT_EQ(layer().name, defaultLayerName());
    EXPECT_EQ(document().find("labels")->layer().artifacts.size(), 3);
}

TEST_F(Opening, ABadFileIsNamedAndTheWindowLivesOn) {
    open(file);
    for (const auto& [bad, cause] : {std::pair{scratch / "gone.mat", "there is no such file"},
                                     std::pair{scratch.write("<b>empty.csv", ""), "the file is empty"},
                                     std::pair{scratch.write("cut.mat", "MATLAB 7.3 MAT-file"),
                                               "it is a MAT 7.3 or HDF5 file that is cut short"}}) {
        window->open({bad, {}, userDataFolder()});
        settle();
        EXPECT_THAT(noticeText(), HasSubstr(bad.string() + ": " + cause));
    }
    press("Space");
    EXPECT_GT(view().begin(), 0);
}

std::string asBareColumns(const Recording& recording) {
    std::string text;
    for (Index i = 0; i < recording.channels[0].length(); ++i)
        text += fixedText(recording.channels[1].at(i), 4) + " " + fixedText(recording.channels[0].at(i), 4) + "\n";
    return text;
}

TEST_F(Opening, AsksWhatIsInDoubtAndOffersItForTheNextFile) {
    open(scratch.write("bare_50Hz.txt", asBareColumns(truth)));
    EXPECT_EQ(shown<QLineEdit>("rate")->text(), "50");
    EXPECT_THAT(textOf("pulse").toStdString(), HasSubstr("14 a minute. Is the rate right?"));
    answer("fast");
    EXPECT_THAT(textOf("warnings").toStdString(), HasSubstr("must be a number"));
    answer("250,5");
    EXPECT_EQ(document().signal().rateHz, 250.5);
    EXPECT_EQ(document().signal().name, "2");

    open(scratch.write("next.txt", asBareColumns(synthesize({.rateHz = 250, .bpm = 90}))));
    EXPECT_EQ(window->workbench(), nullptr);
    EXPECT_EQ(shown<QLineEdit>("rate")->text(), "250.5");
    EXPECT_THAT(textOf("pulse").toStdString(), testing::ContainsRegex("(89|90|91) a minute"));
    auto* channels = shown<QTreeWidget>();
    channels->setCurrentItem(channels->topLevelItem(0));
    press("Return");
    settle();
    EXPECT_EQ(document().signal().name, "1");
}

TEST_F(Opening, NewImportSettingsSayWhatBecomesOfTheLabelsAndStayWithTheReview) {
    startEditing();
    const Layer before = layer();
    press("Ctrl+Shift+I");
    settle();
    auto* channels = shown<QTreeWidget>();
    channels->setCurrentItem(channels->topLevelItem(1));
    settle();
    EXPECT_THAT(textOf("warnings").toStdString(), HasSubstr("other samples"));
    channels->setCurrentItem(channels->topLevelItem(0));
    answer("256");
    EXPECT_THAT(noticeText(), HasSubstr("Each label stays on its sample"));
    open(file);
    EXPECT_EQ(document().signal().rateHz, 256);
    EXPECT_EQ(layer(), before);
}

TEST_F(Opening, CanBeCancelled) {
    open(file);
    window->open({scratch.write("second.csv", contentOf(file)), {}, userDataFolder()});
    window->notices().findChildren<QPushButton*>().last()->click();
    settle();
    EXPECT_TRUE(window->windowTitle().startsWith("pulse.csv"));
    press("Space");
    EXPECT_GT(view().begin(), 0);
}

TEST_F(Opening, AlgorithmsRunBehindTheWindowAndFailOrStopAlone) {
    const auto released = std::make_shared<std::atomic<bool>>(false);
    const Algorithm broken{.id = "broken",
                           .run = [](const Job&) -> Findings { throw std::runtime_error("it has no luck"); }};
    const Algorithm slow{.id = "slow", .run = [released](const Job& job) {
                             for (; !*released; std::this_thread::sleep_for(std::chrono::milliseconds(1)))
                                 job.progress.report(0.4);
                             return Findings{{beatAt(-1, 5)}};
                         }};
    showWindow({broken, *findAlgorithm("extrema"), slow});
    window->open({file, {}, userDataFolder()});
    waitUntil([&] { return window->workbench() && document().find("extrema")->ready(); });
    bench().showPart("layers");
    auto* row = shown<QWidget>("layer slow");
    waitUntil([&] { return row->findChild<QProgressBar*>()->value() == 40; });
    press("Space");
    EXPECT_GT(view().begin(), 0);

    click(row->findChild<QToolButton*>());
    settle();
    EXPECT_EQ(document().find("slow")->status, LayerStatus::Cancelled);
    EXPECT_EQ(document().find("broken")->error, "broken failed: it has no luck.");
    EXPECT_GT(document().find("extrema")->layer().beats.size(), 100);
    *released = true;
    click(row->findChild<QToolButton*>());
    settle();
    EXPECT_EQ(document().find("slow")->layer().beats.size(), 1);
}

TEST_F(Opening, ALayerIsALaneOrLaidOverTheTrace) {
    open(file);
    TracePane& trace = bench().timeline().trace();
    const QImage calm = trace.grab().toImage();
    auto* row = shown<QWidget>("layer elgendi");
    click(row->findChild<QWidget*>("overlay"));
    EXPECT_NE(trace.grab().toImage(), calm);
    const int lanes = shown<LanesPane>()->height();
    click(row->findChild<QWidget*>("lane"));
    EXPECT_LT(shown<LanesPane>()->height(), lanes);
}

} // namespace
} // namespace plethora::test
