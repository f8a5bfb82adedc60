#include "core/edits/point_edits.h"
#include "core/edits/span_edits.h"
#include "core/review/review.h"
#include "tests/support/support.h"

#include <numeric>

namespace plethora::test {
namespace {

using enum PointKind;
using testing::ElementsAre;

Point mine(Index position, PointState state = PointState::Observed) {
    return {position, state, Origin::Rater};
}

Beat with(Beat beat, PointKind kind, Point point) {
    beat[kind] = point;
    return beat;
}

struct Edits : testing::Test {
    Channel signal = channelOf(std::vector<double>(1000), 100);
    Layer layer{"mine", {}, BeatList({beatAt(100, 115, 135, 145), beatAt(300, 315, 335, 345)})};

    std::vector<Beat> after(const Change& change) {
        applyChange(layer, change);
        return layer.beats.all();
    }
    std::vector<Beat> place(PointKind kind, Index position) {
        return after(placePoint(layer, signal, kind, {position}));
    }
};

TEST(BeatList, StaysRightAcrossItsBlocks) {
    std::vector<Index> peaks(3000);
    std::iota(peaks.begin(), peaks.end(), 0);
    BeatList beats = layerOfPeaks(peaks).beats;
    const BeatList snapshot = beats;
    beats.replace({400, 1700}, {beatAt(-1, 1000)});
    peaks.insert(peaks.erase(peaks.begin() + 400, peaks.begin() + 1700), 1000);
    EXPECT_EQ(beats.positions(Peak), peaks);
    EXPECT_EQ(beats.lowerBound(1001), 401);
    EXPECT_EQ(snapshot.size(), 3000);
    EXPECT_THROW(beats.replace({400, 401}, {beatAt(399, 1000)}), std::invalid_argument);
    EXPECT_EQ(beats.positions(Peak), peaks);
    beats.replace({0, beats.size()}, {});
    EXPECT_TRUE(beats.empty());
}

TEST_F(Edits, APeakMakesABeatAndTheOtherPointsJoinIt) {
    place(Peak, 215);
    place(Diastolic, 245);
    place(Notch, 235);
    EXPECT_EQ(place(Onset, 200).at(1), beatAt(200, 215, 235, 245, Origin::Rater));
}

TEST_F(Edits, AnOnsetMayComeFirstAndGetItsPeakLater) {
    place(Onset, 600);
    place(Onset, 700);
    place(Peak, 615);
    EXPECT_THAT(layer.beats.slice({2, 4}),
                ElementsAre(beatAt(600, 615, -1, -1, Origin::Rater), beatAt(700, -1, -1, -1, Origin::Rater)));
}

TEST_F(Edits, APeakBesideAPeakMovesIt) {
    EXPECT_THAT(place(Peak, 118),
                ElementsAre(with(beatAt(100, 115, 135, 145), Peak, mine(118)), beatAt(300, 315, 335, 345)));
}

TEST_F(Edits, APeakOnADiastolicPeakTurnsTheNotchIntoItsOnset) {
    EXPECT_THAT(place(Peak, 145),
                ElementsAre(beatAt(100, 115), with(beatAt(135, -1), Peak, mine(145)), testing::_));
}

TEST_F(Edits, ACopiedPointGivesWayButTheRatersOwnDoesNot) {
    EXPECT_EQ(place(Notch, 150).front(), with(beatAt(100, 115), Notch, mine(150)));
    EXPECT_THAT([&] { place(Diastolic, 140); }, testing::ThrowsMessage<EditRefused>(testing::StrEq(
                                                    "The diastolic peak must come after the notch.")));
    EXPECT_THROW(place(Notch, 50), EditRefused);
}

TEST_F(Edits, NothingIsPlacedInAGap) {
    signal = channelOf(std::vector<double>(1000, missingValue), 100);
    EXPECT_THROW(place(Peak, 500), EditRefused);
    EXPECT_THROW(movePoint(layer, signal, {0, Peak}, {120}), EditRefused);
}

TEST_F(Edits, AMovedPointStopsAtItsNeighbours) {
    EXPECT_EQ(after(movePoint(layer, signal, {0, Notch}, {0})).front()[Notch], mine(116));
    EXPECT_EQ(after(movePoint(layer, signal, {0, Diastolic}, {900})).front()[Diastolic], mine(299));
    EXPECT_TRUE(movePoint(layer, signal, {1, Onset}, {200}).empty());
}

TEST_F(Edits, StatesToggle) {
    EXPECT_EQ(after(toggleUncertain(layer, {0, Notch})).front()[Notch], mine(135, PointState::Uncertain));
    EXPECT_EQ(after(movePoint(layer, signal, {0, Notch}, {130})).front()[Notch], mine(130, PointState::Uncertain));
    EXPECT_EQ(after(toggleAbsent(layer, {0, Notch})).front()[Notch], mine(-1, PointState::Absent));
    EXPECT_EQ(after(toggleAbsent(layer, {0, Notch})).front()[Notch], Point());
    place(Peak, 600);
    EXPECT_THROW(toggleAbsent(layer, {2, Peak}), EditRefused);
    EXPECT_EQ(after(deletePoint(layer, {2, Peak})).size(), 2);
}

TEST_F(Edits, TakenBeatsReplaceThoseInTheSpanAndKeepOrder) {
    const Layer other{
        "theirs", {}, BeatList({beatAt(130, 140, -1, -1, Origin::Rater), beatAt(200, 215), beatAt(400, 415)})};
    EXPECT_THAT(after(takeBeats(layer, other, {120, 400})),
                ElementsAre(beatAt(100, 115, 135), beatAt(-1, 140, -1, -1, Origin::CopiedRater), beatAt(200, 215)));
    EXPECT_THAT(after(deleteBeats(layer, {115, 215})), ElementsAre(beatAt(200, 215)));
}

TEST_F(Edits, IntervalsSplitWithoutLosingASample) {
    after(addArtifact({100, 200}, " motion "));
    EXPECT_THROW(splitArtifact(layer.artifacts[0], 100), EditRefused);
    after(splitArtifact(layer.artifacts[0], 130));
    after(relabelArtifact(layer.artifacts[1], "cough"));
    EXPECT_THAT(layer.artifacts, ElementsAre(Artifact{{100, 130}, "motion", Origin::Rater},
                                             Artifact{{130, 200}, "cough", Origin::Rater}));
}

TEST_F(Edits, AChangeThatDoesNotFitChangesNothing) {
    const Layer before = layer;
    EXPECT_THROW(after({{}, {beatAt(-1, 7)}, {}, {}, {Artifact{{1, 2}, "motion"}}}), std::invalid_argument);
    EXPECT_THROW(after({{}, {}, {beatAt(-1, 120)}}), std::invalid_argument);
    EXPECT_EQ(layer, before);
}

TEST_F(Edits, UndoIsLoggedAndEachLayerHasItsOwn) {
    Review review;
    review.startLayer("a", "first", &layer);
    review.startLayer("b", "second", &layer);
    review.edit("a", deleteBeat(*review.find("a"), 0));
    review.edit("b", deleteBeat(*review.find("b"), 1));
    review.undo("a");
    review.undo("a");
    EXPECT_EQ(review.find("a")->beats, layer.beats);
    EXPECT_EQ(review.find("b")->beats.size(), 1);
    ASSERT_EQ(review.log().size(), 5);
    EXPECT_EQ(review.log().back()->rater, "first");
    EXPECT_EQ(review.log().back()->action, LogAction::Undo);
    review.edit("a", addArtifact({1, 2}, "other"));
    EXPECT_EQ(review.redoable("a"), nullptr);
}

TEST(Snap, EachKindFindsItsOwnPoint) {
    const Recording recording = synthesize({.rateHz = 250, .noise = 0});
    const Channel& signal = recording.channels[0];
    const Beat truth = recording.labels.at(0).beats[10];
    for (const PointKind kind : pointKinds)
        for (const Index miss : {-9, 9})
            EXPECT_EQ(snapPoint(signal, kind, truth[kind].position() + miss, signal.whole()),
                      (Placement{truth[kind].position(), PointState::Observed, true}))
                << nameOf(kind);
    EXPECT_EQ(nextSnapPlace(signal, Peak, truth[Peak].position(), 1, signal.whole()),
              (Placement{truth[Diastolic].position(), PointState::Observed, true}));
    EXPECT_EQ(nextSnapPlace(signal, Peak, truth[Diastolic].position(), -1, signal.whole()),
              (Placement{truth[Peak].position(), PointState::Observed, true}));
}

TEST(Snap, ANotchThatIsOnlyABendIsInferred) {
    std::vector<double> values(500);
    for (int i = 0; i < 500; ++i)
        values[i] = i < 250 ? -3.0 * i : -750 - 0.5 * (i - 250);
    const Channel signal = channelOf(values, 250);
    EXPECT_EQ(snapPoint(signal, Notch, 240, signal.whole()), (Placement{250, PointState::Inferred, true}));
    EXPECT_EQ(snapPoint(signal, Peak, 240, signal.whole()), Placement{240});
}

TEST(ScatteredChanges, AreMadeWhollyOrNotAtAll) {
    std::vector<Beat> beats;
    for (Index i = 0; i < 9000; ++i)
        beats.push_back(beatAt(-1, 100 * i + 50));
    Layer layer{.beats = BeatList(beats)};
    Change change{.removedBeats = {beats[3], beats[4000], beatAt(-1, 800001)},
                  .addedBeats = {beatAt(-1, 360), beatAt(-1, 600000)}};
    EXPECT_THROW(applyChange(layer, change), std::invalid_argument);
    EXPECT_TRUE(layer.beats.all() == beats);
    change.removedBeats.pop_back();
    applyChange(layer, change);
    beats[3] = change.addedBeats[0];
    beats.insert(beats.begin() + 6000, change.addedBeats[1]);
    beats.erase(beats.begin() + 4000);
    EXPECT_TRUE(layer.beats.all() == beats);
}

} // namespace
} // namespace plethora::test
