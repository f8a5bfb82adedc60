#include "core/edits/span_edits.h"
#include "core/signal/polarity.h"
#include "core/stats/rate.h"
#include "tests/core/running.h"

#include <random>

namespace plethora::test {
namespace {

using enum PointKind;
using testing::IsEmpty;

double shareIn(const Layer& layer, PointKind kind, PointState state) {
    const std::vector<Beat> beats = layer.beats.all();
    return static_cast<double>(
               std::ranges::count(beats, state, [&](const Beat& beat) { return beat[kind].state(); })) /
           static_cast<double>(beats.size());
}

TEST(Consensus, FollowsRatesFrom30To240) {
    for (const double bpm : {30, 45, 70, 120, 180, 240}) {
        const Recording recording = synthesize({.bpm = bpm, .noise = 0.01});
        const Agreement agreement = score(recording, run("consensus", recording.channels[0]));
        EXPECT_THAT(agreement.falsePositives, IsEmpty()) << bpm;
        EXPECT_GE(agreement.counts.sensitivity(), 0.99) << bpm;
    }
}

TEST(Consensus, KeepsPrematureBeatsAndIrregularRhythm) {
    Script bigeminy;
    for (int second = 4; second < 58; ++second)
        bigeminy.prematureS.push_back(second);
    for (const Script& script : {Script{.prematureS = {5, 15, 25, 35}}, bigeminy, Script{.irregularity = 0.2}}) {
        const Recording recording = synthesize(script);
        EXPECT_EQ(score(recording, run("consensus", recording.channels[0])).counts.f1(), 1);
    }
}

TEST(Consensus, SaysObservedInferredOrAbsent) {
    const auto with = [](double wave) {
        return run("consensus", synthesize({.rateHz = 250, .dicroticWave = wave}).channels[0]);
    };
    EXPECT_GT(shareIn(with(0.34), Notch, PointState::Observed), 0.97);
    EXPECT_GT(shareIn(with(0.1), Notch, PointState::Inferred), 0.97);
    EXPECT_GT(shareIn(with(0), Notch, PointState::Absent), 0.97);
    EXPECT_GT(shareIn(with(0), Diastolic, PointState::Absent), 0.97);
}

TEST(Consensus, PlacesAllFourPoints) {
    const Recording recording = synthesize({.rateHz = 500, .noise = 0.01});
    const Layer found = run("consensus", recording.channels[0]);
    for (const PointKind kind : pointKinds)
        EXPECT_GT(score(recording, found, kind, kind == Onset ? 20 : 10).counts.f1(), 0.98) << nameOf(kind);
}

TEST(Consensus, IsLessSureInMotionAndFindsNextToNothingInNoise) {
    const BeatList beats = run("consensus", synthesize({.motion = {{20, 40}}}).channels[0]).beats;
    const auto confidence = [&](Span span) {
        double sum = 0;
        for (const Beat& beat : beats.slice(beats.indicesIn(span)))
            sum += beat.confidence;
        return sum / static_cast<double>(beats.indicesIn(span).length());
    };
    EXPECT_GT(confidence({0, 2000}), 0.95);
    EXPECT_LT(confidence({2600, 4900}), 0.85);

    std::mt19937 random(1);
    std::normal_distribution normal;
    std::vector<double> noise(7500);
    std::ranges::generate(noise, [&] { return normal(random); });
    EXPECT_LE(run("consensus", channelOf(noise, 125)).beats.size(), 3);
}

TEST(Quality, ProposesEachKindOfArtifactWhereItIs) {
    std::vector<double> values = samplesOf(synthesize({.durationS = 180, .motion = {{30, 40}}}));
    std::fill(values.begin() + 10000, values.begin() + 10600, 0.3);
    for (Index i = 16000; i < 17000; ++i)
        values[i] = std::min(3 * values[i], 1.5);
    const Layer layer = run("quality", channelOf(values, 125));
    const auto labelAt = [&](Index position) {
        return layer.artifactAt(position) ? layer.artifactAt(position)->label : "none";
    };
    EXPECT_EQ(labelAt(4400), "motion");
    EXPECT_EQ(labelAt(10300), "flat line");
    EXPECT_EQ(labelAt(16500), "clipping");
    EXPECT_LT(SpanSet(layer.artifactSpans()).totalLength(), 1.3 * (1250 + 600 + 1000));
    EXPECT_LT(layer.beats[layer.beats.lowerBound(4400)].confidence, 0.5);
    EXPECT_GT(layer.beats[layer.beats.lowerBound(7500)].confidence, 0.9);
}

TEST(Quality, LeavesACleanPulseAloneWhateverItsShapeOrRhythm) {
    for (const Script& script : {Script{}, Script{.dicroticWave = 0.6}, Script{.irregularity = 0.2},
                                 Script{.prematureS = {10, 20, 30}}, Script{.bpm = 35}})
        EXPECT_THAT(run("quality", synthesize(script).channels[0]).artifacts, IsEmpty());
}

TEST(Quality, AProposalIsOpenUntilAcceptedRejectedOrMarked) {
    const Layer proposer{
        .artifacts = {
            {{0, 100}, "motion"}, {{200, 300}, "clipping"}, {{400, 500}, "motion"}, {{600, 700}, "motion"}}};
    Layer mine;
    for (const Change& change : {decideProposal(proposer.artifacts[0], true),
                                 decideProposal(proposer.artifacts[1], false), addArtifact({440, 610}, "other")})
        applyChange(mine, change);
    EXPECT_THAT(openProposals(mine, proposer.artifacts), testing::ElementsAre(proposer.artifacts[3]));
    EXPECT_THAT(mine.artifactSpans(), testing::ElementsAre(Span{0, 100}, Span{440, 610}));
}

TEST(Polarity, OnlyAnUpsideDownPulseLooksInverted) {
    for (const Script& script : {Script{}, Script{.rateHz = 25}, Script{.bpm = 180},
                                 Script{.dicroticWave = 0, .noise = 0.05}, demoScript()}) {
        Channel signal = synthesize(script).channels[0];
        EXPECT_FALSE(looksInverted(signal));
        signal.inverted = true;
        EXPECT_TRUE(looksInverted(signal));
    }
}

TEST(Rate, IsTheMeanOfTheLast20SecondsWithoutGaps) {
    std::vector<Index> beats;
    for (Index position = 0; position <= 6000; position += position < 3000 ? 100 : 50)
        if (position < 4000 || position > 4200)
            beats.push_back(position);
    const std::vector<double> rate =
        ratePerSecond(layerOfPeaks(beats), channelOf(std::vector<double>(7000), 100), SpanSet({{4000, 4201}}));
    EXPECT_THAT(rate[0], testing::IsNan());
    EXPECT_EQ(rate[30], 60);
    EXPECT_EQ(rate[35], 75);
    EXPECT_THAT(rate[41], testing::IsNan());
    EXPECT_EQ(rate[55], 120);
    EXPECT_THAT(rate[65], testing::IsNan());
    EXPECT_EQ(normalisedRmsError(std::vector<double>{100, 100, 50}, std::vector<double>{103, 97, missingValue}),
              0.03);
}

} // namespace
} // namespace plethora::test
