#include "core/archetype/carry.h"
#include "core/edits/checked_time.h"
#include "core/edits/point_edits.h"
#include "tests/core/running.h"

namespace plethora::test {
namespace {

using enum PointKind;

struct BeatArchetype : testing::Test {
    Recording recording = synthesize(
        {.durationS = 200, .rateHz = 250, .notchless = {{120, 170}}, .motion = {{20, 30}}, .prematureS = {60}});
    Channel signal = recording.channels[0];
    Layer truth = recording.labels.at(0);
    Progress progress;

    Archetypes find(const Layer& layer, ShapeOptions options = {}, Span span = {0, 1 << 30}) {
        return findArchetypes(std::make_shared<const BeatFrames>(layer, signal, SpanSet(), span, options),
                              progress);
    }
    double secondsOf(const Archetypes& found, Index frame) const {
        return signal.seconds(found.frames->frames()[frame].beat.anchor());
    }
};

TEST_F(BeatArchetype, GroupsBeatsByShapeAndLeavesArtifactsOut) {
    const Archetypes found = find(truth);
    ASSERT_GE(found.groups.size(), 2);
    std::size_t grouped = found.others.members.size();
    for (const Archetype& group : found.groups)
        grouped += group.members.size();
    EXPECT_EQ(grouped, found.all.members.size());
    EXPECT_EQ(std::ssize(found.all.members) + found.frames->leftOut(), truth.beats.size());
    for (const Index frame : found.all.members) {
        const double t = secondsOf(found, frame);
        EXPECT_FALSE(t > 20 && t < 30);
        if (t > 125 && t < 165) {
            EXPECT_TRUE(std::ranges::binary_search(found.groups[1].members, frame)) << t;
        }
    }
    EXPECT_GT(found.groups[0].members.size(), 150);
    EXPECT_TRUE(std::ranges::any_of(found.all.examples, [&](const auto& stray) {
        return std::abs(secondsOf(found, stray.frame) - 60.3) < 0.6;
    }));
}

TEST_F(BeatArchetype, AlignsScalesAndGivesEachPointsSpread) {
    const Span calm{signal.samples(70), signal.samples(110)};
    const Archetypes atOnset = find(truth, {}, calm);
    EXPECT_EQ(atOnset.all.points[0].highS, 0);
    EXPECT_NEAR(atOnset.all.points[1].medianS, 0.16, 0.012);
    EXPECT_NEAR(std::ranges::max(atOnset.all.median), 1, 0.01);
    EXPECT_TRUE(std::ranges::equal(atOnset.all.low, atOnset.all.high, std::less_equal()));
    const Archetypes atPeak = find(truth, {.alignOnPeak = true, .scaleHeight = false}, calm);
    EXPECT_EQ(atPeak.all.points[1].lowS, 0);
    EXPECT_GT(std::ranges::max(atPeak.all.high) - std::ranges::max(atPeak.all.low), 0.05);
    const Archetypes stretched = find(truth, {.scaleTime = true}, calm);
    const Frame& frame = stretched.frames->frames()[3];
    EXPECT_NEAR(BeatFrames::timeOf(frame, frame.end), 0.85, 0.01);
}

TEST_F(BeatArchetype, TheRunningArchetypeMixesEachBeatInWithTheWeight) {
    const BeatFrames frames(truth, signal, {}, signal.whole(), {});
    const Frame& frame = frames.frames()[140];
    const Shape before = runningArchetype(frames, frame.onset - 1, 0.2);
    const Shape after = runningArchetype(frames, frame.onset, 0.2);
    for (int i = 0; i < shapeLength; ++i)
        EXPECT_NEAR(after[i], 0.2 * frames.shapeOf(frame)[i] + 0.8 * before[i], 1e-3);
}

TEST_F(BeatArchetype, CarriesPointsToAGroupAndSparesTheRatersOwn) {
    Layer layer = layerOfPeaks(truth.beats.positions(Peak));
    layer.artifacts = truth.artifacts;
    const Index ownNotch = truth.beats[5][Notch].position() - 7;
    applyChange(layer, placePoint(layer, signal, Notch, {ownNotch}));
    const Archetypes found = find(layer, {.alignOnPeak = true});
    const Carry carry =
        carryPoints(layer, signal, *found.frames, found.groups[0], {{Notch, 0.15}, {Diastolic, 0.28}}, progress);
    EXPECT_EQ(carry.beats, found.groups[0].members.size());
    EXPECT_EQ(carry.kept, 1);
    applyChange(layer, carry.change);
    EXPECT_EQ(layer.beats[5][Notch], Point(ownNotch, PointState::Observed, Origin::Rater));
    EXPECT_EQ(layer.beats[6][Notch].origin(), Origin::Carried);
    for (const PointKind kind : {Notch, Diastolic})
        EXPECT_GT(score(recording, layer, kind, 12).counts.ppv(), 0.95) << "each is snapped to its own beat";
    EXPECT_FALSE(layer.beats[layer.beats.lowerBound(signal.samples(145))][Notch].marked());
}

TEST_F(BeatArchetype, CarryingUnchecksTheBeatsThatItChanges) {
    Layer layer = layerOfPeaks(truth.beats.positions(Peak));
    const Span checked{signal.samples(80), signal.samples(90)};
    applyChange(layer, markChecked(layer, checked));
    const Archetypes found = find(layer, {.alignOnPeak = true});
    const Carry carry = carryPoints(layer, signal, *found.frames, found.groups[0], {{Notch, 0.15}}, progress);
    EXPECT_NEAR(carry.unchecked, layer.beats.indicesIn(checked).length(), 1);
    applyChange(layer, carry.change);
    EXPECT_FALSE(checkedFor(layer, PointScope::All)
                     .contains(layer.beats[layer.beats.lowerBound(checked.middle())].anchor()));
}

} // namespace
} // namespace plethora::test
