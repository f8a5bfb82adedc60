#include "io/open/folder.h"
#include "io/open/open.h"
#include "tests/fuzz/made_files.h"
#include "tests/fuzz/made_vendor_files.h"
#include "tests/support/opening.h"

#include <H5Cpp.h>

namespace plethora::test {
namespace {

using testing::ElementsAre;
using testing::ElementsAreArray;
using testing::HasSubstr;

struct VendorFormats : OpeningTest {
    Counts32 counts;

    VendorFormats() {
        for (int i = 0; i < 40; ++i)
            counts.push_back(i * 7 % 23);
    }
    std::string rows(const std::function<std::string(int)>& row) const {
        std::string text;
        for (int i = 0; i < std::ssize(counts); ++i)
            text += row(i);
        return text;
    }
    std::string count(int i) const { return std::to_string(counts[i]); }
    void expectCounts(const OpenRecording& opened, double gain = 1, double rateHz = 50) const {
        std::vector<double> expected;
        for (const std::int32_t value : counts)
            expected.push_back(gain * value);
        EXPECT_THAT(samplesOf(opened), ElementsAreArray(expected));
        EXPECT_NEAR(opened.signal().rateHz, rateHz, 0.01);
    }
};

TEST_F(VendorFormats, AcqKnowledgeInterleavesRatesAndTypesOrPacksEachChannel) {
    for (const bool isPacked : {false, true}) {
        const std::string bytes = madeAcq(counts, isPacked);
        expectCounts(open(bytes), 2);
        EXPECT_EQ(open(bytes).recording.channels.at(0).rateHz, 100);
        EXPECT_THAT(refusal(bytes.substr(0, bytes.size() - 5)), HasSubstr("cut short"));
    }
}

TEST_F(VendorFormats, XdfPutsMarkersOnTheSignalsClock) {
    const OpenRecording opened = open(madeXdf(counts));
    expectCounts(opened);
    EXPECT_THAT(opened.labels()->notes, ElementsAre(Note{{5, 6}, "go", Origin::Imported}));
    EXPECT_THAT(open(madeXdf(counts) + "\4\xFF").recording.warnings, ElementsAre(HasSubstr("cut short")));
}

TEST_F(VendorFormats, VitalKeepsAGapBetweenPackets) {
    const OpenRecording opened = open(madeVital(counts));
    EXPECT_THAT(opened.gaps.spans(), ElementsAre(Span{20, 70}));
    EXPECT_EQ(opened.signal().at(71), 2 * counts[21]);
}

TEST_F(VendorFormats, AvroAndNamedFieldsOfNumPy) {
    expectCounts(open(madeAvro(counts)));
    expectCounts(open(madeNpyWithFields(counts)));
    expectCounts(open(madeZip({{"data.npy", madeNpyWithFields(counts)}})));
}

TEST_F(VendorFormats, BrainVisionInBothOrientations) {
    Counts32 multiplexed;
    Counts32 vectorized(counts.size());
    for (const std::int32_t value : counts) {
        multiplexed.insert(multiplexed.end(), {0, value});
        vectorized.push_back(value);
    }
    scratch.write("a.vmrk", "Mk1=New Segment,,1,1,0\nMk2=Bad Interval,Userdefined,11,5,0\n");
    for (const auto& [orientation, samples] : {std::pair{"MULTIPLEXED", multiplexed}, {"VECTORIZED", vectorized}}) {
        scratch.write("a.eeg", packWfdb(16, samples));
        const OpenRecording opened =
            open(std::string("Brain Vision Data Exchange Header "
                             "File\nDataFile=a.eeg\nMarkerFile=a.vmrk\nDataFormat=BINARY\nDataOrientation=") +
                 orientation +
                 "\nBinaryFormat=INT_16\nNumberOfChannels=2\nSamplingInterval=20000\nCh1=Cz,,\nCh2=PPG,,0.5,mV\n");
        expectCounts(opened, 0.5);
        EXPECT_THAT(opened.labels()->artifactSpans(), ElementsAre(Span{10, 15}));
    }
}

TEST_F(VendorFormats, SiemensMarksAreNoSamples) {
    const std::string puls =
        "1 2 40 280 5002 LOG 1 6002 " + rows([&](int i) { return count(i) + (i == 9 ? " 5000 " : " "); });
    expectCounts(open(puls + "5003\nLogStartMDHTime: 86399600\nLogStopMDHTime: 400\n"));
    EXPECT_THAT(refusal(puls), HasSubstr("--rate"));
    expectCounts(open("SampleTime = 8\nACQ_TIME_TICS CHANNEL VALUE SIGNAL\n" + rows([&](int i) {
                          return std::to_string(8 * i) + " PULS " + count(i) +
                                 (i == 5   ? " PULS_TRIGGER\n"
                                  : i == 9 ? "\n73 PULS 2048 PULS_TRIGGER\n"
                                           : "\n");
                      })));
}

TEST_F(VendorFormats, LabChartPlacesItsBlocksByTheirStarts) {
    const auto block = [&](const std::string& day) {
        return "Interval=\t0,02 s\nExcelDateTime=\t" + day + "\nChannelTitle=\tPPG\n" +
               rows([&](int i) { return "0\t" + count(i) + (i == 3 ? "\t#* rest\n" : "\n"); });
    };
    const OpenRecording opened = open(block("45000") + block("45000,000115741")); // 10 s later
    EXPECT_THAT(opened.gaps.spans(), ElementsAre(Span{40, 500}));
    EXPECT_THAT(spansOf(opened.labels()->notes), ElementsAre(Span{3, 4}, Span{503, 504}));
}

TEST_F(VendorFormats, JsonInItsUsualShapes) {
    const auto list = [&](const std::function<std::string(int)>& item) {
        return rows([&](int i) { return (i > 0 ? "," : "") + item(i); });
    };
    const auto ms = [](int i) { return std::to_string(20 * i); };
    const std::string samples = list([&](int i) { return count(i); });
    for (const std::string& text :
         {R"({"fs": 50, "data": {"ppg": [)" + samples + "]}}",
          R"({"fs": 50, "channels": [{"name": "ppg", "values": [)" + samples + "]}]}",
          "[" + list([&](int i) { return "[" + ms(i) + "," + count(i) + "]"; }) + "]",
          R"({"fs":50,"ppg":{)" + list([&](int i) { return '"' + std::to_string(i) + "\":" + count(i); }) + "}}",
          rows([&](int i) { return R"({"hr":NaN,"time_ms":)" + ms(i) + R"(,"ppg":")" + count(i) + "\"}\n"; })}) {
        SCOPED_TRACE(text);
        expectCounts(open(text));
    }
    EXPECT_THAT(refusal("[" + samples), HasSubstr("cut short"));
    EXPECT_THAT(refusal(std::string(100000, '[')), HasSubstr("nests more than 32"));
    expectCounts(open("[mV]\n" + rows([&](int i) { return count(i) + "\n"; }), {.rateHz = 50}));
}

TEST_F(VendorFormats, AWorkbookWithDatesAndATitle) {
    expectCounts(open(
        madeXlsx("<row r='1'><c r='A1' t='inlineStr'><is><t>Night</t></is></c></row>"
                 "<row r='3'><c r='A3' t='inlineStr'><is><t>When</t></is></c><c r='B3' t='s'><v>0</v></c></row>" +
                 rows([&](int i) {
                     return "<row><c s='1'><v>" + numberText(45000 + (86399.6 + i * 0.02) / 86400) +
                            "</v></c><c><v>" + count(i) + "</v></c></row>";
                 }))));
}

TEST_F(VendorFormats, AnEmpaticaSessionAlignsItsAccelerometer) {
    const OpenRecording opened =
        open(madeZip({{"s/BVP.csv", "1560279825.00\n64.000000\n" + rows([&](int i) { return count(i) + "\n"; })},
                      {"s/ACC.csv", "1560279826.0,1560279826.0,1560279826.0\n32.0,32.0,32.0\n" +
                                        rows([&](int i) { return count(i) + ",2,3\n"; })}}));
    expectCounts(opened, 1, 64);
    const std::vector<Channel> motion = opened.channelsWith(ChannelRole::Motion);
    ASSERT_EQ(motion.size(), 3);
    EXPECT_EQ(motion[0].at(33), counts[1]);
}

TEST_F(VendorFormats, LimitsAreRefusedBeforeAnythingIsRead) {
    std::string archive = madeZip({{"a.npy", "x"}});
    archive[archive.find("PK\1\2") + 27] = '\x7F'; // it claims 2 GB
    EXPECT_THAT(refusal(archive), HasSubstr("more than 100 times"));
    EXPECT_THAT(refusal(madeNpy("<i2", "(3000000000,)", false, counts)), HasSubstr("which is the limit"));
    std::string row = "1";
    for (int i = 0; i < 512; ++i)
        row += ",1";
    EXPECT_THAT(refusal(row + "\n" + row + "\n" + row + "\n", {.rateHz = 50}), HasSubstr("513 channels"));
}

TEST_F(VendorFormats, Hdf5AfterAUserBlockWithAnLzfChunk) {
    const Path path = scratch / "a.h5";
    {
        H5::FileCreatPropList creation;
        creation.setUserblock(8192);
        const H5::H5File file(path.string(), H5F_ACC_TRUNC, creation);
        const hsize_t length = counts.size();
        const H5::DSetCreatPropList layout;
        layout.setChunk(1, &length);
        layout.setFilter(32000, H5Z_FLAG_OPTIONAL);
        const H5::DataSet set =
            file.createDataSet("ppg", H5::PredType::STD_U8LE, H5::DataSpace(1, &length), layout);
        const std::string chunk = "\x03\5\6\7\x08\xE0\x1B\x03"; // four bytes, and then 36 from four back
        const hsize_t start = 0;
        ASSERT_GE(H5Dwrite_chunk(set.getId(), H5P_DEFAULT, 0, &start, chunk.size(), chunk.data()), 0);
    }
    for (std::size_t i = 0; i < counts.size(); ++i)
        counts[i] = 5 + static_cast<int>(i % 4);
    expectCounts(open(contentOf(path), {.rateHz = 50}));
}

TEST_F(VendorFormats, AStudyTakesRecordingsAndNotTheirDescriptions) {
    counts.resize(400, 5);
    scratch.write("a.json", R"({"fs":50,"ppg":[1)" + rows([&](int i) { return "," + count(i); }) + "]}");
    scratch.write("b.acq", madeAcq(counts, false));
    scratch.write("dataset_description.json", R"({"Name": "a study"})");
    scratch.write("notes.log", "started");
    scratch.write("photos.zip", madeZip({{"a.png", "x"}}));
    EXPECT_THAT(recordingsIn(scratch.path()), ElementsAre(scratch / "a.json", scratch / "b.acq"));
}

TEST_F(VendorFormats, TheRealSamplesGiveTheValuesOfOtherReaders) {
    REQUIRE_SHARED("formats/acq");
    struct Sample {
        const char* file;
        const char* channel;
        double rateHz;
        Index length;
        double second; ///< its second value
    };
    for (const Sample& sample : {Sample{"acq/r42_test.acq", "ECG", 1000, 7901, 0.225983},
                                 Sample{"acq/nojournal-5.0.1-c.acq", "EKG", 1000, 61893, 0.338318},
                                 Sample{"avro/test_file.avro", "", 64, 22016, 3.81097e-06},
                                 Sample{"siemens/PhysioLog_20080331T125957.puls", "", 50, 12501, 2090},
                                 Sample{"vital/test_data_demo.vital", "", 125, 4384, 52.6252},
                                 Sample{"xdf/empty_streams.xdf", "", 1, 10, 1}}) {
        const Channel signal = openFile(shared(std::string("formats/") + sample.file), {sample.channel}).signal();
        EXPECT_EQ(signal.rateHz, sample.rateHz) << sample.file;
        EXPECT_EQ(signal.length(), sample.length) << sample.file;
        EXPECT_NEAR(signal.at(1) / sample.second, 1, 1e-5) << sample.file;
    }
}

} // namespace
} // namespace plethora::test
