#include "core/text/text.h"
#include "io/open/open.h"
#include "tests/support/support.h"

#include <charconv>
#include <random>

namespace plethora::test {
namespace {

using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

struct TextRecording : testing::Test {
    Scratch scratch;

    OpenRecording open(const std::string& content, ImportSettings settings = {}) const {
        settings.invert = settings.invert.value_or(false); // these tests are about the values as stored
        const Path path = scratch.write("pulse.csv", content);
        return applySettings(readRecording(path, settings), settings, path);
    }
    std::vector<double> samples(const std::string& content,
                                const ImportSettings& settings = {.rateHz = 100}) const {
        const OpenRecording recording = open(content, settings);
        return recording.signal().read(recording.signal().whole());
    }
    std::string refusal(const std::string& content, const ImportSettings& settings = {}) const {
        try {
            open(content, settings);
        } catch (const FileError& error) {
            EXPECT_THAT(error.what(), HasSubstr("pulse.csv: "));
            const std::string sentence = error.what();
            const std::size_t begin = sentence.find(error.cause());
            return sentence.substr(begin, sentence.size() - 1 - begin);
        }
        return "it was read";
    }
};

std::string timed(const std::string& header, int rows, const std::function<std::string(int)>& stamp) {
    std::string text = header + ",ppg\n";
    for (int i = 0; i < rows; ++i)
        text += stamp(i) + "," + std::to_string(i % 7) + ".5\n";
    return text;
}

TEST_F(TextRecording, ReadsEveryFormOfTheSameTable) {
    std::string wide = "\xFF\xFE";
    for (const char c : "time,ppg\n0,1.5\n0.01,-2\n0.02,3.25\n"s)
        wide.append({c, '\0'});
    for (const std::string& form :
         {"time,ppg\n0,1.5\n0.01,-2\n0.02,3.25\n"s,
          "\xEF\xBB\xBFTime [s], PPG\r\n0, 1.5\r\n0.01, -2\r\n0.02, 3.25\r\n\r\n,\r\n"s,
          "time;ppg\r0;1,5\r0,01;-2\r0,02;3,25"s,
          "Study 7, left hand\n\n# note\nt\tPleth\nms\t\xB5V\n0\t1.5\n10\t-2\n20\t3.25\n"s,
          "\"time\",\"ppg\"\n\"0\",\"1,5\"\n\"0,01\",\"-2\"\n\"0,02\",\"3,25\"\n"s,
          "# time ppg\n  0.00   1.5\n  0.01  -2e0\n  0.02  +3.25\n"s,
          ",time,ppg\n0,0,1.5\n1,0.01,-2\n2,0.02,3.25\n"s, "0,1.5\n0.01,-2\n0.02,3.25\n"s,
          "ppg,when\n1.5,23:59:59.99\n-2,00:00:00\n3.25,00:00:00.01\n"s,
          "date,ppg\n31/12/2023 23:59:59.99,1.5\n01/01/2024 00:00:00,-2\n01/01/2024 00:00:00.01,3.25\n"s, wide}) {
        EXPECT_THAT(samples(form, {}), ElementsAre(1.5, -2, 3.25)) << form;
        EXPECT_EQ(open(form).signal().rateHz, 100) << form;
    }
}

TEST_F(TextRecording, ReadsOneColumnOrOneRow) {
    for (const char* form : {"1.5\n-2\n3.25", "ppg\n1,5\n-2\n3,25\n", "1.5\t-2\t3.25\t", "1.5,-2,3.25\n"})
        EXPECT_THAT(samples(form), ElementsAre(1.5, -2, 3.25)) << form;
}

TEST_F(TextRecording, AMissingValueKeepsItsPlace) {
    EXPECT_THAT(samples("nan\n1\n\n\"\"\n4\nNA\n"), ElementsAre(IsNan(), 1, IsNan(), IsNan(), 4, IsNan()));
    EXPECT_THAT(samples("time,ppg\n0,\n0.01,1\n0.02,-\n0.03,4\n", {}), ElementsAre(IsNan(), 1, IsNan(), 4));
}

TEST_F(TextRecording, NoRowOrColumnIsDroppedInSilence) {
    EXPECT_THAT(samples("ppg\n#DIV/0!\n1\n#VALUE!\n3\n"), ElementsAre(IsNan(), 1, IsNan(), 3));
    EXPECT_THAT(samples("time,ppg\n-,-\n0,1\n0.01,2\n"), ElementsAre(1, 2));
    EXPECT_THAT(refusal("time,ppg\n0,about 5\n0.01,2\n0.02,3\n"), HasSubstr("line 2 has \"about 5\""));
    EXPECT_THAT(refusal("ppg;ecg\n1,000.5;1\n1,001.5;2\n1,002.5;1\n"), HasSubstr("line 2 has \"1,000.5\""));
    EXPECT_THAT(open("ppg\nabout 5\n1\n\n2\n", {.rateHz = 100}).recording.warnings,
                ElementsAre(HasSubstr("about 5"), HasSubstr("1 empty line")));
}

TEST_F(TextRecording, FindsTheRateBehindRoundedAndRepeatedStamps) {
    const OpenRecording rounded = open(timed("time", 5000, [](int i) { return fixedText(i / 125.0, 2); }));
    EXPECT_EQ(rounded.signal().rateHz, 125);
    EXPECT_EQ(rounded.signal().length(), 5000);
    const OpenRecording packets = open(timed("timer", 5000, [](int i) { return std::to_string(i / 8 * 125); }));
    EXPECT_EQ(packets.signal().rateHz, 64);
    EXPECT_EQ(packets.signal().length(), 5000);
    EXPECT_THAT(packets.recording.warnings, testing::Contains(HasSubstr("milliseconds")));
    EXPECT_EQ(open(timed("time", 5000, [](int i) { return fixedText(i / 124.945, 7); })).signal().rateHz, 124.945);
}

TEST_F(TextRecording, AJumpInTimeIsAGap) {
    const OpenRecording recording = open(timed("time", 3000, [](int i) {
        return fixedText((i + (i >= 1000 ? 170 : 0) + (i >= 2000 ? 1 : 0)) / 100.0, 2);
    }));
    EXPECT_EQ(recording.signal().rateHz, 100);
    EXPECT_THAT(recording.gaps.spans(), ElementsAre(Span{1000, 1170}, Span{2170, 2171}));
    EXPECT_EQ(recording.signal().at(2171), 2000 % 7 + 0.5);
}

TEST_F(TextRecording, IrregularSamplingIsResampledAndSaidSo) {
    std::mt19937 random(1);
    std::string text = "time_ms,ppg\n";
    for (unsigned long ms = 0; ms < 60000; ms += 10 + random() % 50)
        text += std::to_string(ms) + "," + fixedText(std::sin(static_cast<double>(ms) / 300), 6) + "\n";
    const OpenRecording recording = open(text);
    EXPECT_THAT(recording.recording.warnings, ElementsAre(HasSubstr("resampled")));
    for (Index i = 0; i < recording.signal().length(); ++i)
        ASSERT_NEAR(recording.signal().at(i), std::sin(recording.signal().seconds(i) / 0.3), 0.01);
}

TEST_F(TextRecording, ADevicesHeaderIsNotReadAsSamples) {
    for (const char* form : {"1560279825.00\n250.000000\n1.5\n-2\n3\n",
                             "a.acq\n4 msec/sample\n2 "
                             "channels\nECG\nmV\nPPG\nVolts\nmin\tCH1\tCH2\t\n\t3\t3\t\n0\t9\t1.5\t\n6.7e-05\t8\t-"
                             "2\t\n0.00013\t9\t3\t\n",
                             "# Sampling Rate (Hz):= 250.00\n1.5\n-2\n3\n"}) {
        EXPECT_THAT(samples(form, {}), ElementsAre(1.5, -2, 3)) << form;
        EXPECT_EQ(open(form).signal().rateHz, 250) << form;
    }
}

TEST_F(TextRecording, TheRateIsNeverAssumed) {
    EXPECT_THAT(refusal("1\n2\n1\n"), HasSubstr("pass --rate"));
    EXPECT_THAT(refusal("sample,ppg\n0,5\n1,2\n2,4\n"), HasSubstr("pass --rate"));
    EXPECT_EQ(rateInName("s01_finger_62.5Hz.csv"), 62.5);
    EXPECT_EQ(rateInName("hz.csv"), std::nullopt);
}

TEST_F(TextRecording, ChoosesTheChannel) {
    const std::string table = "a,b\n1,4\n3,2\n2,6\n";
    EXPECT_THAT(samples(table, {"B", 100}), ElementsAre(4, 2, 6));
    EXPECT_THAT(samples("1.0,4\n3.0,2\n2.0,6\n", {"2", 100, true}), ElementsAre(-4, -2, -6));
    EXPECT_THAT(refusal(table, {"c", 100}), HasSubstr("its channels are a, b"));
}

TEST_F(TextRecording, RefusesWithTheCause) {
    EXPECT_EQ(refusal(""), "the file is empty");
    EXPECT_EQ(refusal("time,ppg\n"), "it holds no table of numbers");
    EXPECT_THAT(refusal("Dear all,\nsee you at 5.\n"), HasSubstr("it holds no table of numbers"));
    EXPECT_THAT(refusal("\x89PNG\r\n\x1a\n\0\0\0\rIHDR"s), HasSubstr("its format is not known"));
    EXPECT_EQ(refusal("r 2 250 900\nr.dat 16 200 II\nr.dat 16 200 PLETH\n"), "it holds no table of numbers");
    EXPECT_EQ(refusal("ppg\n1\n2\noops\n4\n5\n"), "line 4 has \"oops\" where a number should be");
    EXPECT_EQ(refusal("a,b\n1.0,2\n1.0,2,3\n1.0,2\n1.0,2\n"), "line 3 has 3 values where the other rows have 2");
    EXPECT_THAT(refusal("12,5\n12,7\n11,25\n11,1\n"), HasSubstr("decimal comma"));
    EXPECT_THAT(refusal("ppg\n987\n1,012\n995\n"), HasSubstr("thousands separator"));
    EXPECT_THAT(refusal(timed("time", 900, [](int i) { return fixedText(i % 600 / 100.0, 2); })),
                HasSubstr("goes back"));
    EXPECT_THAT([&] { readRecording(scratch / "none.csv", {}); },
                testing::ThrowsMessage<FileError>(HasSubstr("none.csv: there is no such file.")));
}

TEST_F(TextRecording, ACutLastLineCostsOnlyThatLine) {
    const OpenRecording recording = open("time,ecg,ppg\n0,1,5\n0.01,1,6\n0.02,1,7\n0.03,1,8\n0.0");
    EXPECT_EQ(recording.signal().length(), 4);
    EXPECT_THAT(recording.recording.warnings, ElementsAre(HasSubstr("cut short")));
}

TEST(PublicText, BidmcHasRoundedTimesAndSpacedNames) {
    REQUIRE_SHARED("data/bidmc");
    for (const auto& file : std::filesystem::directory_iterator(shared("data/bidmc"))) {
        const OpenRecording recording = applySettings(readRecording(file, {}), {}, file);
        EXPECT_EQ(recording.signal().name, "PLETH");
        EXPECT_EQ(recording.signal().rateHz, 125);
        EXPECT_EQ(recording.signal().length(), 60001);
        EXPECT_EQ(recording.ecg()->name, "II");
    }
}

TEST_F(TextRecording, ALongFileGivesEachNumberToTheLastBit) {
    std::mt19937_64 random(8);
    std::string text = "ppg\n";
    std::vector<double> expected;
    for (int row = 0; row < 300000; ++row) {
        std::string cell = std::to_string(random() >> (random() % 64));
        cell.insert(random() % (cell.size() + 1), row % 5 == 0 ? "" : ".");
        cell = (row % 3 == 0 ? "-" : "") + cell + (row % 11 == 0 ? "e-3" : "");
        text += cell + (row % 7 == 0 ? "\r\n" : "\n");
        std::from_chars(cell.data(), cell.data() + cell.size(), expected.emplace_back());
    }
    EXPECT_TRUE(samples(text) == expected);
    text.insert(text.find('\n', text.size() / 2) + 1, "1.2.3\n");
    const auto line = 1 + std::ranges::count(text.substr(0, text.find("1.2.3")), '\n');
    EXPECT_THAT(refusal(text), HasSubstr("line " + std::to_string(line) + " has \"1.2.3\""));
}

TEST_F(TextRecording, AFileThatIsReadInPiecesLosesNoRowAtTheirSeams) {
    std::string text = "ppg\n";
    std::vector<double> expected;
    for (int row = 0; row < 1500000; ++row) { // of eight bytes at first, so that some end just at a seam
        expected.push_back(row < 700000 ? 1000000 + row : row % 99991);
        text += std::to_string(std::llround(expected.back())) + "\n";
    }
    EXPECT_TRUE(samples(text + "\n") == expected);
    EXPECT_TRUE(samples(text.substr(0, text.size() - 1)) == expected);
    EXPECT_TRUE(samples("abc" + text) == expected);
    EXPECT_THAT(refusal(text + "1.2.3\n4\n"), HasSubstr("line 1500002 has"));
}

TEST_F(TextRecording, ACommaThatMayPartThousandsIsNeverReadInSilence) {
    const auto interleaved = [](const std::string& pulse, const std::string& other) {
        std::string text = "time;sensor;value\n";
        for (int i = 0; i < 60; ++i)
            text += std::to_string(10 * i) + ";ppg;" + pulse + std::to_string(i % 7) + "\n" +
                    std::to_string(10 * i) + ";acc;" + other + "\n";
        return text;
    };
    EXPECT_THAT(refusal(interleaved("51,01", "0.98")), HasSubstr("line 2, \"51,010\", seems to have a thousands"));
    EXPECT_THAT(refusal(interleaved("51.01", "0,98")), HasSubstr("line 2, \"51.010\", seems to have a thousands"));
    const auto mayPartThousands = testing::Contains(HasSubstr("If it parts thousands"));
    EXPECT_THAT(open(interleaved("51,01", "12")).recording.warnings, mayPartThousands);
    EXPECT_THAT(open(interleaved("51,01", "4096")).recording.warnings, mayPartThousands);
    EXPECT_THAT(open(interleaved("51,01", "0,98")).recording.warnings, testing::Not(mayPartThousands));
}

} // namespace
} // namespace plethora::test
