#include "tests/app/program.h"
#include "tests/app/reviewing.h"
#include "tests/support/hdf5_reading.h"
#include "widgets/gallery/gallery_view.h"

#include <QApplication>
#include <QDialog>
#include <QPushButton>
#include <QTimer>

namespace plethora::test {
namespace {

using testing::HasSubstr;

class Gallery : public Reviewing {
public:
    GalleryController& gallery() const { return bench().gallery(); }
    const std::vector<Tile>& tiles() const { return gallery().page().tiles; }

    /// Ten minutes in which every twentieth beat is missed: 34 doubts.
    void startWithMissedBeats() {
        truth = synthesize({.durationS = 600, .rateHz = 250, .noise = 0});
        file = scratch.write("ten.csv", asCsv(truth));
        std::vector<Index> peaks;
        for (Index beat = 0; beat < truth.labels.at(0).beats.size(); ++beat)
            if (beat % 20 != 10 || beat > 680)
                peaks.push_back(peak(beat));
        startFrom(peaks);
    }
    Index missing() const { return truth.labels.at(0).beats.size() - layer().beats.size(); }
};

TEST_F(Gallery, TakesARecordingToItsCertificateByKeys) {
    startWithMissedBeats();
    ASSERT_EQ(missing(), 34);
    press("Ctrl+D");
    EXPECT_EQ(tiles().size(), 24);
    EXPECT_THAT(shown<GalleryView>()->title().toStdString(), HasSubstr("34 like these"));
    const std::size_t entries = document().review().log().size();
    for (int page = 0; page < 4; ++page) // two too many
        press("Return");
    EXPECT_EQ(missing(), 0);
    EXPECT_EQ(document().review().log().size(), entries + 2);

    press("Ctrl+Shift+K");
    for (int page = 0; page < 3; ++page)
        press("Return");
    settle();
    EXPECT_THAT(tiles(), testing::IsEmpty());
    EXPECT_THAT(textOf("spot step").toStdString(), HasSubstr("The target is met"));
    const QJsonDocument certificate = plethora({"coverage", file, "--layer", "rater one", "--json"}).json();
    EXPECT_EQ(certificate["spot_windows"], 68);
    EXPECT_LE(certificate["error_bound"].toDouble(1), 0.05);
    EXPECT_EQ(certificate["kept_s"], 600);
    EXPECT_EQ(certificate["checked_on_trace_s"], 0);

    press("Ctrl+E");
    answer(qt((scratch / "set.h5").string()));
    EXPECT_EQ(plethora({"verify", scratch / "set.h5"}).status, 0);
    EXPECT_THAT(attributeIn(scratch / "set.h5", "certificate", "text"), HasSubstr("0 of 68 random windows"));
    plethora({"report", file, "-o", scratch / "report.html"});
    EXPECT_THAT(contentOf(scratch / "report.html"), HasSubstr("0 of 68 random windows"));
}

TEST_F(Gallery, UndoBringsThePageBackWithItsAnswers) {
    startWithMissedBeats();
    press("Ctrl+D");
    for (const char* key : {"Space", "Right", "A", "Down", "U"})
        press(key);
    const std::vector<Tile> answered = tiles();
    press("Return");
    EXPECT_EQ(missing(), 34 - 21);
    press("Ctrl+Z");
    EXPECT_EQ(missing(), 34);
    EXPECT_TRUE(std::ranges::equal(tiles(), answered, {}, &Tile::span, &Tile::span));
    EXPECT_EQ(tiles().at(0).answer, Answer::Keep);
    EXPECT_EQ(tiles().at(1).answer, Answer::SetAside);
    EXPECT_EQ(tiles().at(5).answer, Answer::CannotTell);
}

TEST_F(Gallery, ATileOpensOnTheTraceAndEscComesBackToIt) {
    startWithMissedBeats();
    press("Ctrl+D");
    for (const char* key : {"Space", "Right", "T"})
        press(key);
    EXPECT_THROW(shown<GalleryView>(), std::runtime_error);
    EXPECT_TRUE(view().span().contains(tiles().at(1).span.middle()));
    press("Esc");
    EXPECT_TRUE(shown<GalleryView>()->hasFocus());
    EXPECT_EQ(gallery().focus(), 1);
    EXPECT_EQ(tiles().at(0).answer, Answer::Keep);
}

TEST_F(Gallery, AClickOrTheKeysRemoveABeatAndAWrongKeyChangesNothing) {
    startWithMissedBeats();
    press("Ctrl+D");
    const Index beats = gallery().outcome().beats.size();
    const Index neighbour = layer().beats[layer().beats.lowerBound(tiles().at(2).span.end)].anchor();
    const auto* view = shown<GalleryView>();
    click(view->mapTo(window.get(), view->pointOf(2, neighbour).toPoint()));
    EXPECT_THAT(tiles().at(2).clicks.deleted, testing::ElementsAre(neighbour));
    for (const char* key : {"Right", ".", "P", "Del", "X"})
        press(key);
    EXPECT_EQ(gallery().outcome().beats.size(), beats - 2);
    EXPECT_EQ(missing(), 34);
}

TEST_F(Gallery, OneKeySetsAsideAllThatIsProposed) {
    truth = synthesize({.durationS = 120, .rateHz = 250, .motion = {{20, 30}, {70, 85}}});
    file = scratch.write("moving.csv", asCsv(truth));
    startEditing();
    press("F2");
    EXPECT_THAT(textOf("set aside step").toStdString(), HasSubstr("Would keep"));
    press("Ctrl+Shift+A");
    settle();
    EXPECT_EQ(layer().artifactSpans(), document().find("quality")->layer().artifactSpans());
    EXPECT_EQ(layer().artifacts.size(), 2);
    EXPECT_THAT(textOf("set aside step").toStdString(), HasSubstr("Done"));
    press("Ctrl+Z");
    EXPECT_THAT(layer().artifacts, testing::IsEmpty());
}

TEST_F(Gallery, AHalfDonePageComesBackAfterAnotherPageAndAfterARestart) {
    startWithMissedBeats();
    const auto answers = [this] {
        std::vector<std::pair<Answer, std::size_t>> all;
        for (const Tile& tile : tiles())
            all.emplace_back(tile.answer, tile.clicks.deleted.size() + tile.clicks.placed.size());
        return all;
    };
    for (const char* key : {"Ctrl+D", "Space", "Right", "U", "Right", ",", ",", "P"})
        press(key);
    const auto given = answers();
    ASSERT_EQ(gallery().keptAnswers().size(), 3);
    const Index beats = gallery().outcome().beats.size();
    press("Ctrl+Shift+K");
    ASSERT_FALSE(gallery().isHalfDone());
    press("Ctrl+D");
    EXPECT_EQ(answers(), given);

    ASSERT_TRUE(window->close());
    open(file);
    EXPECT_THAT(noticeText(), HasSubstr("Your answers on it are kept"));
    press("Ctrl+D");
    EXPECT_EQ(answers(), given);
    press("Return");
    EXPECT_EQ(layer().beats.size(), beats);
    settle();
    open(file);
    EXPECT_THAT(gallery().keptAnswers(), testing::IsEmpty());
}

TEST_F(Gallery, AKeptAnswerIsNotUsedOnceItsBeatsHaveChanged) {
    startWithMissedBeats();
    press("Ctrl+D");
    press("U");
    GalleryPage page = gallery().page();
    page.tiles.front().answer = page.tiles.front().preselected;
    Layer changed = layer();
    changed.beats.replace(changed.beats.indicesIn(page.tiles.front().view), {});
    restoreAnswers(gallery().keptAnswers(), page, changed);
    EXPECT_TRUE(page.tiles.front().isAsPreselected());
    restoreAnswers(gallery().keptAnswers(), page, layer());
    EXPECT_EQ(page.tiles.front().answer, Answer::CannotTell);
}

TEST_F(Gallery, ClosingAsksWhereAHalfDonePageCannotBeKept) {
    startWithMissedBeats();
    makeFolder(userDataFolder());
    writeWholeFile(userDataFolder() / "pages", "in the way of the folder");
    press("Ctrl+D");
    press("Space");
    bool wasAsked = false;
    QTimer::singleShot(0, [&] {
        if (auto* question = qobject_cast<QDialog*>(QApplication::activeModalWidget())) {
            wasAsked = true;
            question->reject();
        }
    });
    EXPECT_FALSE(window->close());
    EXPECT_TRUE(wasAsked);
    EXPECT_TRUE(gallery().isHalfDone());
}

TEST_F(Gallery, UndoTakesBackAnAnswerBeforeAnyEdit) {
    startWithMissedBeats();
    for (const char* key : {"Ctrl+D", "Return", "Tab", "Space", "Tab", "U", "Ctrl+Z"})
        press(key);
    const std::size_t entries = document().review().log().size();
    EXPECT_FALSE(tiles()[1].isAsPreselected());
    EXPECT_TRUE(tiles()[2].isAsPreselected());
    press("Ctrl+Y");
    EXPECT_EQ(tiles()[2].answer, Answer::CannotTell);
    press("Ctrl+Z");
    press("Ctrl+Z");
    EXPECT_THAT(gallery().keptAnswers(), testing::IsEmpty());
    EXPECT_EQ(missing(), 10);
    EXPECT_EQ(document().review().log().size(), entries);
    press("Ctrl+Z");
    EXPECT_EQ(missing(), 34);
}

TEST_F(Gallery, TheCertificateSaysWhatIsLeftWrongAndWhatBoundsIt) {
    startWithMissedBeats();
    for (const char* key : {"Ctrl+D", "Return", "Return", "Ctrl+Shift+K", "Space", "Return"})
        press(key);
    settle();
    EXPECT_THAT(
        textOf("certificate step").toStdString(),
        HasSubstr("1 of 24 random windows was wrong or could not be judged, and 1 is left uncorrected. With 95%"));
    const Span wrong = std::ranges::find(layer().spotChecks, false, &SpotCheck::wasRight)->span;
    click(shown<QPushButton>("wrong windows"));
    EXPECT_FALSE(gallery().isShown());
    EXPECT_TRUE(view().span().contains(wrong.middle()));
    press("Ctrl+Shift+K");
    for (int page = 0; page < 4; ++page)
        press("Return");
    settle();
    EXPECT_THAT(textOf("certificate step").toStdString(),
                HasSubstr("are unchecked or uncorrected, so no more can hold an error"));
}

} // namespace
} // namespace plethora::test
