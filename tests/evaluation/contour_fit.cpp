#include "tests/evaluation/contour_fit.h"

#include "core/demo/synthetic.h"
#include "core/detect/registry.h"
#include "core/detect/resample.h"
#include "core/signal/descriptive.h"
#include "core/signal/extremes.h"
#include "core/signal/filter.h"

namespace plethora::evaluation {
namespace {

/// A marked point that is not placed, or a notch on a pulse that has none, costs as much as an error of this size.
constexpr double unplacedMs = 35;
/// In squared ms, of about 100. A smaller gain is chance.
constexpr double leastContourGain = 1;
constexpr double msPerSample = 1000 / consensusRateHz;
/// An upstroke is steepest within this time after its onset.
constexpr double upstrokeMs = 180;
constexpr double slopeSigmaMs = 20;

Rise riseFromMarks(std::span<const double> slope, double onsetMs, double peakMs) {
    const Span all{0, std::ssize(slope)};
    const auto at = [&](double ms) { return all.clamp(std::llround(ms / msPerSample)); };
    return {.foot = at(onsetMs),
            .steepest = extremeIn(slope, {at(onsetMs), at(onsetMs + upstrokeMs) + 1}, Extreme::Maximum),
            .top = at(peakMs)};
}

/// Only one pulse of PPG-BP has no notch, so synthetic ones with no dicrotic wave stand in. This is the share of
/// them that get one.
double shareOfFalseNotches(const ContourTuning& tuning) {
    const Parameters parameters = resolveParameters(*findAlgorithm("consensus"), {});
    Progress progress;
    std::vector<double> placed;
    for (const double bpm : {55, 65, 75, 90}) {
        const Recording recording =
            synthesize({.durationS = 20, .rateHz = consensusRateHz, .bpm = bpm, .dicroticWave = 0, .seed = 9});
        const Channel& signal = recording.channels.at(0);
        const std::vector<double> values = signal.read(signal.whole());
        const std::vector<double> slope = derivative(values);
        const auto msOf = [](Point point) { return static_cast<double>(point.position()) * msPerSample; };
        std::vector<Rise> rises;
        for (const Beat& beat : recording.labels.at(0).beats.all())
            if (beat[PointKind::Onset].placed())
                rises.push_back(riseFromMarks(slope, msOf(beat[PointKind::Onset]), msOf(beat[PointKind::Peak])));
        const Stretch stretch{values, 0, consensusRateHz};
        for (Contour& contour : findContours({signal, signal.whole(), parameters, progress}, stretch, rises,
                                             noiseLevel(stretch), tuning))
            placed.push_back(contour[PointKind::Notch].placed() ? 1 : 0);
    }
    return mean(placed);
}

double meanCost(std::vector<double> errors) {
    for (double& error : errors)
        error = std::pow(std::isnan(error) ? unplacedMs : error, 2);
    return mean(errors);
}

} // namespace

const std::vector<TunedNumber<ContourTuning>>& contourNumbers() {
    using T = ContourTuning;
    static const std::vector<TunedNumber<T>> numbers{
        {"onsetSlopeShare", &T::onsetSlopeShare, {0.05, 0.075, 0.1, 0.125, 0.15}},
        {"onsetLeadSeconds", &T::onsetLeadSeconds, {0.008, 0.01, 0.012, 0.014, 0.016, 0.018, 0.02}},
        {"bendSigmaSeconds", &T::bendSigmaSeconds, {0.026, 0.03, 0.034, 0.038, 0.042}},
        {"ejectionSeconds", &T::ejectionSeconds, {0.22, 0.24, 0.26, 0.28, 0.3}},
        {"ejectionSigmaSeconds", &T::ejectionSigmaSeconds, {0.035, 0.05, 0.08}},
        {"notchCurvatureShare", &T::notchCurvatureShare, {0.7, 0.75, 0.8, 0.85, 0.9}},
        {"leastCurvature", &T::leastCurvature, {0, 6, 12, 18, 24}},
        {"rivalShare", &T::rivalShare, {0.2, 0.4, 0.6, 0.8, 1}},
        {"kneeCurvatureShare", &T::kneeCurvatureShare, {0.35, 0.4, 0.45, 0.5, 0.55}}};
    return numbers;
}

ContourFitter::ContourFitter(const std::vector<MarkedPulse>& pulses) {
    for (const Distortion distortion : distortions) {
        int count = 0;
        for (const MarkedPulse& pulse : distorted(pulses, distortion)) {
            const std::vector<double> raw = pulse.signal.read(pulse.signal.whole());
            const Resampled input({raw, 0, pulse.signal.rateHz, pulse.signal.whole()}, consensusRateHz);
            const std::vector<double> slope = derivative(smoothed(input.values, slopeSigmaMs / msPerSample));
            const auto [onset, peak, notch, nextOnset] = pulse.marks;
            m_examples.push_back(
                {distortion,
                 count++ % contourFolds,
                 pulse,
                 {input.values.begin(), input.values.end()},
                 noiseLevel(input),
                 {riseFromMarks(slope, onset, peak), riseFromMarks(slope, nextOnset, peak + pulse.cycle())}});
        }
    }
}

void ContourFitter::addErrors(const ContourTuning& tuning, Distortion distortion, int fold,
                              PointErrors& errors) const {
    const Parameters parameters = resolveParameters(*findAlgorithm("consensus"), {});
    Progress progress;
    for (const Example& example : m_examples) {
        if (example.distortion != distortion || example.fold != fold)
            continue;
        const MarkedPulse& pulse = example.pulse;
        std::vector<Contour> found =
            findContours({pulse.signal, pulse.signal.whole(), parameters, progress},
                         {example.values, 0, consensusRateHz}, example.rises, example.noise, tuning);
        const auto errorOf = [](FinePoint point, double markMs) {
            return point.placed() ? point.index * msPerSample - markMs : missingValue;
        };
        errors.onsets.push_back(errorOf(found[0][PointKind::Onset], pulse.marks[0]));
        errors.onsets.push_back(errorOf(found[1][PointKind::Onset], pulse.marks[3]));
        if (!std::isnan(pulse.marks[2]))
            errors.notches.push_back(errorOf(found[0][PointKind::Notch], pulse.marks[2]));
    }
}

ContourTuning ContourFitter::fit(std::optional<int> leftOutFold) const {
    const auto lossOf = [&](const ContourTuning& tuning) {
        PointErrors errors;
        for (const Distortion distortion : distortions)
            for (int fold = 0; fold < contourFolds; ++fold)
                if (fold != leftOutFold)
                    addErrors(tuning, distortion, fold, errors);
        return meanCost(errors.onsets) + meanCost(errors.notches) +
               unplacedMs * unplacedMs * shareOfFalseNotches(tuning);
    };
    return searchTuning(std::span(contourNumbers()), lossOf, leastContourGain);
}

} // namespace plethora::evaluation
