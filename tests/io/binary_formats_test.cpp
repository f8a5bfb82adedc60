#include "io/open/open.h"
#include "tests/fuzz/made_files.h"
#include "tests/fuzz/targets.h"
#include "tests/support/support.h"

#include <random>

namespace plethora::test {
namespace {

using testing::Contains;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;
using testing::Pointwise;

struct BinaryFormats : testing::Test {
    Scratch scratch;
    std::mt19937 random{3};

    OpenRecording open(const std::string& name, const std::string& bytes, ImportSettings settings = {}) const {
        settings.invert = false; // these tests are about the values as stored
        const Path path = scratch.write(name, bytes);
        return applySettings(readRecording(path, settings), settings, path);
    }
    std::string refusal(const std::string& name, const std::string& bytes) const {
        try {
            open(name, bytes);
        } catch (const FileError& error) {
            return error.cause();
        }
        return "it was read";
    }
    std::vector<std::int32_t> drawn(std::size_t count, std::int32_t largest) {
        std::vector<std::int32_t> counts(count);
        std::ranges::generate(counts,
                              [&] { return static_cast<std::int32_t>(random() % (2U * largest + 1)) - largest; });
        return counts;
    }
};

std::vector<double> all(const OpenRecording& recording) {
    return recording.signal().read(recording.signal().whole());
}

/// Every `stride`th count from `first` on, over the gain.
std::vector<double> scaled(const std::vector<std::int32_t>& counts, double gain = 1, std::size_t first = 0,
                           std::size_t stride = 1) {
    std::vector<double> values;
    for (std::size_t i = first; i < counts.size(); i += stride)
        values.push_back(counts[i] / gain);
    return values;
}

TEST_F(BinaryFormats, EveryWfdbFormatGivesBackWhatWasPacked) {
    for (const auto& [format, largest] : {std::pair{8, 63},
                                          {16, 32767},
                                          {24, 8388607},
                                          {32, 1 << 29},
                                          {61, 32767},
                                          {80, 127},
                                          {160, 32767},
                                          {212, 2047},
                                          {310, 511},
                                          {311, 511}}) {
        for (int trial = 0; trial < 6; ++trial) {
            const std::size_t signals = format == 8 ? 1 : 1 + random() % 3;
            const std::size_t frames = 1 + random() % (trial == 0 ? 200000 : 50);
            const std::vector<std::int32_t> counts = drawn(signals * frames, largest);
            std::string header = "r " + std::to_string(signals) + " 125 " + std::to_string(frames) + "\r\n";
            for (std::size_t i = 0; i < signals; ++i)
                header += "r.dat " + std::to_string(format) + " 4\r\n";
            scratch.write("r.hea", header);
            const std::size_t chosen = random() % signals;
            ASSERT_EQ(all(open("r.dat", packWfdb(format, counts), {std::to_string(chosen + 1)})),
                      scaled(counts, 4, chosen, signals))
                << header;
        }
    }
}

TEST_F(BinaryFormats, EdfAndBdfGiveBackWhatWasPacked) {
    for (int trial = 0; trial < 20; ++trial) {
        const MadeEdf made{drawn(2 * (2 + random() % 300), trial % 2 == 0 ? 32767 : 8000000), trial % 2 != 0};
        const OpenRecording recording = open("r.edf", made.bytes());
        EXPECT_THAT(all(recording), Pointwise(DoubleNear(1e-6), scaled(made.counts, 10)));
        EXPECT_EQ(recording.signal().rateHz, made.counts.size() / 2);
        EXPECT_EQ(recording.labels()->beats.size(), 1);
    }
}

TEST_F(BinaryFormats, EdfRecordsLieAtTheirOwnTimesAndMildDefectsAreSaid) {
    EXPECT_THAT(open("d.edf", MadeEdf{.secondStart = "+3"}.bytes()).gaps.spans(), ElementsAre(Span{4, 12}));
    EXPECT_EQ(open("a.edf", MadeEdf{.unit = "\xB5V"}.bytes()).signal().unit, "µV");
    for (const std::string& bytes : {MadeEdf{.records = "-1"}.bytes(), MadeEdf{.physicalMax = "100,0"}.bytes(),
                                     MadeEdf{}.bytes() + "0123456789"}) {
        const OpenRecording recording = open("a.edf", bytes);
        EXPECT_THAT(all(recording), Pointwise(DoubleNear(1e-9), scaled(MadeEdf{}.counts, 10)));
        EXPECT_EQ(recording.recording.warnings.size(), 2);
    }
    const std::string whole = MadeEdf{}.bytes();
    const OpenRecording cut = open("cut.edf", whole.substr(0, whole.size() - 5));
    EXPECT_EQ(cut.signal().length(), 4);
    EXPECT_THAT(cut.recording.warnings, Contains(HasSubstr("cut")));
}

TEST_F(BinaryFormats, ArraysAreReadAsRowsOrColumns) {
    const std::vector<std::int32_t> counts = drawn(200, 30000);
    const std::vector<double> second = scaled(counts, 1, 1, 2);
    EXPECT_EQ(all(open("c.npy", madeNpy("<i2", "(100, 2)", false, counts), {"2", 50})), second);
    EXPECT_EQ(all(open("f.npy", madeNpy(">i2", "(2, 100)", true, counts), {"2", 50})), second);
    EXPECT_EQ(all(open("r.npy", madeNpy("<i2", "(2, 100)", false, counts), {"2", 50})), scaled(counts, 1, 100));
    EXPECT_EQ(all(open("v4.mat", madeMat4("val", 2, counts) + madeMat4("fs", 1, {50}), {"2"})), second);
    EXPECT_EQ(all(open("s.wav", madeWav(1000, 2, counts), {"2"})), second);
}

TEST_F(BinaryFormats, AHeaderThatClaimsTooMuchIsAnsweredAtOnce) {
    scratch.write("r.dat", packWfdb(16, {1, 2, -32768}));
    EXPECT_THAT(refusal("r.hea", "r 9999 125 3\n"), HasSubstr("limit is 512"));
    EXPECT_THAT(refusal("r.hea", "r/2 1 125\n~ 9000000000000\n~ 5\n"), HasSubstr("limit"));
    EXPECT_THAT(refusal("big.npy", madeNpy("<i2", "(2000000000,)", false, {1, 2})), HasSubstr("cut short"));
    const OpenRecording brief = open("r.hea", "r 1 125 2000000000\nr.dat 16 1\n");
    EXPECT_THAT(all(brief), ElementsAre(1, 2, IsNan()));
    EXPECT_EQ(brief.recording.warnings.size(), 1);
    EXPECT_EQ(open("a.edf", MadeEdf{.records = "99999999"}.bytes()).signal().length(), 8);
}

TEST_F(BinaryFormats, SeedsAreReadAndNoCutOrChangedOneEscapesAsACrash) {
    for (const auto& [parser, seeds] : fuzzSeeds()) {
        for (const std::string& seed : seeds) {
            EXPECT_TRUE(feed(parser, seed, scratch.path())) << parser << ": " << seed;
            for (int trial = 0; trial < 60; ++trial) {
                std::string bytes = seed.substr(0, trial % 3 == 0 ? 1 + random() % seed.size() : seed.size());
                bytes[random() % bytes.size()] = static_cast<char>(random());
                EXPECT_NO_THROW(feed(parser, bytes, scratch.path())) << parser << ": " << bytes;
            }
        }
    }
}

} // namespace
} // namespace plethora::test
