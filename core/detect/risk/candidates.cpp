#include "core/detect/risk/candidates.h"

#include "core/signal/descriptive.h"

namespace plethora::risk {
namespace {

/// The network has two outputs for beats in each frame.
constexpr double halfFrameRateHz = 2 * frameRateHz;
/// No two pulses are closer; that would be 285 a minute.
constexpr double refractoryS = 0.21;
/// A place with lower log odds, 1 in 400, is not even a possible beat.
constexpr double leastLogOdds = -6;
constexpr double nearDoubtS = 2;
constexpr double wideDoubtS = 12;
/// The network is sure of a candidate whose log odds are further from 0.
constexpr double sureLogOdds = 4;
constexpr std::size_t fewestBeatsAround = 8;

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

/// The steepest slope within a frame of the candidate, on the scale of the features.
double steepnessOf(const Candidate& candidate, const Frames& features) {
    double steepest = -1;
    const Span near = Span{candidate.frame, candidate.frame + 1}.widened(1).clippedTo({0, features.count()});
    for (Index frame = near.begin; frame < near.end; ++frame)
        for (Index k = 0; k < samplesPerFrame; ++k)
            steepest = std::max<double>(steepest, features.at(frame, Slope + k));
    return steepest;
}

double logOfRatio(double a, double b) {
    constexpr double largest = 1.5;
    return std::clamp(std::log(a / b), -largest, largest);
}

/// `beats` are the other candidates around that are more likely beats than not. The scales bring each term to a
/// spread of about 1.
std::optional<Context> contextOf(const Candidate& candidate, const std::vector<const Candidate*>& beats,
                                 const Frames& features) {
    const auto next = std::ranges::lower_bound(beats, candidate.timeS, {}, &Candidate::timeS) - beats.begin();
    if (beats.size() < fewestBeatsAround || next < 2 || next + 2 > std::ssize(beats))
        return std::nullopt;
    std::vector<double> intervals;
    std::vector<double> changes;
    std::vector<double> slopes;
    for (std::vector<double>* values : {&intervals, &changes, &slopes})
        values->reserve(beats.size());
    for (std::size_t k = 1; k < beats.size(); ++k) {
        intervals.push_back(beats[k]->timeS - beats[k - 1]->timeS);
        slopes.push_back(steepnessOf(*beats[k], features));
        if (k > 1)
            changes.push_back(std::abs(logOfRatio(intervals[k - 1], intervals[k - 2])));
    }
    const double room = intervals[next - 1];
    const double usual = median(intervals);
    const double usualSlope = median(slopes);
    return Context{candidate.logOdds / 2,
                   candidate.sharpness / 2 + 1,
                   std::clamp(candidate.movement, -6.0, 6.0) / 3,
                   candidate.nearDoubt / 2 + 1,
                   candidate.wideDoubt / 2 + 1,
                   2 * logOfRatio(candidate.timeS - beats[next - 1]->timeS, usual),
                   2 * logOfRatio(beats[next]->timeS - candidate.timeS, usual),
                   3 * logOfRatio(room, 2 * quantile(intervals, 0.2)),
                   3 * logOfRatio(room, 2 * usual),
                   3 * logOfRatio(room, 2 * quantile(intervals, 0.8)),
                   2 * logOfRatio(room, 2 * intervals[next - 2]),
                   2 * logOfRatio(room, 2 * intervals[next]),
                   3 * logOfRatio(usual, 0.7),
                   std::log(quantile(changes, 0.25) + 0.01) + 3,
                   std::log(quantile(changes, 0.75) + 0.01) + 2,
                   steepnessOf(candidate, features),
                   steepnessOf(*beats[next - 1], features) - usualSlope,
                   steepnessOf(*beats[next], features) - usualSlope,
                   usualSlope - 1.5,
                   features.at(candidate.frame, Pause) / 2,
                   features.at(candidate.frame, Noise) + 1,
                   2 * features.at(candidate.frame, Periodicity)};
}

} // namespace

std::vector<Candidate> findCandidates(const Frames& outputs) {
    const auto half = [&](Output column, Index i) -> double { return outputs.at(i / 2, column + i % 2); };
    std::vector<Candidate> maxima;
    for (Index i = 1; i + 1 < 2 * outputs.count(); ++i) {
        const double rise = half(Upstroke, i) - half(Upstroke, i - 1);
        const double fall = half(Upstroke, i) - half(Upstroke, i + 1);
        if (rise <= 0 || fall < 0 || half(BeatNear, i) < leastLogOdds || outputs.at(i / 2, Dead) > 0)
            continue;
        const double fromMiddle = static_cast<double>(i % 2) - 0.5 + (rise - fall) / (rise + fall) / 2;
        maxima.push_back({outputs.timeS(i / 2) + fromMiddle / halfFrameRateHz, i / 2, half(Upstroke, i),
                          half(BeatNear, i), outputs.at(i / 2, Movement)});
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
    const std::vector<double> near = doubtAround(candidates, nearDoubtS);
    const std::vector<double> wide = doubtAround(candidates, wideDoubtS);
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        candidates[i].nearDoubt = near[i];
        candidates[i].wideDoubt = wide[i];
    }
    return candidates;
}

std::vector<std::optional<Context>> contextsOf(const std::vector<Candidate>& candidates, const Frames& features) {
    std::vector<std::optional<Context>> contexts(candidates.size());
    std::vector<const Candidate*> beats;
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        const Candidate& candidate = candidates[i];
        if (std::abs(candidate.logOdds) > sureLogOdds)
            continue;
        beats.clear();
        for (auto other = std::ranges::lower_bound(candidates, candidate.timeS - wideDoubtS, {}, &Candidate::timeS);
             other != candidates.end() && other->timeS < candidate.timeS + wideDoubtS; ++other)
            if (other->logOdds > 0 && &*other != &candidate)
                beats.push_back(&*other);
        contexts[i] = contextOf(candidate, beats, features);
    }
    return contexts;
}

} // namespace plethora::risk
