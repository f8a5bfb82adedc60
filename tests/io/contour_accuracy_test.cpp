#include "core/signal/descriptive.h"
#include "tests/evaluation/contour_fit.h"
#include "tests/evaluation/rate_cases.h"
#include "tests/support/support.h"

namespace plethora::test {
namespace {

using namespace evaluation;

TEST(Accuracy, AllPlacedOnsetsAndNotchesOnPpgBpWithHardTroughs) {
    REQUIRE_SHARED("data/ppg-bp");
    const std::vector<MarkedPulse> pulses = loadPpgBp(shared(""));
    for (const Distortion distortion : distortions) {
        const ContourErrors errors = consensusOn(distorted(pulses, distortion));
        for (const auto& [kind, targetMs] : {std::pair{PointKind::Onset, 8.0}, {PointKind::Notch, 11.0}}) {
            SCOPED_TRACE(std::string(nameOf(kind)) + ", " + describeDistortion(distortion));
            EXPECT_GE(errors.at(kind).found(), 0.95);
            EXPECT_LE(rootMeanSquare(errors.at(kind).allMs), targetMs);
        }
    }
}

TEST(Accuracy, TheContoursTuningIsWhatItsFitGives) {
    REQUIRE_SHARED("data/ppg-bp");
    EXPECT_EQ(valuesOf(ContourFitter(loadPpgBp(shared(""))).fit(), contourNumbers()),
              valuesOf(fittedContourTuning(), contourNumbers()))
        << "run scripts/fit_tuning.sh";
}

TEST(Accuracy, InferredNotchesSeldomJumpOnTheSmoothFallsOfFibrillation) {
    REQUIRE_SHARED("data/af");
    std::vector<double> jumps;
    for (const RateCase& recording : loadRateCases(shared(""), "af"))
        jumps.push_back(notchSteadiness(recording.pulse).jumps);
    EXPECT_LT(mean(jumps), 0.05);
}

} // namespace
} // namespace plethora::test
