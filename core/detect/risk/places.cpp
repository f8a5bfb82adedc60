#include "core/detect/risk/places.h"

#include "core/detect/resample.h"
#include "core/detect/risk/points.h"
#include "core/signal/filter.h"

namespace plethora::risk {
namespace {

/// The network has two outputs for beats in each frame.
constexpr double halfFrameRateHz = 2 * frameRateHz;
/// No two pulses are closer; that would be 285 a minute.
constexpr double refractoryS = 0.21;
/// A place with lower log odds, 1 in 400, is not even a possible beat.
constexpr double leastLogOdds = -6;
/// F1 is highest when all is marked whose probability is over half of F1, which makes these log odds. The
/// parameter `weakest` moves them.
constexpr double markingLogOdds = -0.2;
/// Movement and a dead sensor are judged over this many frames.
constexpr Index judgedFrames = 11;
/// The doubt around a place is judged over two reaches: its neighbours, and the state of the signal.
constexpr double nearDoubtS = 2;
constexpr double wideDoubtS = 12;

struct Candidate {
    double timeS = 0; ///< of its upstroke
    Index frame = 0;
    double sharpness = 0; ///< the output Upstroke
    double logOdds = 0;   ///< the output BeatNear
};

void smoothColumn(Frames& outputs, Output column) {
    std::vector<double> values(outputs.count());
    for (Index frame = 0; frame < outputs.count(); ++frame)
        values[frame] = outputs.at(frame, column);
    values = movingMean(values, judgedFrames);
    for (Index frame = 0; frame < outputs.count(); ++frame)
        outputs.at(frame, column) = static_cast<float>(values[frame]);
}

/// The maxima of Upstroke that have no higher one within the refractory time.
std::vector<Candidate> findCandidates(const Frames& outputs) {
    const auto half = [&](Output column, Index i) -> double { return outputs.at(i / 2, column + i % 2); };
    std::vector<Candidate> maxima;
    for (Index i = 1; i + 1 < 2 * outputs.count(); ++i) {
        const double rise = half(Upstroke, i) - half(Upstroke, i - 1);
        const double fall = half(Upstroke, i) - half(Upstroke, i + 1);
        if (rise <= 0 || fall < 0 || half(BeatNear, i) < leastLogOdds || outputs.at(i / 2, Dead) > 0)
            continue;
        const double fromMiddle = static_cast<double>(i % 2) - 0.5 + (rise - fall) / (rise + fall) / 2;
        maxima.push_back(
            {outputs.timeS(i / 2) + fromMiddle / halfFrameRateHz, i / 2, half(Upstroke, i), half(BeatNear, i)});
    }
    std::vector<Candidate> candidates;
    for (Index i = 0; i < std::ssize(maxima); ++i) {
        bool isHighest = true;
        for (Index k = i - 1; k >= 0 && maxima[i].timeS - maxima[k].timeS < refractoryS; --k)
            isHighest = isHighest && maxima[i].sharpness > maxima[k].sharpness;
        for (Index k = i + 1; k < std::ssize(maxima) && maxima[k].timeS - maxima[i].timeS < refractoryS; ++k)
            isHighest = isHighest && maxima[i].sharpness >= maxima[k].sharpness;
        if (isHighest)
            candidates.push_back(maxima[i]);
    }
    return candidates;
}

/// For each candidate, the log of the sum of min(p, 1 - p) a second, over the others within a reach.
std::vector<double> doubtAround(const std::vector<Candidate>& candidates, double reachS) {
    // In millionths, whose sums are the same wherever the stretch starts.
    constexpr double unit = 1e-6;
    constexpr double leastDoubt = 1e-4;
    std::vector<Index> sums{0};
    for (const Candidate& candidate : candidates)
        sums.push_back(sums.back() + std::llround(probabilityOf(-std::abs(candidate.logOdds)) / unit));
    std::vector<double> around;
    for (std::size_t i = 0, first = 0, end = 0; i < candidates.size(); ++i) {
        while (candidates[first].timeS < candidates[i].timeS - reachS)
            ++first;
        while (end < candidates.size() && candidates[end].timeS < candidates[i].timeS + reachS)
            ++end;
        const auto others = static_cast<double>(sums[end] - sums[first] - (sums[i + 1] - sums[i]));
        around.push_back(std::log(others * unit / (2 * reachS) + leastDoubt));
    }
    return around;
}

/// The limits and scales only keep each term within the range that the regressions have seen.
Evidence evidenceOf(const Candidate& candidate, const Points& points, double movement, double nearDoubt,
                    double wideDoubt) {
    const double logOdds = std::clamp(candidate.logOdds, -8.0, 10.0);
    const double room = std::log2(points.roomInIntervals);
    return {1,
            logOdds,
            std::max(0.0, std::abs(logOdds) - 3),
            std::clamp(candidate.sharpness, -8.0, 4.0),
            std::clamp(movement, -6.0, 6.0),
            nearDoubt,
            wideDoubt,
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
    Reading reading{model.apply(pulseFeatures(job, input, wave))};
    smoothColumn(reading.outputs, Movement);
    smoothColumn(reading.outputs, Dead);
    showOutput(job, input, reading.outputs, "chance of a beat", 0, BeatNear);
    showOutput(job, input, reading.outputs, "chance of motion", 1, Movement);
    showOutput(job, input, reading.outputs, "chance of no pulse", 1, Dead);

    const std::vector<Candidate> candidates = findCandidates(reading.outputs);
    const double threshold = markingLogOdds + 2 * std::log(job.parameter("weakest") / usualWeakest);
    std::vector<UpstrokeTime> upstrokes;
    for (const Candidate& candidate : candidates)
        upstrokes.push_back(
            {candidate.timeS, candidate.logOdds > threshold, reading.outputs.at(candidate.frame, Movement) > 0});
    const std::vector<Points> points = placePoints(job, stretch, input, wave, upstrokes);
    const std::vector<double> nearDoubt = doubtAround(candidates, nearDoubtS);
    const std::vector<double> wideDoubt = doubtAround(candidates, wideDoubtS);
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        const double movement = reading.outputs.at(candidates[i].frame, Movement);
        if (points[i].beat[PointKind::Peak].placed())
            reading.places.push_back({upstrokes[i].isMarked, points[i].beat,
                                      evidenceOf(candidates[i], points[i], movement, nearDoubt[i], wideDoubt[i])});
    }
    return reading;
}

} // namespace plethora::risk
