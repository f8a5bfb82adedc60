#include "core/detect/registry.h"
#include "core/edits/span_edits.h"
#include "core/review/review.h"
#include "io/base/hash.h"
#include "io/hdf5/columns.h"
#include "io/labels/label_csv.h"
#include "io/labels/label_file.h"
#include "io/open/open.h"
#include "io/reference/reference_set.h"
#include "tests/io/tamper.h"
#include "tests/support/hdf5_reading.h"
#include "tests/support/support.h"

namespace plethora::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

struct Export : testing::Test {
    Scratch scratch;
    OpenRecording flat{{"flat", {channelOf(std::vector<double>(1000), 100)}}};
    Layer layer{"a/b", {SourceKind::Rater, "Zoë"}};

    Export() {
        Beat odd = beatAt(-1, 215, -1, -1, Origin::Imported);
        odd[PointKind::Notch] = {-1, PointState::Absent, Origin::CopiedRater};
        odd[PointKind::Diastolic] = {250, PointState::Uncertain, Origin::CopiedRater};
        odd.confidence = 0.5;
        layer.beats = BeatList({beatAt(0, 15, 35, 45), odd});
        layer.artifacts = {{{200, 300}, "=1+1, \"so\"", Origin::Rater}};
    }
};

TEST(Hash, IsSha256) {
    Sha256 hash;
    hash.addBytes("abc");
    EXPECT_EQ(hash.finish(), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    EXPECT_EQ(hashOf(channelOf({-0.0, -missingValue}, 1)), hashOf(channelOf({0, missingValue}, 2)));
}

TEST_F(Export, BeatsGoToCsvAndBack) {
    std::ostringstream out;
    writeBeatsCsv(out, layer, flat);
    EXPECT_THAT(out.str(), testing::StartsWith("onset,peak,notch,diastolic,onset_s,"));
    EXPECT_THAT(out.str(),
                HasSubstr("\n,215,,250,,2.150000,,2.500000,,observed,absent,uncertain,,imported,copied-rater,"
                          "copied-rater,0.500,\"'=1+1, \"\"so\"\"\","));
    std::vector<std::string> warnings;
    EXPECT_EQ(readLabels(scratch.write("beats.csv", out.str()), flat, {}, warnings).beats, layer.beats);
    EXPECT_THAT(warnings, ElementsAre());
}

TEST_F(Export, ALabelFileIsSortedAndWhatIsLeftOutIsCounted) {
    std::vector<std::string> warnings;
    const Layer read = readLabels(
        scratch.write("theirs.csv", "Peak;Notch\r\n300;290\r\n100,0;120\r\n300;\r\n5000;\r\n"), flat, {}, warnings);
    EXPECT_THAT(read.beats.positions(PointKind::Peak), ElementsAre(100, 300));
    EXPECT_THAT(read.beats.positions(PointKind::Notch), ElementsAre(120));
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("1 mark of theirs.csv outside"), HasSubstr("2 marks")));
    EXPECT_THAT(
        [&] { readLabels(scratch.write("seconds.csv", "peak\n1.25\n"), flat, {LabelUnit::Samples}, warnings); },
        testing::ThrowsMessage<FileError>(HasSubstr("line 2 has \"1.25\" where a whole sample number")));
}

TEST_F(Export, IntervalsAreReadUnderAUnitsRowAndWithAnyLabel) {
    for (const char* form : {"start,end,label\nms,ms,\n1500,2000,é;\t\xB5\n", "1.5,2,é;\tµ\n"}) {
        std::vector<std::string> warnings;
        EXPECT_THAT(readLabels(scratch.write("spans.csv", form), flat, {}, warnings).artifacts,
                    ElementsAre(Artifact{{150, 200}, "é;\tµ", Origin::Imported}))
            << form;
    }
}

