#include "core/detect/registry.h"
#include "core/edits/checked_time.h"
#include "core/edits/point_edits.h"
#include "core/edits/span_edits.h"
#include "core/queue/doubt.h"
#include "tests/support/reviewed.h"

namespace plethora::test {
namespace {

using testing::IsEmpty;

struct Queue : ReviewedTest {};

TEST_F(Queue, HasNoDoubtOnRightLabels) {
    EXPECT_THAT(doubts(), IsEmpty());
    EXPECT_THAT(doubts(PointScope::All), IsEmpty());
}

TEST_F(Queue, FindsEachKindOfFaultWithItsFix) {
    const std::vector<Index> right = peaks();
    evidence.heartbeats.clear();
    std::vector<Index> wrong = right;
    wrong[90] += 25;
    wrong.insert(wrong.begin() + 61, (wrong[60] + wrong[61]) / 2);
    wrong.erase(wrong.begin() + 30);
    layer.beats = layerOfPeaks(wrong).beats;
    std::vector<ReasonKind> kinds;
    for (const Doubt& doubt : doubts()) {
        kinds.push_back(doubt.kind());
        EXPECT_TRUE(doubt.isFixLikelier);
        EXPECT_LT(doubt.span.length(), signal().samples(1));
        applyChange(layer, applyFix(layer, signal(), doubt.fix));
    }
    EXPECT_THAT(kinds,
                testing::UnorderedElementsAre(ReasonKind::MissedBeat, ReasonKind::ExtraBeat, ReasonKind::OffPeak));
    EXPECT_EQ(peaks(), right);
}

TEST_F(Queue, JoinsNearFaultsAndRanksByExpectedErrors) {
    const std::vector<Index> right = peaks();
    for (const Index beat : {62, 60, 20})
        applyChange(layer, deleteBeat(layer, beat));
    const std::vector<Doubt> found = doubts();
    ASSERT_EQ(found.size(), 2);
    EXPECT_NEAR(found[0].expectedErrors, 2, 0.05);
    EXPECT_TRUE(found[0].span.contains(right[60]) && found[0].span.contains(right[62]));
    EXPECT_NEAR(found[1].expectedErrors, 1, 0.05);
}

TEST_F(Queue, CutsALongFaultIntoTilesThatDoNotOverlap) {
    applyChange(layer, deleteBeats(layer, seconds(30, 60)));
    Index length = 0;
    for (const Doubt& doubt : doubts()) {
        EXPECT_LE(doubt.span.length(), signal().samples(tileSeconds));
        length += doubt.span.length();
    }
    EXPECT_EQ(SpanSet(spansOf(doubts())).totalLength(), length);
    EXPECT_GT(length, signal().samples(25));
}

TEST_F(Queue, RaisesNoDoubtInTimeThatIsSetAsideOrChecked) {
    const std::vector<Index> right = peaks();
    for (const Index beat : {80, 50, 20})
        applyChange(layer, deleteBeat(layer, beat));
    applyChange(layer, addArtifact(around(right[20]), "motion"));
    applyChange(layer, markChecked(layer, around(right[50])));
    ASSERT_EQ(doubts().size(), 1);
    EXPECT_TRUE(doubts()[0].span.contains(right[80]));
}

TEST_F(Queue, AsksAboutANotchOnlyWhereAllPointsAreCertified) {
    const Index notch = layer.beats[40][PointKind::Notch].position();
    applyChange(layer, movePoint(layer, signal(), {40, PointKind::Notch}, {notch - signal().samples(0.1)}));
    EXPECT_THAT(doubts(), IsEmpty());
    ASSERT_EQ(doubts(PointScope::All).size(), 1);
    EXPECT_EQ(doubts(PointScope::All)[0].kind(), ReasonKind::StrayNotch);
}

TEST_F(Queue, FindsAMissedBeatWithoutAModel) {
    const Index missed = peaks()[40];
    applyChange(layer, deleteBeat(layer, 40));
    evidence = {evidence.recording};
    ASSERT_EQ(doubts().size(), 1);
    EXPECT_EQ(doubts()[0].kind(), ReasonKind::LongInterval);
    EXPECT_TRUE(doubts()[0].span.contains(missed));
}

TEST_F(Queue, TakesTheEcgAsEvidence) {
    const std::vector<Index> right = peaks();
    ASSERT_EQ(evidence.heartbeats.size(), right.size());
    evidence.heartbeats.insert(evidence.heartbeats.begin() + 81, (right[80] + right[81]) / 2);
    evidence.heartbeats.erase(evidence.heartbeats.begin() + 40);
    std::map<ReasonKind, Span> found;
    for (const Doubt& doubt : doubts())
        found[doubt.kind()] = doubt.span;
    EXPECT_EQ(found.size(), 2);
    EXPECT_TRUE(found[ReasonKind::NoHeartbeat].contains(right[40]));
    EXPECT_TRUE(found[ReasonKind::NoPulse].contains((right[80] + right[81]) / 2));
}

TEST_F(Queue, ADropoutIsOneRowThatSetsAllOfItAside) {
    Recording recording = synthesize({.durationS = 120, .rateHz = 250});
    std::vector<double> samples = recording.channels[0].read(signal().whole());
    const Span dropout = seconds(50, 65);
    std::fill(samples.begin() + dropout.begin, samples.begin() + dropout.end, 0);
    recording.channels = {channelOf(samples, 250)};
    analyse(recording);
    ASSERT_EQ(doubts().size(), 1);
    applyChange(layer, applyFix(layer, signal(), doubts()[0].fix));
    EXPECT_EQ(layer.artifacts.at(0).span.clippedTo(dropout), dropout);
    EXPECT_THAT(doubts(), IsEmpty());
}

TEST_F(Queue, AnUneditedCopyRanksAsItsSource) {
    analyse(synthesize({.durationS = 300, .irregularity = 0.2, .noise = 0.3, .motion = {{100, 110}}}));
    EXPECT_GT(doubts().size(), 2);
    EXPECT_EQ(doubts(), findDoubts(evidence.model.value(), evidence, signal().whole()));
}

TEST_F(Queue, BriefArtifactsThatKeepComingBackShareARow) {
    evidence.quality.artifacts = {{seconds(10, 11), "clipping"},
                                  {seconds(15, 16), "clipping"},
                                  {seconds(20, 21), "clipping"},
                                  {seconds(30, 31), "motion"},
                                  {seconds(40, 50), "motion"}};
    const std::vector<Doubt> found = doubts();
    ASSERT_THAT(spansOf(found), testing::ElementsAre(seconds(10, 21), seconds(40, 50), seconds(30, 31)));
    applyChange(layer, applyFix(layer, signal(), found[0].fix));
    EXPECT_THAT(spansOf(layer.artifacts), testing::ElementsAre(seconds(10, 11), seconds(15, 16), seconds(20, 21)));
    EXPECT_EQ(doubts().size(), 2);
}

} // namespace
} // namespace plethora::test
