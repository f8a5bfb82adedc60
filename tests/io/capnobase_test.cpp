#include "io/hdf5/columns.h"
#include "io/open/open.h"
#include "tests/support/support.h"

namespace plethora::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

void writeCase(const Path& path, const std::map<std::string, std::vector<double>>& arrays) {
    hdf5::withLibrary(path, "", [&] {
        const H5::H5File file(path.string(), H5F_ACC_TRUNC);
        for (const auto& [name, values] : arrays) {
            for (std::size_t end = name.find('/'); end != std::string::npos; end = name.find('/', end + 1))
                if (!file.nameExists(name.substr(0, end)))
                    file.createGroup(name.substr(0, end));
            const H5::DataSet set =
                hdf5::writeColumn(file, name, values.empty() ? std::vector<double>{0, 0} : values);
            if (values.empty())
                hdf5::setAttribute(set, "MATLAB_empty", Index{1});
        }
    });
}

TEST(CapnoBase, CountsFromOneAndKnowsAnEmptyArray) {
    const Scratch scratch;
    writeCase(scratch / "case.mat", {{"signal/pleth/y", std::vector<double>(100)},
                                     {"signal/ecg/y", std::vector<double>(100)},
                                     {"param/samplingrate/pleth", {300}},
                                     {"labels/pleth/peak/x", {1, 50, 100, 101}},
                                     {"labels/pleth/artif/x", {0, 10, 91, 100}},
                                     {"labels/ecg/artif/x", {}}});
    const Recording recording = readRecording(scratch / "case.mat", {});
    EXPECT_THAT(recording.labels.at(0).beats.positions(PointKind::Peak), ElementsAre(0, 49, 99));
    EXPECT_THAT(recording.labels.at(0).artifactSpans(), ElementsAre(Span{0, 10}, Span{90, 100}));
    EXPECT_FALSE(recording.labels.contains(1));
    EXPECT_THAT(recording.warnings, ElementsAre(HasSubstr("1 mark of case.mat outside")));
}

TEST(CapnoBase, RefusesACutFile) {
    const Scratch scratch;
    writeCase(scratch / "whole.mat", {{"signal/pleth/y", std::vector<double>(400)}});
    const std::string bytes = contentOf(scratch / "whole.mat");
    for (const std::size_t length : {std::size_t{9}, bytes.size() / 2, bytes.size() - 1})
        EXPECT_THAT([&] { readRecording(scratch.write("cut.mat", bytes.substr(0, length)), {}); },
                    testing::ThrowsMessage<FileError>(testing::ContainsRegex("cut.mat: .*cut short")));
}

TEST(CapnoBase, ReadsAPublicCase) {
    REQUIRE_SHARED("data/capnobase");
    const Path path = shared("data/capnobase/0016_8min.mat");
    const OpenRecording recording = applySettings(readRecording(path, {}), {}, path);
    EXPECT_EQ(recording.signal().name, "pleth");
    EXPECT_EQ(recording.signal().rateHz, 300);
    EXPECT_EQ(recording.signal().length(), 144001);
    EXPECT_EQ(recording.ecg()->name, "ecg");
    EXPECT_EQ(recording.labels()->beats.size(), 1002);
    EXPECT_EQ(recording.labels()->artifacts.size(), 2);
}

TEST(CapnoBase, BothEditionsOfACaseHoldTheSameSignal) {
    REQUIRE_SHARED("data/capnobase");
    const auto pleth = [](const char* name) {
        const Channel signal = applySettings(readRecording(shared(name), {}), {.rateHz = 300}, name).signal();
        return signal.read(signal.whole());
    };
    EXPECT_THAT(pleth("data/capnobase/csv/0009_8min_signal.csv"),
                testing::Pointwise(testing::DoubleNear(1e-9), pleth("data/capnobase/0009_8min.mat")));
}

} // namespace
} // namespace plethora::test
