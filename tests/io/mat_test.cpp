#include "io/open/open.h"
#include "tests/support/support.h"

#include <matio.h>

namespace plethora::test {
namespace {

using testing::HasSubstr;

struct Variable {
    const char* name;
    std::array<std::size_t, 2> size;
    std::vector<double> values;
};

Path writeMat(const Scratch& scratch, std::vector<Variable> variables) {
    Path path = scratch / "case.mat";
    mat_t* file = Mat_CreateVer(path.c_str(), nullptr, MAT_FT_MAT5);
    for (auto& [name, size, values] : variables) {
        matvar_t* variable = Mat_VarCreate(name, MAT_C_DOUBLE, MAT_T_DOUBLE, 2, size.data(), values.data(), 0);
        Mat_VarWrite(file, variable, MAT_COMPRESSION_ZLIB);
        Mat_VarFree(variable);
    }
    Mat_Close(file);
    return path;
}

std::vector<double> sawtooth() {
    std::vector<double> values(120);
    for (int i = 0; i < 120; ++i)
        values[i] = i * 7 % 11;
    return values;
}

TEST(Mat5, SignalsAreRowsOrColumns) {
    const Scratch scratch;
    const Recording rows = readRecording(writeMat(scratch, {{"sig", {3, 40}, sawtooth()}}), {});
    ASSERT_EQ(rows.channels.size(), 3);
    EXPECT_EQ(rows.channels[1].name, "2");
    EXPECT_EQ(rows.channels[1].rateHz, 0);
    EXPECT_THAT(rows.channels[1].read({0, 2}), testing::ElementsAre(sawtooth()[1], sawtooth()[4]));
    const Recording columns =
        readRecording(writeMat(scratch, {{"sig", {40, 3}, sawtooth()}, {"Fs", {1, 1}, {62.5}}}), {});
    EXPECT_EQ(columns.channels.at(1).rateHz, 62.5);
    EXPECT_THAT(columns.channels[1].read({0, 2}), testing::ElementsAre(sawtooth()[40], sawtooth()[41]));
}

TEST(Mat5, FindsAPpgOfTroikaByContent) {
    REQUIRE_SHARED("data/troika");
    for (const char* name : {"01_TYPE01", "03_TYPE02", "05_TYPE02", "07_TYPE02", "09_TYPE02", "11_TYPE02"}) {
        const Path file = shared("data/troika/DATA_" + std::string(name) + ".mat");
        EXPECT_THAT(applySettings(readRecording(file, {}), {.rateHz = 125}, file).signal().name,
                    testing::AnyOf("2", "3"))
            << name;
    }
}

TEST(Mat5, RefusesACutOrDamagedFile) {
    const Scratch scratch;
    std::string bytes = contentOf(writeMat(scratch, {{"ppg", {120, 1}, sawtooth()}}));
    for (const std::size_t length : {std::size_t{20}, std::size_t{131}, bytes.size() - 5})
        EXPECT_THAT([&] { readRecording(scratch.write("cut.mat", bytes.substr(0, length)), {}); },
                    testing::ThrowsMessage<FileError>(HasSubstr("cut short")));
    bytes.replace(140, 12, 12, '\xFF');
    EXPECT_THROW(readRecording(scratch.write("bad.mat", bytes), {}), FileError);
}

} // namespace
} // namespace plethora::test
