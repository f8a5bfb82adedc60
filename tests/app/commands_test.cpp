#include "core/detect/registry.h"
#include "tests/app/program.h"
#include "tests/support/hdf5_reading.h"
#include "tests/support/support.h"

#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace plethora::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

struct Commands : testing::Test {
    Scratch scratch;
    std::string file = scratch.write("pulse.csv", asCsv(synthesize({.durationS = 30, .gaps = {{10, 12}}})));
};

TEST_F(Commands, InfoDescribesTheRecording) {
    const QJsonDocument info = plethora({"info", file, "--json"}).json();
    EXPECT_EQ(info["channel"], "PPG");
    EXPECT_EQ(info["rate_hz"], 125);
    EXPECT_EQ(info["samples"], 3750);
    EXPECT_EQ(info["missing"], 250);
    EXPECT_EQ(info["channels"], QJsonArray({"PPG", "ECG"}));
    EXPECT_EQ(info["warnings"], QJsonArray());
    EXPECT_THAT(plethora({"info", "--demo", "--channel", "ecg"}).out,
                testing::AllOf(StartsWith("channel: ECG\nrate_hz: 250\n"), HasSubstr("layers: labels\n")));
}

TEST_F(Commands, SamplesPrintsExactValues) {
    const std::string column = scratch.write("column.txt", "0.1\n\n2000000.25\n4\n");
    EXPECT_EQ(plethora({"samples", column, "--rate", "50", "--first", "3"}).out, "0.1\nnan\n2000000.25\n");
    EXPECT_EQ(plethora({"samples", column, "--rate", "50", "--invert"}).out, "-0.1\nnan\n-2000000.25\n-4\n");
}

TEST_F(Commands, AlgorithmsListsTheRegistry) {
    const QJsonArray listed = plethora({"algorithms", "--json"}).json().array();
    ASSERT_EQ(listed.size(), algorithms().size());
    for (const auto& entry : listed) {
        const QJsonObject algorithm = entry.toObject();
        EXPECT_FALSE(algorithm["citation"].toString().isEmpty());
        EXPECT_FALSE(algorithm["outputs"].toArray().isEmpty());
        EXPECT_THAT(plethora({"algorithms"}).out, HasSubstr(algorithm["id"].toString().toStdString() + "\n"));
    }
}

TEST_F(Commands, BeatsTakesALayerAndItsParameters) {
    const std::string usual = plethora({"beats", file}).out;
    EXPECT_THAT(usual, StartsWith("onset,peak,notch,diastolic,"));
    EXPECT_EQ(usual, plethora({"beats", file, "--layer", defaultLayerName()}).out);
    EXPECT_NE(plethora({"beats", file, "--layer", "extrema"}).out,
              plethora({"beats", "--set", "threshold=0.1", file, "--layer", "extrema"}).out);
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 1);
}

TEST_F(Commands, CompareScoresLabelFiles) {
    const std::string a = scratch.write("a.csv", "peak\n100\n200\n300\n400\n");
    const std::string b = scratch.write("b.csv", "peak\n101\n210\n600\n");
    const QJsonDocument wide = plethora({"compare", file, "--reference", a, "--test", b, "--json"}).json();
    EXPECT_EQ(wide["tp"], 2);
    EXPECT_EQ(wide["fp"], 1);
    EXPECT_EQ(wide["fn"], 2);
    EXPECT_EQ(wide["sensitivity"], 0.5);
    EXPECT_EQ(wide["f1"], 4.0 / 7);
    EXPECT_THAT(plethora({"compare", file, "--reference", a, "--test", b, "--tolerance-ms", "50"}).out,
                HasSubstr("\ntp: 1\n"));
    EXPECT_TRUE(plethora({"compare", file, "--reference", a, "--test", b, "--point", "notch", "--json"})
                    .json()["f1"]
                    .isNull());
}

TEST_F(Commands, ExportHoldsWhatCompareReports) {
    const Path set = scratch / "set.h5";
    ASSERT_EQ(plethora({"export", "--demo", "--layer", "labels", "-o", set}).status, 0);
    const auto tests = textsIn(set, "statistics/test");
    const auto row = std::ranges::find(tests, "fractal") - tests.begin();
    EXPECT_EQ(plethora({"compare", "--demo", "--reference", "labels", "--test", "fractal", "--json"}).json()["f1"],
              numbersIn(set, "statistics/f1").at(row));
    ASSERT_EQ(plethora({"export", file, "-o", scratch / "beats.CSV"}).status, 0);
    EXPECT_EQ(contentOf(scratch / "beats.CSV"), plethora({"beats", file}).out);
}

TEST_F(Commands, InAnExportABareParameterIsTheNamedLayersAlone) {
    const Path set = scratch / "set.h5";
    ASSERT_EQ(plethora({"export", file, "--layer", "extrema", "--set", "threshold=0.3", "--set", "fft.window_s=20",
                        "-o", set})
                  .status,
              0);
    EXPECT_EQ(attributeIn(set, "layers/extrema/parameters", "threshold"), std::to_string(0.3));
    EXPECT_EQ(attributeIn(set, "layers/quality/parameters", "threshold"), std::to_string(0.27));
    EXPECT_EQ(attributeIn(set, "layers/fft/parameters", "window_s"), std::to_string(20.0));
}

