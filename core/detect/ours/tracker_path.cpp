// The tracker's path: a score for each rate in each window, and the Viterbi path through those scores.

#include "core/detect/ours/tracker_spectra.h"

namespace plethora::tracking {
namespace {

/// Half the width of a spectral line, in bins.
constexpr Index lineReach = 2;
/// Power at half a rate counts only above this share of the strongest, which is what the taper leaks.
constexpr float halfRateFloor = 0.01F;
/// In bins from one window to the next: 9 bpm a second.
constexpr Index largestChange = 6;

using Scores = std::array<float, rateBins.end - rateBins.begin>;

Scores scoreRates(const WindowSpectra& window, bool hasMotion, const TrackerTuning& tuning) {
    const auto damping = static_cast<float>(tuning.movementDamping);
    const auto harmonicShare = static_cast<float>(tuning.harmonicShare);
    const auto powerFloor = static_cast<float>(tuning.powerFloor);
    const auto halfRateWeight =
        static_cast<float>(hasMotion ? tuning.halfRateWeightWithMotion : tuning.halfRateWeightAlone);
    Spectrum damped;
    for (std::size_t bin = 0; bin < damped.size(); ++bin)
        damped[bin] = window.pulse[bin] / (1 + damping * window.movement[bin]);
    Scores scores;
    for (Index bin = rateBins.begin; bin < rateBins.end; ++bin) {
        const float support = damped[bin] + std::min(harmonicShare * damped[2 * bin], damped[bin]);
        const float atHalf = std::max(window.pulse[bin / 2], window.pulse[(bin + 1) / 2]);
        scores[bin - rateBins.begin] =
            std::log(support + powerFloor) - halfRateWeight * std::log(atHalf + halfRateFloor);
    }
    return scores;
}

/// The bin of each window on the path with the highest sum of scores, less the cost of its changes.
std::vector<Index> viterbiPath(std::vector<Scores> totals, double changeSigmaBpm) {
    const auto costOf = [&](Index change) {
        const double sigmas = static_cast<double>(change) * binBpm / changeSigmaBpm;
        return static_cast<float>(sigmas * sigmas / 2);
    };
    const Span states{0, rateBins.length()};
    for (std::size_t k = 1; k < totals.size(); ++k) {
        const Scores& before = totals[k - 1];
        Scores best = before;
        for (Index change = -largestChange; change <= largestChange; ++change) {
            const float cost = costOf(change);
            const Span reached = states.shifted(change).clippedTo(states);
            for (Index state = reached.begin; state < reached.end; ++state)
                best[state] = std::max(best[state], before[state - change] - cost);
        }
        const float top = std::ranges::max(best); // taken out, so that the totals keep their precision
        for (Index state = 0; state < states.end; ++state)
            totals[k][state] += best[state] - top;
    }
    std::vector<Index> path(totals.size());
    Index state = std::ranges::max_element(totals.back()) - totals.back().begin();
    for (std::size_t k = totals.size(); k-- > 0;) {
        const Index next = state;
        const Span near = Span{next, next + 1}.widened(largestChange).clippedTo(states);
        for (Index other = near.begin; other < near.end; ++other)
            if (totals[k][other] - costOf(other - next) > totals[k][state] - costOf(state - next))
                state = other;
        path[k] = rateBins.begin + state;
    }
    return path;
}

} // namespace

RatePath followRate(const std::vector<Samples>& pulses, const Samples& removed, const TrackerTuning& tuning) {
    const std::vector<WindowSpectra> windows = spectraOf(pulses, removed, tuning);
    std::vector<Scores> scores(windows.size());
    for (std::size_t k = 0; k < windows.size(); ++k)
        scores[k] = scoreRates(windows[k], !removed.empty(), tuning);

    RatePath path;
    for (const Index bin : viterbiPath(std::move(scores), tuning.changeSigmaBpm)) {
        const Spectrum& spectrum = windows[path.hz.size()].pulse;
        const auto lineAt = [&](Index centre) {
            return powerIn(spectrum, Span{centre, centre + 1}.widened(lineReach));
        };
        path.hz.push_back(static_cast<double>(bin) * binBpm / 60);
        path.concentration.push_back((lineAt(bin) + lineAt(2 * bin)) / (powerIn(spectrum, rateBins) + leastPower));
    }
    return path;
}

} // namespace plethora::tracking
