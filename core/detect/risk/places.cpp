#include "core/detect/risk/places.h"

#include "core/detect/resample.h"
#include "core/detect/risk/candidates.h"
#include "core/detect/risk/faults.h"
#include "core/detect/risk/points.h"
#include "core/signal/filter.h"

namespace plethora::risk {
namespace {

/// F1 is highest when all is marked whose probability is over half of F1, which makes these log odds. The
/// parameter `weakest` moves them.
constexpr double markingLogOdds = -0.2;
/// Movement and a dead sensor are judged over this many frames.
constexpr Index judgedFrames = 11;

void smoothColumn(Frames& outputs, Output column) {
    std::vector<double> values(outputs.count());
    for (Index frame = 0; frame < outputs.count(); ++frame)
        values[frame] = outputs.at(frame, column);
    values = movingMean(values, judgedFrames);
    for (Index frame = 0; frame < outputs.count(); ++frame)
        outputs.at(frame, column) = static_cast<float>(values[frame]);
}

/// The limits and scales only keep each term within the range that the regressions have seen.
Evidence evidenceOf(const Candidate& candidate, const Points& points) {
    const double logOdds = std::clamp(candidate.logOdds, -8.0, 10.0);
    const double room = std::log2(points.roomInIntervals);
    return {1,
            logOdds,
            std::max(0.0, std::abs(logOdds) - 3),
            std::clamp(candidate.sharpness, -8.0, 4.0),
            std::clamp(candidate.movement, -6.0, 6.0),
            candidate.nearDoubt,
            candidate.wideDoubt,
            std::min(points.strayS, 0.2) * 10,
            std::min(points.usualStrayS, 0.1) * 10,
            points.beat[PointKind::Peak].state() == PointState::Observed ? 0.0 : 1.0,
            std::max(0.0, 0.4 - points.nearestS) * 10,
            std::clamp(room, 0.0, 0.5) * 2,
            std::clamp(room - 0.5, 0.0, 0.5) * 2,
            std::clamp(room - 1, 0.0, 1.0),
            std::clamp(std::log2(points.usualIntervalS), -1.5, 1.0)};
}

void showOutput(const Job& job, const Stretch& input, const Frames& outputs, const std::string& name, int row,
                Output column) {
    if (!job.inner)
        return;
    std::vector<double> values(input.length());
    for (Index i = 0; i < input.length(); ++i) {
        const Index sample = input.offset + i - outputs.first * samplesPerFrame;
        const Index half = column == BeatNear ? sample % samplesPerFrame / 2 : 0;
        values[i] = probabilityOf(outputs.at(sample / samplesPerFrame, column + half));
    }
    showCurve(job, input, name, row, values);
}

} // namespace

Reading readStretch(const Job& job, const Stretch& stretch, const Model& model) {
    const Resampled input(stretch, featureRateHz);
    const std::vector<double> wave = pulseWave(input);
    const Frames features = pulseFeatures(job, input, wave);
    Reading reading{model.apply(features)};
    smoothColumn(reading.outputs, Movement);
    smoothColumn(reading.outputs, Dead);
    showOutput(job, input, reading.outputs, "chance of a beat", 0, BeatNear);
    showOutput(job, input, reading.outputs, "chance of motion", 1, Movement);
    showOutput(job, input, reading.outputs, "chance of no pulse", 1, Dead);

    std::vector<Candidate> candidates = findCandidates(reading.outputs);
    const std::vector<std::optional<Context>> contexts = contextsOf(candidates, features);
    for (std::size_t i = 0; i < candidates.size(); ++i)
        if (const std::optional<Context>& context = contexts[i])
            candidates[i].logOdds += model.correction(*context);
    const double threshold = markingLogOdds + 2 * std::log(job.parameter("weakest") / usualWeakest);
    std::vector<UpstrokeTime> upstrokes;
    for (const Candidate& candidate : candidates)
        upstrokes.push_back({candidate.timeS, candidate.logOdds > threshold, candidate.movement > 0});
    const std::vector<Points> points = placePoints(job, stretch, input, wave, upstrokes);
    for (std::size_t i = 0; i < candidates.size(); ++i)
        if (points[i].beat[PointKind::Peak].placed())
            reading.places.push_back(
                {upstrokes[i].isMarked, points[i].beat, evidenceOf(candidates[i], points[i]), contexts[i]});
    std::vector<double> markedS;
    for (const UpstrokeTime& upstroke : upstrokes)
        if (upstroke.isMarked)
            markedS.push_back(upstroke.timeS);
    for (const Span span : findDistortedBeats(input, wave, markedS))
        reading.distorted.push_back({input.toOriginal(span.begin), input.toOriginal(span.end)});
    return reading;
}

} // namespace plethora::risk
