// Files that each format version wrote. They are never made again: every later version must read them as they are.

#include "core/demo/synthetic.h"
#include "core/edits/checked_time.h"
#include "core/edits/span_edits.h"
#include "core/review/adjudication.h"
#include "core/review/spot_check.h"
#include "io/base/hash.h"
#include "io/hdf5/hdf5.h"
#include "io/open/workspace.h"
#include "io/reference/stored_set.h"
#include "tests/support/hdf5_reading.h"
#include "tests/support/support.h"

namespace plethora::test {
namespace {

using testing::ElementsAre;

TEST(FormatVersion1, AReviewOpensWholeAndCanBeContinued) {
    const Scratch scratch;
    for (const char* name : {"v1.csv", "v1.csv.plethora"})
        scratch.write(name, contentOf(fixture(name)));
    Workspace workspace = openWorkspace({scratch / "v1.csv", {}, scratch.path()});
    EXPECT_THAT(workspace.warnings, ElementsAre());
    EXPECT_EQ(workspace.recording->signal().rateHz, 50);
    ASSERT_EQ(workspace.review.log().size(), 9);

    const Layer& layer = workspace.review.layers().at(0);
    EXPECT_EQ(layer.source,
              (Source{SourceKind::Rater, "fixture ü", 0, {}, {{SourceKind::Described, "file seed.csv"}}}));
    Beat first = beatAt(10, 20, 30, 35, Origin::Imported);
    first[PointKind::Notch] = {-1, PointState::Absent, Origin::Rater};
    first[PointKind::Diastolic] = {35, PointState::Uncertain, Origin::Rater};
    Beat second = beatAt(60, 70);
    second[PointKind::Notch] = {80, PointState::Inferred, Origin::Carried};
    second.confidence = 0.75;
    EXPECT_THAT(layer.beats.all(), ElementsAre(first, second));
    EXPECT_THAT(layer.artifacts, ElementsAre(Artifact{{100, 120}, "own label", Origin::Rater}));
    EXPECT_THAT(layer.rejected, ElementsAre(RejectedArtifact{{130, 140}, "motion", Origin::Rater}));

    workspace.review.redo(layer.name);
    workspace.store.save(workspace.review.log());
    EXPECT_EQ(openWorkspace({scratch / "v1.csv", {}, scratch.path()}).review.layers().at(0).beats.size(), 1);
}

TEST(FormatVersion1, AReferenceSetHasItsDocumentedLayoutAndOpensWhole) {
    const Path set = fixture("v1.h5");
    EXPECT_EQ(attributeIn(set, "/", "format"), "plethora-reference-set");
    EXPECT_EQ(attributeIn(set, "signal", "sha256"), hashOf(channelOf(numbersIn(set, "signal"), 50)));
    const std::string layer = "layers/" + attributeIn(set, "/", "reference_layer");
    EXPECT_THAT(numbersIn(set, layer + "/beats/notch"), ElementsAre(-1, 80));
    EXPECT_THAT(numbersIn(set, layer + "/beats/notch_origin"), ElementsAre(2, 4));
    EXPECT_THAT(textsIn(set, layer + "/intervals/label"), ElementsAre("own label"));
    EXPECT_EQ(textsIn(set, "log/hash").size(), 9);
    const Workspace fromSet = openWorkspace({set, {}, Scratch().path()});
    ASSERT_EQ(fromSet.fixedLayers.size(), 2);
    EXPECT_EQ(
        fromSet.fixedLayers.front(),
        readReview(Scratch().write("v1.plethora", contentOf(fixture("v1.csv.plethora"))))->review.layers().at(0));
}

TEST(FormatVersion1, AReferenceSetStillVerifies) {
    const StoredSet set = readStoredSet(fixture("v1.h5")).value();
    EXPECT_THAT(differencesIn(set), ElementsAre());
    EXPECT_THAT(wrongStatisticsIn(set), ElementsAre());
}

TEST(FormatVersion2, AReviewAndItsReferenceSetOpenWhole) {
    const Scratch scratch;
    scratch.write("v2.csv.plethora", contentOf(fixture("v2.csv.plethora")));
    const Workspace workspace =
        openWorkspace({scratch.write("v2.csv", contentOf(fixture("v1.csv"))), {}, scratch.path()});
    EXPECT_THAT(workspace.warnings, ElementsAre());
    EXPECT_EQ(workspace.store.views().at("first"), (Span{10, 90}));
    const std::vector<Layer>& layers = workspace.review.layers();
    ASSERT_EQ(layers.size(), 3);
    EXPECT_EQ(layers[0].source.blinding, Blinding::Blind);
    EXPECT_THAT(layers[0].beats.positions(PointKind::Peak), ElementsAre(20, 70, 120));
    EXPECT_EQ(layers[0].notes.at(0).text, "a note ü");
    EXPECT_EQ(layers[0].spotChecks.size(), 1);
    EXPECT_THAT(layers[0].checkedSpans(), ElementsAre(Span{0, 50}));
    EXPECT_EQ(layers[1].source.kind, SourceKind::File);
    EXPECT_EQ(layers[2].candidates.size(), 2);
    EXPECT_EQ(layers[2].disputes.size(), 1);
    EXPECT_EQ(layers[2].decisions.size(), 1);

    const StoredSet set = readStoredSet(fixture("v2.h5")).value();
    EXPECT_THAT(set.layers, ElementsAre(layers[0], layers[2], layers[1])); // as exported: the raters' first
    EXPECT_EQ(set.log.size(), workspace.review.log().size());
    EXPECT_THAT(differencesIn(set), ElementsAre());
    EXPECT_THAT(wrongStatisticsIn(set), ElementsAre());
}

TEST(FormatVersion2, AReviewIsEditedOnWithItsOldHashesAndLabels) {
    const Scratch scratch;
    const Path review = scratch.write("v2.csv.plethora", contentOf(fixture("v2.csv.plethora")));
    const OpenRequest request{scratch.write("v2.csv", contentOf(fixture("v1.csv"))), {}, scratch.path()};
    Workspace workspace = openWorkspace(request);
    workspace.store.save(workspace.review.log());
    EXPECT_EQ(readReview(review).value().version, 2);

    const Layer before = workspace.review.layers().at(2);
    workspace.review.edit(before.name,
                          decide(before, before.disputes.at(0), nullptr, workspace.recording->signal()));
    workspace.store.save(workspace.review.log());
    const StoredReview stored = readReview(review).value();
    EXPECT_EQ(stored.version, 3);
    EXPECT_EQ(stored.review.layers(), workspace.review.layers());
    const std::vector<std::string> oldHashes = textsIn(fixture("v2.h5"), "log/hash");
    EXPECT_TRUE(stored.chain.startsWith(std::ssize(oldHashes), oldHashes.back()));

    writeReferenceSet(scratch / "v3.h5", {workspace.recording, stored.review.layers(), stored.review.log()});
    EXPECT_THAT(differencesIn(readStoredSet(scratch / "v3.h5").value()), ElementsAre());
    for (const char* column : {"log/description", "log/started_from", "log/hash", "log/added_intervals/label"}) {
        const std::vector<std::string> old = textsIn(fixture("v2.h5"), column);
        std::vector<std::string> now = textsIn(scratch / "v3.h5", column);
        now.resize(old.size());
        EXPECT_EQ(now, old) << column;
    }
}

TEST(FormatVersion3, AReviewAndItsReferenceSetOpenWhole) {
    const Scratch scratch;
    scratch.write("v3.csv.plethora", contentOf(fixture("v3.csv.plethora")));
    const Workspace workspace =
        openWorkspace({scratch.write("v3.csv", contentOf(fixture("v1.csv"))), {}, scratch.path()});
    EXPECT_THAT(workspace.warnings, ElementsAre());
    EXPECT_EQ(workspace.recording->signal().rateHz, 50);
    EXPECT_EQ(workspace.store.views().at("first ü"), (Span{10, 90}));
    const std::vector<Layer>& layers = workspace.review.layers();
    ASSERT_EQ(layers.size(), 3);
    const Layer& first = layers[0];
    EXPECT_THAT(first.beats.positions(PointKind::Peak), ElementsAre(20, 70, 120));
    EXPECT_THAT(first.artifacts, ElementsAre(Artifact{{130, 140}, "own label", Origin::Rater}));
    EXPECT_THAT(spansOf(first.rejected), ElementsAre(Span{141, 145}));
    EXPECT_THAT(first.spotChecks, ElementsAre(SpotCheck{{0, 150}, false, 7, PointScope::Peaks}));
    EXPECT_THAT(first.checked,
                ElementsAre(CheckedSpan{{0, 50}, Origin::Rater, CheckMethod::Gallery, PointScope::Peaks}));
    EXPECT_THAT(spansOf(first.undecided), ElementsAre(Span{100, 110}));
    EXPECT_EQ(first.notes.at(0).text, "a note ü");
    EXPECT_NE(workspace.review.redoable("first"), nullptr);
    EXPECT_EQ(layers[2].candidates.size(), 2);
    EXPECT_FALSE(layers[2].disputes.empty());
    EXPECT_EQ(layers[2].decisions.at(0).layer, "other.csv");

    const StoredSet set = readStoredSet(fixture("v3.h5")).value();
    EXPECT_EQ(set.version, 3);
    EXPECT_THAT(set.layers, ElementsAre(layers[0], layers[2], layers[1]));
    EXPECT_FALSE(set.certificate.empty());
    EXPECT_THAT(differencesIn(set), ElementsAre());
    EXPECT_THAT(wrongStatisticsIn(set), ElementsAre());
}

TEST(FormatVersion3, StatisticsFromBeforeTheLagWasCentredStillVerify) {
    const Scratch scratch;
    const Path file = scratch / "set.h5";
    const auto recording =
        std::make_shared<const OpenRecording>(OpenRecording{synthesize({.durationS = 60, .irregularity = 0.2})});
    Layer late{"late"};
    std::vector<Beat> beats;
    for (const Index peak : recording->recording.labels.at(0).beats.positions(PointKind::Peak))
        beats.push_back(
            beatWithPeak(peak + recording->signal().samples(beats.size() == 9 ? 0.21 : 0.01), Origin::Imported));
    late.beats = BeatList(beats);
    ReferenceSet set{recording, {recording->recording.labels.at(0), late}};
    addStatistics(set, {.align = true, .centresLag = false});
    writeReferenceSet(file, set);
    H5::H5File(file.string(), H5F_ACC_RDWR).unlink("statistics/centred_lag");
    StoredSet stored = readStoredSet(file).value();
    EXPECT_THAT(wrongStatisticsIn(stored), ElementsAre());
    stored.statistics.at(0).options.centresLag = true;
    EXPECT_FALSE(wrongStatisticsIn(stored).empty());
}

} // namespace
} // namespace plethora::test
