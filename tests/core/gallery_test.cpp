#include "core/edits/checked_time.h"
#include "core/edits/point_edits.h"
#include "core/review/assisted_edits.h"
#include "core/review/certificate.h"
#include "core/review/gallery_tiles.h"
#include "core/review/history.h"
#include "core/review/wording.h"
#include "core/stats/covered_time.h"
#include "tests/support/reviewed.h"

namespace plethora::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

struct Pages : ReviewedTest {
    std::vector<Index> right = peaks();

    GalleryPage pageAfterDeleting(const std::vector<Index>& beats, bool preselects = true) {
        for (const Index beat : beats)
            applyChange(layer, deleteBeats(layer, {right[beat], right[beat] + 1}));
        GalleryPage page = doubtPage(doubts(), layer, signal(), PointScope::Peaks, preselects, 24);
        std::ranges::sort(page.tiles, {}, &Tile::span);
        return page;
    }
    bool hasBeat(Index beat) const { return std::ranges::binary_search(peaks(), right[beat]); }
};

TEST_F(Pages, APageIsOneChangeThatFollowsEachAnswer) {
    GalleryPage page = pageAfterDeleting({20, 40, 60, 80});
    ASSERT_EQ(page.tiles.size(), 4);
    EXPECT_EQ(page.tiles[0].view.length(), signal().samples(6));
    flip(page.tiles[1], page);
    page.tiles[2].answer = Answer::SetAside;
    page.tiles[3].answer = Answer::CannotTell;
    const Layer before = layer;
    const PageOutcome outcome = outcomeOf(page, layer, signal(), "motion");
    applyChange(layer, outcome.change);
    EXPECT_EQ(layer, outcome.layer);
    EXPECT_TRUE(hasBeat(20));
    EXPECT_FALSE(hasBeat(40) || hasBeat(60) || hasBeat(80));
    EXPECT_THAT(layer.checkedSpans(), ElementsAre(page.tiles[0].span, page.tiles[1].span));
    EXPECT_THAT(layer.artifactSpans(), ElementsAre(page.tiles[2].view));
    EXPECT_THAT(spansOf(layer.undecided), ElementsAre(page.tiles[3].span));
    EXPECT_THAT(doubts(), IsEmpty());
    applyChange(layer, outcome.change.inverse());
    EXPECT_EQ(layer, before);
}

TEST_F(Pages, APageHasOneReasonAndPreselectsNothingWhenBlind) {
    applyChange(layer, placePoint(layer, signal(), PointKind::Peak, {(right[100] + right[101]) / 2}));
    const GalleryPage page = pageAfterDeleting({20, 40}, false);
    EXPECT_EQ(doubts().size(), 3);
    ASSERT_EQ(page.tiles.size(), 2);
    EXPECT_EQ(page.tiles[0].answer, Answer::Keep);
}

TEST_F(Pages, AClickRemovesABeatAndASecondOneBringsItBack) {
    GalleryPage page = pageAfterDeleting({20});
    const auto click = [&] {
        toggleBeat(page.tiles[0], outcomeOf(page, layer, signal(), "").layer, signal(), right[22] + 10);
        return outcomeOf(page, layer, signal(), "").layer.beats.size();
    };
    EXPECT_EQ(click(), right.size() - 1);
    EXPECT_EQ(click(), right.size());
    EXPECT_TRUE(page.tiles[0].isAsPreselected());
}

struct Certifying : ReviewedTest {};

TEST_F(Certifying, TellsApartHowEachPartWasReviewed) {
    const std::vector<Artifact> proposed{{seconds(0, 20), "motion"}};
    applyChange(layer, acceptUnseen(layer, proposed, proposed, 0.5));
    applyChange(layer, addArtifact(seconds(20, 30), "other"));
    applyChange(layer, markChecked(layer, seconds(25, 45), PointScope::Peaks));
    applyChange(layer, markChecked(layer, seconds(50, 57), PointScope::Peaks, CheckMethod::Gallery));
    applyChange(layer, markUndecided(layer, seconds(60, 63)));
    applyChange(layer, deleteBeat(layer, layer.beats.lowerBound(signal().samples(100))));
    const Certificate c = certificateOf(layer, evidence, {});
    EXPECT_THAT(
        (std::array{c.keptS, c.setAsideS, c.setAsideUnseenS, c.traceS, c.galleryS, c.undecidedS, c.neverSeenS}),
        ElementsAre(90, 30, 20, 15, 7, 3, 65));
    EXPECT_NEAR(c.expectedErrors.value(), 1, 0.1);
    EXPECT_THAT(certificateText(c).kept, HasSubstr("Peaks: 75.0%"));
    EXPECT_THAT(certificateText(c).bound, HasSubstr("nothing yet"));
    EXPECT_THAT(certificateText(c).estimate, HasSubstr("not measured"));
}