TEST_F(Commands, RateHasARowASecondAndArtifactsDefaultsToQuality) {
    for (const char* layer : {"consensus", "fft", "rwa", "ecg"}) {
        const QStringList rows = QString::fromStdString(plethora({"rate", file, "--layer", layer}).out).split('\n');
        ASSERT_EQ(rows.size(), 32) << layer;
        EXPECT_EQ(rows[0], "time_s,bpm");
        EXPECT_EQ(rows[12] == "11,", std::string(layer) != "ecg");
        EXPECT_NEAR(rows[26].mid(3).toDouble(), 70, 3) << layer;
    }
    EXPECT_THAT(plethora({"artifacts", "--demo"}).out,
                testing::ContainsRegex("^start,end,label,.*\n1[23][0-9]{3},1[34][0-9]{3},motion,"));
    EXPECT_THAT(plethora({"artifacts", "--demo", "--layer", "labels"}).out, HasSubstr("\n100000,104500,motion,"));
}

TEST_F(Commands, OnlyAnUpsideDownSignalIsCalledInverted) {
    EXPECT_THAT(plethora({"info", file}).out, testing::Not(HasSubstr("inverted")));
    const std::string turned = scratch.write("turned.txt", plethora({"samples", file, "--invert"}).out);
    EXPECT_THAT(
        plethora({"info", turned, "--rate", "125", "--json"}).json()["warnings"][0].toString().toStdString(),
        HasSubstr("inverted"));
    EXPECT_THAT(plethora({"info", turned, "--rate", "125", "--invert"}).out, testing::Not(HasSubstr("inverted")));
    const std::string upright = plethora({"beats", turned, "--rate", "125", "--invert"}).out;
    EXPECT_EQ(plethora({"beats", turned, "--rate", "125"}).out, upright);
    EXPECT_NE(plethora({"beats", turned, "--rate", "125", "--no-invert"}).out, upright);
    EXPECT_EQ(plethora({"samples", turned, "--rate", "125"}).out, contentOf(turned));
}

TEST_F(Commands, ScalogramWritesTheModulusWithItsAxes) {
    const Path numbers = scratch / "s.h5";
    ASSERT_EQ(plethora({"scalogram", file, "--archetype", "-o", numbers}).status, 0);
    const std::vector<double> times = numbersIn(numbers, "time_s");
    const std::vector<double> frequencies = numbersIn(numbers, "frequency_hz");
    const std::vector<double> modulus = numbersIn(numbers, "modulus");
    ASSERT_EQ(modulus.size(), 96 * times.size());
    std::size_t ridge = 0;
    for (std::size_t scale = 0; scale < 96; ++scale)
        ridge = modulus[scale * times.size() + 100] > modulus[ridge * times.size() + 100] ? scale : ridge;
    EXPECT_NEAR(60 * frequencies[ridge], 70, 3);
    EXPECT_THAT(modulus[43], testing::IsNan()) << times[43] << " s is in the gap";
    EXPECT_EQ(launch({"scalogram", file.c_str(), "-o", (scratch / "s.png").c_str()}).status, 0);
    EXPECT_GT(QImage((scratch / "s.png").c_str()).width(), 2000);
}

TEST_F(Commands, BadInputIsOneSentenceAndStatusOne) {
    const std::string before = contentOf(file);
    const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
        {{"info", scratch / "gone.csv"}, "gone.csv: there is no such file.\n"},
        {{"beats", scratch.write("empty.mat", "")}, "empty.mat: the file is empty.\n"},
        {{"info", scratch.path()}, "it is a folder"},
        {{"beats", file, "--layer", "labels"}, "pulse.csv: it has no layer \"labels\""},
        {{"beats", file, "--layer", "elgendi", "--set", "high_hz=50", "--rate", "100"},
         "pulse.csv: elgendi failed"},
        {{"export", file, "-o", file}, "it is the recording itself"},
        {{"export", file, "-o", scratch / "no" / "set.h5"},
         "set.h5: it could not be written (its folder does not exist)"}};
    for (const auto& [arguments, message] : cases) {
        const Result result = plethora(arguments);
        EXPECT_EQ(result.status, 1) << message;
        EXPECT_THAT(result.err, HasSubstr(message));
        EXPECT_EQ(result.out, "");
    }
    EXPECT_EQ(contentOf(file), before);
}

TEST_F(Commands, BadUsageIsStatusTwo) {
    for (const std::vector<std::string>& arguments :
         std::vector<std::vector<std::string>>{{"info"},
                                               {"infoo", file},
                                               {"info", file, "--fast"},
                                               {"info", file, "--rate", "nan"},
                                               {"compare", file},
                                               {"beats", file, "--set", "speed=1"},
                                               {"beats", file, "--layer", "extrema", "--set", "threshold=99"},
                                               {"export", file},
                                               {"export", file, "-o", "x.docx"}})
        EXPECT_EQ(plethora(arguments).status, 2) << testing::PrintToString(arguments);
    EXPECT_EQ(plethora({"--help"}).status, 0);
}

TEST_F(Commands, AScreenshotNeedsNoDisplay) {
    const QString picture = (scratch / "window.png").c_str();
    const Result result = launch({file.c_str(), "--at", "5", "--span", "4", "--screenshot", picture});
    EXPECT_EQ(result.status, 0);
    EXPECT_EQ(result.err, "");
    EXPECT_EQ(QImage(picture).size(), QSize(1366, 768));
    EXPECT_EQ(launch({"gone.csv", "--screenshot", picture}).status, 1);
    EXPECT_THAT(launch({"--demo"}).err, HasSubstr("there is no display"));
}

} // namespace
} // namespace plethora::test