TEST_F(Export, AReferenceSetHoldsSignalLayersProvenanceAndStatistics) {
    const auto recording = std::make_shared<OpenRecording>(
        applySettings({"r.csv", {channelOf({1, missingValue, 3}, 100)}}, {.invert = true}, ""));
    Review review;
    review.startLayer("mine", "Zoë", &layer);
    Layer other = layerOfPeaks({16, 100}, "other");
    other.source = {SourceKind::Algorithm, "fractal", 3, {{"threshold", 0.5}}};
    ReferenceSet set{recording, {layer, other}, review.log()};
    addStatistics(set, {});
    const Path file = scratch / "set.h5";
    writeReferenceSet(file, set);

    EXPECT_EQ(attributeIn(file, "/", "format_version"), std::to_string(3.0));
    EXPECT_EQ(attributeIn(file, "/", "reference_layer"), "a%2Fb");
    EXPECT_THAT(numbersIn(file, "signal"), ElementsAre(-1, IsNan(), -3));
    EXPECT_EQ(attributeIn(file, "signal", "sha256"), hashOf(channelOf(numbersIn(file, "signal"), 1)));
    EXPECT_EQ(attributeIn(file, "layers/a%2Fb", "source_id"), "Zoë");
    EXPECT_EQ(attributeIn(file, "layers/other/parameters", "threshold"), std::to_string(0.5));
    EXPECT_THAT(numbersIn(file, "layers/a%2Fb/beats/notch"), ElementsAre(35, -1));
    EXPECT_THAT(numbersIn(file, "layers/a%2Fb/beats/notch_state"), ElementsAre(1, 4));
    EXPECT_THAT(textsIn(file, "layers/a%2Fb/intervals/label"), ElementsAre("=1+1, \"so\""));
    EXPECT_THAT(textsIn(file, "statistics/test"), ElementsAre("other"));
    EXPECT_THAT(numbersIn(file, "statistics/ppv"), ElementsAre(0.5));
    EXPECT_THAT(textsIn(file, "log/description"), ElementsAre("Start from a/b"));
}

TEST_F(Export, AReferenceSetOpensAgainExactlyUnlessItWasChanged) {
    const auto recording = std::make_shared<OpenRecording>(applySettings(synthesize({.gaps = {{5, 6}}}), {}, ""));
    layer.rejected = {{{7, 9}, "motion", Origin::Rater}};
    const ReferenceSet set{recording, {runOn(*recording, *findAlgorithm("vocoder")).whole(), layer}};
    const Path file = scratch / "set.h5";
    writeReferenceSet(file, set);
    const OpenRecording reopened = applySettings(readRecording(file, {}), {}, file);
    EXPECT_EQ(reopened.signalHash, recording->signalHash);
    EXPECT_EQ(reopened.signal().rateHz, 125);
    EXPECT_EQ(reopened.recording.setLayers, set.layers);

    overwriteValue(file, "signal", 3, 0.5);
    EXPECT_THAT([&] { readRecording(file, {}); },
                testing::ThrowsMessage<FileError>(HasSubstr("does not match its hash")));
}

TEST_F(Export, AFullDiskLeavesTheEarlierFileWhole) {
    const Path file = scratch.write("set.h5", "the earlier export");
    const ReferenceSet set{std::make_shared<OpenRecording>(applySettings(synthesize({}), {}, "")), {layer}};
    withFullDisk(10000, [&] {
        EXPECT_THROW(writeReferenceSet(file, set), FileError);
        EXPECT_THROW(writeWholeFile(file, [](std::ostream& out) { out << std::string(20000, 'x'); }), FileError);
    });
    EXPECT_EQ(contentOf(file), "the earlier export");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 1);
}

TEST_F(Export, TheLibraryReadsColumnsOfEveryLengthAndChecksTheirSums) {
    const Path file = scratch / "columns.h5";
    for (const Index length : {0, 511, 512, 65536, 65537, 17 * 65536 + 3}) {
        std::vector<Index> positions(length);
        std::vector<double> values(length);
        for (Index i = 0; i < length; ++i)
            values[i] = static_cast<double>(positions[i] = i * i % 1000003 - 5);
        hdf5::writeFile(file, [&](const H5::Group& root) {
            hdf5::writeColumn(root, "positions", positions);
            hdf5::writeColumn(root, "values", values);
            hdf5::writeColumn(root, "zeros", std::vector<std::uint8_t>(length));
        });
        const H5::Group root = hdf5::openForReading(file).openGroup("/");
        EXPECT_TRUE(hdf5::readNumbers(root, "positions") == values) << length;
        EXPECT_TRUE(hdf5::readNumbers(root, "values") == values) << length;
        EXPECT_TRUE(hdf5::readNumbers(root, "zeros") == std::vector<double>(length)) << length;
    }
}

} // namespace
} // namespace plethora::test