TEST_F(Certifying, OverlappingArtifactsMerge) {
    for (const Span span : {seconds(10, 20), seconds(30, 40), seconds(15, 35)})
        applyChange(layer, mergingArtifacts(layer, addArtifact(span, "motion")));
    EXPECT_THAT(layer.artifactSpans(), ElementsAre(seconds(10, 40)));
}

TEST_F(Certifying, AnotherStrictnessReplacesOnlyWhatWasAcceptedUnseen) {
    const std::vector<Artifact> proposed{{seconds(10, 20), "motion"}, {seconds(50, 60), "motion"}};
    applyChange(layer, addArtifact(seconds(80, 90), "other"));
    applyChange(layer, acceptUnseen(layer, proposed, proposed, 0.5));
    applyChange(layer, acceptUnseen(layer, {{seconds(12, 18), "motion"}}, proposed, 0.3));
    EXPECT_THAT(layer.artifactSpans(), ElementsAre(seconds(12, 18), seconds(80, 90)));
    EXPECT_THAT(openProposals(layer, proposed), IsEmpty());
}

TEST_F(Certifying, ACheckAcrossTimeThatIsSetAsideDoesNotBringItBack) {
    const std::vector<Artifact> proposed{{seconds(10, 20), "motion"}};
    applyChange(layer, acceptUnseen(layer, proposed, proposed, 0.5));
    applyChange(layer, markChecked(layer, seconds(17, 22)));
    EXPECT_TRUE(acceptUnseen(layer, proposed, proposed, 0.5).empty());
    applyChange(layer, acceptUnseen(layer, {}, proposed, 0));
    EXPECT_THAT(layer.artifactSpans(), ElementsAre(seconds(17, 20)));
}

TEST_F(Certifying, ARaterCoversOnlyTheTimeAndThePointsThatTheyLabelled) {
    const std::vector<Index> all = peaks();
    layer.beats = layerOfPeaks({all.begin(), all.begin() + 30}).beats;
    const SpanSet covered = coveredTime(layer, PointKind::Peak, signal());
    EXPECT_TRUE(covered.contains(all[0]) && covered.contains(all[29]));
    EXPECT_FALSE(covered.contains(all[30]));
    EXPECT_EQ(coveredTime(layer, PointKind::Notch, signal()).totalLength(), 0);
    const Layer& model = evidence.model.value();
    EXPECT_LT(compareLayers(model, layer, signal(), {}, {}).counts.f1(), 0.5);
    EXPECT_EQ(compareLayers(model, layer, signal(), {}, {.coveredOnly = true}).counts.f1(), 1);
}

struct Assisting : ReviewedTest {};

TEST_F(Assisting, SnappingMarksEachWaveOfASpanAndRecordsTheHelp) {
    const BeatList right = layer.beats;
    layer.beats = {};
    applyChange(layer, snapPeaks(layer, signal(), seconds(10, 70)));
    const std::vector<Beat> expected = right.slice(right.indicesIn(seconds(10, 70)));
    ASSERT_EQ(layer.beats.size(), expected.size());
    for (Index i = 0; i < layer.beats.size(); ++i) {
        EXPECT_LE(std::abs(layer.beats[i].anchor() - expected[i].anchor()), 2);
        EXPECT_EQ(layer.beats[i][PointKind::Peak].origin(), Origin::Assisted);
    }
    EXPECT_EQ(certificateOf(layer, evidence, {}).assistedPoints, expected.size());
}

TEST_F(Assisting, ANewPeakGetsItsOtherPoints) {
    const Beat right = layer.beats[50];
    layer.beats = {};
    applyChange(layer,
                withOtherPoints(layer, signal(), placePoint(layer, signal(), PointKind::Peak, {right.anchor()})));
    EXPECT_EQ(layer.beats[0][PointKind::Peak].origin(), Origin::Rater);
    for (const PointKind kind : {PointKind::Onset, PointKind::Notch, PointKind::Diastolic}) {
        EXPECT_LE(std::abs(layer.beats[0][kind].position() - right[kind].position()), 2);
        EXPECT_EQ(layer.beats[0][kind].origin(), Origin::Assisted);
    }
}

TEST_F(Assisting, ADeletedBeatIsRevertedOverANewPeakInItsPlace) {
    Review review;
    review.startLayer("mine", "rater", &layer);
    const Layer& mine = review.layers().front();
    review.edit("mine", deleteBeat(mine, 50));
    const Index deletion = review.log().back()->number;
    review.edit("mine", placePoint(mine, signal(), PointKind::Peak, {peaks()[50] + 2}));
    review.edit("mine", revertEntry(review, deletion));
    EXPECT_EQ(mine.beats.all(), layer.beats.all());
}

} // namespace
} // namespace plethora::test
