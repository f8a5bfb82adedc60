#include "core/demo/synthetic.h"
#include "core/edits/point_edits.h"
#include "core/edits/span_edits.h"
#include "core/review/coverage.h"
#include "io/labels/label_file.h"
#include "io/open/open.h"
#include "io/reference/other_review.h"
#include "io/reference/reference_set.h"
#include "io/reference/stored_set.h"
#include "tests/io/tamper.h"
#include "tests/support/hdf5_reading.h"
#include "tests/support/support.h"

#include <random>

namespace plethora::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

struct Audit : testing::Test {
    Scratch scratch;
    Path file = scratch / "set.h5";
    ReferenceSet set;

    Audit() {
        Recording source = synthesize({.durationS = 200, .gaps = {{5, 6}}});
        source.patientFields = {{"patient", "X-4711"}};
        set.recording = std::make_shared<OpenRecording>(applySettings(source, {}, ""));
        Review review;
        review.startLayer("Zoë", "Zoë", set.recording->labels());
        const Layer& mine = review.layers().front();
        review.edit("Zoë", deleteBeat(mine, 20));
        review.edit("Zoë", markChecked(mine, {0, 2500}));
        review.edit("Zoë", setNote(mine, {100, 200}, "asks Zoë"));
        set.layers = {mine, *set.recording->labels()};
        set.log = review.log();
        addStatistics(set, {});
    }

    std::vector<std::string> faults() const {
        const StoredSet stored = readStoredSet(file).value();
        std::vector<std::string> all = differencesIn(stored);
        std::ranges::copy(wrongStatisticsIn(stored), std::back_inserter(all));
        return all;
    }
    std::vector<std::string> faultsAfterChanging(const std::string& dataset) const {
        writeReferenceSet(file, set);
        const double value = numbersIn(file, dataset).at(0);
        overwriteValue(file, dataset, 0, value + 1);
        return faults();
    }
};

TEST_F(Audit, VerifyNamesWhatWasChanged) {
    writeReferenceSet(file, set);
    EXPECT_THAT(faults(), ElementsAre());
    EXPECT_THAT(faultsAfterChanging("signal"), Contains(HasSubstr("the signal")));
    EXPECT_THAT(faultsAfterChanging("layers/labels/beats/peak"), Contains(HasSubstr("layers/labels")));
    EXPECT_THAT(faultsAfterChanging("layers/Zoë/checked/end"),
                Contains(HasSubstr("Zoë is not what the log makes it")));
    EXPECT_THAT(faultsAfterChanging("statistics/tp"), Contains(HasSubstr("tp in the statistics of labels")));
}

TEST_F(Audit, PatientFieldsNamesAndTheSignalAreToldOnlyAsAsked) {
    writeReferenceSet(file, set, {.patientFields = true});
    EXPECT_THAT(contentOf(file), HasSubstr("X-4711"));
    writeReferenceSet(file, set, {.signal = false, .anonymise = true});
    EXPECT_EQ(contentOf(file).find("X-4711"), std::string::npos);
    EXPECT_EQ(contentOf(file).find("Zoë"), std::string::npos);
    EXPECT_THAT(faults(), ElementsAre());
    const OpenRecording reopened = applySettings(readRecording(file, {}), {}, file);
    EXPECT_EQ(reopened.signalHash, set.recording->signalHash);
    EXPECT_EQ(reopened.recording.setLayers.front().notes.at(0).text, "asks rater-1");
    EXPECT_EQ(readOtherReview(file, *set.recording).value().layers.front().beats, set.layers.front().beats);
}

TEST(RoundTrip, EveryLabelFormatKeepsEveryPointAtAnyRate) {
    const Scratch scratch;
    std::mt19937 random(5);
    const auto below = [&](Index limit) { return static_cast<Index>(random() % limit); };
    for (const double rateHz : {25.0, 62.4725, 124.945, 300.0, 1000.0 / 3, 30000.0}) {
        std::vector<Beat> beats;
        Index at = 0;
        for (int i = 0; i < 200; ++i, at += below(20) == 0 ? 3000 : 0) {
            Beat beat;
            for (const PointKind kind : pointKinds) {
                beat[kind] = {at, static_cast<PointState>(below(5)), Origin::Imported};
                at += 1 + below(12);
            }
            if (beat.wellFormed())
                beats.push_back(beat);
        }
        Layer layer{"mine", {}, BeatList(beats), {{{3, 40}, "=motion, \"é\"", Origin::Imported}}};
        std::vector<double> samples(at);
        std::ranges::generate(samples, [&] { return static_cast<double>(below(1000)); });
        const OpenRecording recording = applySettings({"r", {channelOf(samples, rateHz)}}, {}, "");
        for (const char* name : {"out.csv", "out.mat", "out.edf", "out.atr"}) {
            const ExportFormat format = exportFormatOf(name).value();
            writeLabels(scratch / name, format, layer, recording, below(2) == 0);
            std::vector<std::string> warnings;
            const Layer read = readLabels(scratch / name, recording, {}, warnings);
            EXPECT_EQ(read.beats.all(), beats) << name << " at " << rateHz;
            EXPECT_TRUE(format == ExportFormat::Csv || read.artifacts == layer.artifacts)
                << name << " at " << rateHz;
            EXPECT_THAT(warnings, ElementsAre()) << name << " at " << rateHz;
        }
    }
}

} // namespace
} // namespace plethora::test
