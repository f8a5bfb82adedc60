#include "core/signal/descriptive.h"
#include "tests/evaluation/tracker_fit.h"
#include "tests/support/support.h"

namespace plethora::test {
namespace {

using namespace evaluation;

TEST(Accuracy, TheTrackersRateOnTroika) {
    REQUIRE_SHARED("data/treadmill");
    REQUIRE_SHARED("data/troika");
    std::vector<double> errors;
    for (const RateCase& recording : loadTroikaRates(shared(""))) {
        ASSERT_EQ(recording.motion.size(), 3);
        for (const TrackedReference& point : trackAgainstReference(recording, fittedTrackerTuning()))
            errors.push_back(point.errorBpm);
    }
    ASSERT_GT(errors.size(), 800);
    EXPECT_LE(mean(errors), 1.2);
}

TEST(Accuracy, TheTrackersTuningIsWhatItsFitGives) {
    REQUIRE_SHARED("data/treadmill");
    const std::vector<TrackerCase> cases = loadTrackerCases(shared(""));
    const TrackerTuning fitted = TrackerFitter(cases).fit();
    for (const auto& number : trackerNumbers())
        EXPECT_EQ(fitted.*number.field, fittedTrackerTuning().*number.field)
            << number.name << ": run scripts/fit_tuning.sh";
}

} // namespace
} // namespace plethora::test
