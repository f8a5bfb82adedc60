// The contour points on hard troughs and on people left out of the fit, and their steadiness.

#include "core/detect/registry.h"
#include "core/signal/descriptive.h"
#include "tests/evaluation/contour_fit.h"
#include "tests/evaluation/markdown.h"
#include "tests/evaluation/rate_cases.h"

namespace plethora::evaluation {
namespace {

constexpr double notchJumpSeconds = 0.04;

std::string rmsAndCount(std::vector<double> errors, Index marked) {
    std::erase_if(errors, [](double error) { return std::isnan(error); });
    return fixedText(rootMeanSquare(errors), 1) + " (" + std::to_string(errors.size()) + " of " +
           std::to_string(marked) + ")";
}

void printHardTroughs(const std::vector<MarkedPulse>& pulses) {
    const ContourFitter fitter(pulses);
    std::vector<ContourTuning> tunings;
    for (int fold = 0; fold < contourFolds; ++fold)
        tunings.push_back(fitter.fit(fold));
    table("RMS error of all placed points on PPG-BP, in ms",
          {"Signal", "Onset", "Notch", "Onset, left out", "Notch, left out"});
    for (const Distortion distortion : distortions) {
        const ContourErrors whole = consensusOn(distorted(pulses, distortion));
        const auto ofWhole = [&](PointKind kind) {
            return rmsAndCount(whole.at(kind).allMs, whole.at(kind).marked);
        };
        ContourFitter::PointErrors leftOut;
        for (int fold = 0; fold < contourFolds; ++fold)
            fitter.addErrors(tunings.at(fold), distortion, fold, leftOut);
        row({describeDistortion(distortion), ofWhole(PointKind::Onset), ofWhole(PointKind::Notch),
             rmsAndCount(leftOut.onsets, std::ssize(leftOut.onsets)),
             rmsAndCount(leftOut.notches, std::ssize(leftOut.notches))});
    }
}

void printSteadiness(const Path& shared) {
    table("Steadiness of inferred notches", {"Set", "Inferred", "Jumps", "Comes or goes"});
    for (const char* set : {"af", "sinus", "alarms"}) {
        const std::vector<RateCase> cases = loadRateCases(shared, set);
        Steadiness sum;
        for (const RateCase& recording : cases) {
            const Steadiness own = notchSteadiness(recording.pulse);
            sum = {sum.inferred + own.inferred, sum.jumps + own.jumps, sum.flips + own.flips};
        }
        const auto meanShare = [&](double total) { return percent(total / static_cast<double>(cases.size()), 1); };
        row({set, meanShare(sum.inferred), meanShare(sum.jumps), meanShare(sum.flips)});
    }
}

} // namespace

Steadiness notchSteadiness(const Channel& signal) {
    using enum PointKind;
    const std::vector<Beat> beats = Run{*findAlgorithm("consensus"), signal}.whole().beats.all();
    const auto delayS = [&](const Beat& beat) {
        const bool hasBoth = beat[Onset].placed() && beat[Notch].placed();
        return hasBoth ? signal.seconds(beat[Notch].position() - beat[Onset].position()) : missingValue;
    };
    Steadiness shares;
    for (std::size_t i = 1; i < beats.size(); ++i) {
        const double share = 1 / static_cast<double>(beats.size() - 1);
        const bool isInferred = beats[i][Notch].state() == PointState::Inferred;
        shares.inferred += isInferred ? share : 0;
        shares.jumps +=
            isInferred && std::abs(delayS(beats[i]) - delayS(beats[i - 1])) > notchJumpSeconds ? share : 0;
        shares.flips += beats[i][Notch].placed() != beats[i - 1][Notch].placed() ? share : 0;
    }
    return shares;
}

void printContourTuning(const Path& shared) {
    printHardTroughs(loadPpgBp(shared));
    printSteadiness(shared);
}

} // namespace plethora::evaluation
