#include "core/review/adjudication.h"

#include "core/review/wording.h"
#include "tests/support/support.h"

namespace plethora::test {
namespace {

struct Adjudication : testing::Test {
    Channel signal = channelOf(std::vector<double>(10000), 1000);
    Layer first{"first", {SourceKind::Rater, "first"}};
    Layer second{"second", {SourceKind::Rater, "second"}};

    Layer merged() const {
        Layer layer;
        applyChange(layer, adjudicate({first, second}, signal, {}));
        return layer;
    }
    static std::vector<std::string> labelsOf(const Layer& layer, RecordKind kind) {
        std::vector<std::string> labels;
        for (const Record& record : layer.records(kind))
            labels.push_back(recordLabel(record));
        return labels;
    }
};

TEST_F(Adjudication, TakesTheMedianOfWhatAgreesAndDisputesTheRest) {
    first.beats = BeatList(
        {beatAt(900, 1000, 1200), beatAt(1900, 2000, 2200), beatAt(2900, 3000, 3200), beatAt(3900, 4000, 4200)});
    second.beats = BeatList({beatAt(910, 1010, 1210), beatAt(1900, 2060, 2200), beatAt(2900, 3000)});
    const Layer layer = merged();
    EXPECT_THAT(layer.beats.positions(PointKind::Peak), testing::ElementsAre(1005, 2030, 3000));
    EXPECT_EQ(layer.beats[1][PointKind::Peak].state(), PointState::Uncertain);
    EXPECT_FALSE(layer.beats[2][PointKind::Notch].marked());
    EXPECT_THAT(labelsOf(layer, RecordKind::Dispute), testing::ElementsAre("peak", "notch presence", "beat"));
    EXPECT_THAT(labelsOf(layer, RecordKind::Candidate), testing::ElementsAre("first", "second"));
}

TEST_F(Adjudication, ACandidateWithNoPointOfAKindHasNoSayOnIt) {
    first.beats = BeatList({beatAt(900, 1000, 1200)});
    second.beats = BeatList({beatAt(-1, 1000)});
    EXPECT_THAT(merged().disputes, testing::IsEmpty());
    EXPECT_EQ(merged().beats[0][PointKind::Notch].position(), 1200);
}

TEST_F(Adjudication, ARaterHasNoSayWhereTheyHaveNotBeen) {
    signal = channelOf(std::vector<double>(60000), 1000);
    std::vector<Index> peaks;
    for (Index peak = 500; peak < signal.length(); peak += 1000)
        peaks.push_back(peak);
    first.beats = layerOfPeaks(peaks).beats;
    peaks.resize(20);
    peaks.erase(peaks.begin() + 5);
    second.beats = layerOfPeaks(peaks).beats;
    EXPECT_THAT(spansOf(merged().disputes), testing::ElementsAre(Span{5500, 5501}));
    EXPECT_EQ(merged().beats.size(), 59);
}

TEST_F(Adjudication, ADisputeOnAPointLiesOnThatPoint) {
    first.beats = BeatList({beatAt(900, 1000, 1200)});
    second.beats = BeatList({beatAt(900, 1000, 1300)});
    EXPECT_EQ(disputedSpan(merged().disputes.at(0), std::array{first, second}), (Span{1200, 1301}));
}

TEST_F(Adjudication, SplitsNearEdgesOfArtifactsAndDisputesFarOnes) {
    first.checked = second.checked = {{signal.whole()}};
    first.artifacts = {{{1000, 3000}, "motion"}, {{7000, 8000}, "clipping"}};
    second.artifacts = {{{1200, 4000}, "motion"}};
    first.beats = BeatList({beatAt(-1, 2000)}); // within the artifact, so it needs no decision
    const Layer layer = merged();
    EXPECT_THAT(layer.artifactSpans(), testing::ElementsAre(Span{1100, 3000}));
    EXPECT_THAT(labelsOf(layer, RecordKind::Dispute), testing::ElementsAre("artifact edge", "artifact"));
}

TEST_F(Adjudication, ADecisionFollowsItsCandidateAndCanBeTakenBack) {
    first.beats = BeatList({beatAt(-1, 1000), beatAt(-1, 2000)});
    second.beats = BeatList({beatAt(-1, 1000)});
    Layer layer = merged();
    const Layer before = layer;
    const Change change = decide(layer, layer.disputes.at(0), &first, signal);
    applyChange(layer, change);
    EXPECT_EQ(editText(change.edit), "Decide beat: as first");
    EXPECT_THAT(layer.beats.positions(PointKind::Peak), testing::ElementsAre(1000, 2000));
    EXPECT_THAT(layer.disputes, testing::IsEmpty());
    applyChange(layer, change.inverse());
    EXPECT_EQ(layer, before);
}

TEST_F(Adjudication, TwoCandidatesPeaksOnOneWaveCannotBothBeTaken) {
    for (const auto& [rater, middle] : {std::pair{&first, 5000}, {&second, 5170}})
        rater->beats = BeatList({beatWithPeak(4000, Origin::Rater), beatWithPeak(middle, Origin::Rater),
                                 beatWithPeak(6000, Origin::Rater)});
    Layer layer = merged();
    ASSERT_EQ(layer.disputes.size(), 2);
    applyChange(layer, decide(layer, layer.disputes.front(), &first, signal));
    EXPECT_THROW(decide(layer, layer.disputes.front(), &second, signal), EditRefused);
    EXPECT_NO_THROW(decide(layer, layer.disputes.front(), &first, signal));
}

} // namespace
} // namespace plethora::test
