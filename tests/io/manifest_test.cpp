// Real files of every format, against the answers in their manifest and against other readers' output.

#include "core/text/text.h"
#include "io/edf/edf_file.h"
#include "io/open/open.h"
#include "io/text/cells.h"
#include "io/text/decode.h"
#include "io/wfdb/annotation_file.h"
#include "io/wfdb/header.h"
#include "tests/support/support.h"

#include <regex>

namespace plethora::test {
namespace {

std::vector<double> numbersIn(std::string_view text) {
    static const std::regex number("NaN|-?[0-9]+(\\.[0-9]+)?");
    std::vector<double> numbers;
    for (std::cregex_iterator match(text.data(), text.data() + text.size(), number);
         match != std::cregex_iterator(); ++match)
        numbers.push_back(parseNumber(match->str()).value_or(missingValue));
    return numbers;
}

/// file, source, licence, channel, rate, count, first values.
using Row = std::vector<std::string>;

void checkAnnotations(const Path& file, const Row& row) {
    std::vector<double> places;
    if (file.extension() == ".edf") {
        for (const Annotation& annotation : readEdfFile(ByteFile(file)).annotations)
            places.push_back(annotation.timeS);
    } else {
        const WfdbAnnotations read = readWfdbAnnotations(file);
        for (const WfdbAnnotation& annotation : read.all)
            places.push_back(static_cast<double>(annotation.tick));
        if (row[6].starts_with("ticks")) {
            EXPECT_EQ(read.ticksPerSecond, numbersIn(row[4]).at(0));
        }
    }
    EXPECT_EQ(places.size(), numbersIn(row[5]).at(0));
    places.resize(numbersIn(row[6]).size());
    EXPECT_EQ(places, numbersIn(row[6]));
}

void checkRecording(const Path& file, const Row& row) {
    ImportSettings settings;
    if (std::smatch named; std::regex_search(row[3], named, std::regex("answers are for (signal ([0-9]))?([^)]*)")))
        settings.channel = named[2].matched ? std::to_string(std::stoi(named[2]) + 1) : named[3].str();
    // The file's own rate must be found, and none must be made up where it has none.
    const std::vector<double> rates = numbersIn(row[4]);
    if (hasWord(row[4], "file readme notebook")) {
        EXPECT_THROW(applySettings(readRecording(file, settings), settings, file), RateNeeded);
        settings.rateHz = rates.front();
    }
    settings.invert = false; // the answers are the values as stored
    const OpenRecording recording = applySettings(readRecording(file, settings), settings, file);
    const Channel& signal = recording.signal();
    EXPECT_NEAR(signal.rateHz / (hasWord(row[4], "localtimestamp") ? rates.back() : rates.front()), 1, 1e-3);
    // The manifest counts the rows or records that are stored, where these leave gaps.
    const double count = numbersIn(row[5]).front();
    EXPECT_TRUE(signal.length() == count || signal.length() - recording.gaps.totalLength() == count)
        << signal.length();

    const Cells first = splitCells(row[6], ',');
    const bool isResampled = hasWord(row[4], "irregular");
    EXPECT_EQ(recording.recording.resampling.empty(), !isResampled);
    for (Index i = 0; i < (isResampled ? 1 : 3); ++i) {
        const double decimals = std::min<double>(
            9, static_cast<double>(first.at(i).size() - std::min(first[i].find('.'), first[i].size())) - 1);
        EXPECT_THAT(signal.at(i), testing::NanSensitiveDoubleNear(numbersIn(first[i]).at(0),
                                                                  std::pow(10, -std::max(2.0, decimals))));
    }
}

TEST(Manifest, EveryFileWithAnswersIsReadRightOrRefused) {
    REQUIRE_SHARED("formats/MANIFEST.tsv");
    const std::string text = readText(shared("formats/MANIFEST.tsv"));
    Lines lines(text);
    lines.next();
    int checked = 0;
    while (const auto line = lines.next()) {
        const Cells cells = splitCells(*line, '\t');
        const Row row(cells.begin(), cells.end());
        if (row.size() < 7 || row[3] == "-")
            continue;
        SCOPED_TRACE(row[0]);
        const Path file = shared("formats") / row[0];
        ++checked;
        if (row[6] == "must be refused")
            EXPECT_THROW(readRecording(file, {}), FileError);
        else if (row[3] == "annotations")
            checkAnnotations(file, row);
        else
            checkRecording(file, row);
    }
    EXPECT_GT(checked, 40);
}

TEST(Manifest, WfdbSamplesAreThoseOfTheReferenceReader) {
    REQUIRE_SHARED("formats/wfdb/expected");
    const Path folder = shared("formats/wfdb");
    for (const auto& [record, output] :
         {std::pair{"binformats.hea", "record-1f.gz"}, {"flacformats.hea", "record-flac.gz"}}) {
        const Recording recording = readRecording(folder / record, {});
        const std::vector<WfdbSignal> signals = readWfdbHeader(folder / record).signals;
        const std::vector<double> counts = numbersIn(readText(folder / "expected" / output));
        ASSERT_EQ(counts.size(), signals.size() * recording.channels[0].length());
        for (std::size_t i = 0; i < counts.size(); ++i) {
            const std::size_t k = i % signals.size();
            ASSERT_NEAR(recording.channels[k].at(i / signals.size()) * signals[k].gain + signals[k].baseline,
                        counts[i], 1e-3)
                << record << " " << i;
        }
    }
}

TEST(Manifest, BothEditionsOfCapnoBaseHaveTheSameLabels) {
    REQUIRE_SHARED("data/capnobase/csv");
    const auto open = [](const Path& file) { return applySettings(readRecording(file, {}), {}, file); };
    const OpenRecording mat = open(shared("data/capnobase/0009_8min.mat"));
    const OpenRecording csv = open(shared("data/capnobase/csv/0009_8min_signal.csv"));
    EXPECT_EQ(csv.signal().rateHz, 300);
    EXPECT_EQ(csv.labels()->beats, mat.labels()->beats);
    EXPECT_EQ(csv.labels()->artifacts, mat.labels()->artifacts);
}

} // namespace
} // namespace plethora::test
