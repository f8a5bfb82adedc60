#include "core/detect/ours/beat_choice.h"

#include "core/detect/published/shared.h"
#include "core/detect/registry.h"
#include "core/signal/descriptive.h"
#include "core/signal/extremes.h"
#include "core/signal/filter.h"

namespace plethora {
namespace {

constexpr int voterCount = 3;
constexpr double slowestPeriodSeconds = 2.2;
constexpr double refractorySeconds = 0.18;
/// A dicrotic wave starts this soon after its pulse's upstroke, unless that is very slow.
constexpr double dicroticSeconds = 0.45;
/// A beat this strong, against its neighbours, needs no other evidence.
constexpr double sureStrength = 0.55;

std::vector<Rise> findRises(const Stretch& stretch, std::span<const double> pulse, std::span<const double> noise) {
    const std::vector<double> slope = derivative(pulse);
    const Index reach = stretch.samples(0.12);
    std::vector<Rise> rises;
    Index previousTop = 0;
    for (const Index top : turningPoints(pulse, Extreme::Maximum)) {
        const Index foot = extremeIn(pulse, {previousTop, top}, Extreme::Minimum);
        const Index steepest = extremeIn(slope, {foot, top + 1}, Extreme::Maximum);
        const double height = pulse[std::min(top, steepest + reach)] - pulse[std::max(foot, steepest - reach)];
        // The band lets a third of white noise through, and noise alone seldom rises by six times that.
        if (height > 2 * noise[steepest] && slope[steepest] > 0) {
            const double riseTime = (pulse[top] - pulse[foot]) / slope[steepest] / stretch.rateHz;
            const Index dicroticUntil =
                steepest + stretch.samples(std::clamp(3.2 * riseTime, dicroticSeconds, 0.8));
            rises.push_back({foot, steepest, top, dicroticUntil, std::sqrt(height * slope[steepest])});
        }
        previousTop = top;
    }
    return rises;
}

/// Against the weaker of the strongest rises before and after, so that neither a jump in amplitude nor one
/// outsize wave dwarfs the beats beside it.
void weighRises(std::vector<Rise>& rises, const Stretch& stretch) {
    const Index reach = stretch.samples(slowestPeriodSeconds);
    std::vector<double> references;
    for (Index i = 0; i < std::ssize(rises); ++i) {
        std::array<double, 2> strongest{rises[i].strength, rises[i].strength};
        for (const int side : {0, 1})
            for (Index k = i;
                 k >= 0 && k < std::ssize(rises) && std::abs(rises[k].steepest - rises[i].steepest) <= reach;
                 k += 2 * side - 1)
                strongest.at(side) = std::max(strongest.at(side), rises[k].strength);
        const bool seesBoth = rises[i].steepest >= reach && rises[i].steepest + reach < stretch.length();
        references.push_back(seesBoth ? std::ranges::min(strongest) : std::ranges::max(strongest));
    }
    for (std::size_t i = 0; i < rises.size(); ++i) {
        // In a pause, the weaker side holds nothing but ripples.
        const auto near = [&](Index offset) {
            return references.begin() +
                   (std::ranges::lower_bound(rises, rises[i].steepest + offset, {}, &Rise::steepest) -
                    rises.begin());
        };
        const double usual = quantile({near(-3 * reach), near(3 * reach)}, 0.7);
        rises[i].relative = rises[i].strength / std::clamp(references[i], usual / 3, usual * 1.3);
    }
}

void collectVotes(std::vector<Rise>& rises, const Job& job, const Stretch& stretch,
                  const std::vector<double>& pulse) {
    const auto defaults = [](const char* id) { return resolveParameters(*findAlgorithm(id), {}); };
    const auto with = [&](const Parameters& parameters) {
        return Job{job.signal, job.span, parameters, job.progress};
    };
    const Index reach = stretch.samples(0.08);
    for (const std::vector<Beat>& beats : {elgendiBeats(with(defaults("elgendi")), stretch, pulse),
                                           msptdBeats(with(defaults("msptd")), stretch, pulse, false),
                                           extremaPeaks(with(defaults("extrema")), stretch)}) {
        auto next = beats.begin();
        for (Rise& rise : rises) {
            next =
                std::find_if(next, beats.end(), [&](const Beat& beat) { return beat.anchor() >= rise.steepest; });
            rise.votes += next != beats.end() && next->anchor() <= rise.top + reach ? 1 : 0;
        }
    }
}

/// The beats that need no help from the rhythm.
std::vector<Rise> sureBeats(const std::vector<Rise>& rises, const Stretch& stretch) {
    std::vector<Rise> beats;
    for (const Rise& rise : rises) {
        // At the very start, a weak rise may be the dicrotic wave of a pulse that was not recorded.
        const bool isVouchedFor =
            rise.votes == voterCount && rise.relative >= 0.3 && rise.steepest > stretch.samples(dicroticSeconds);
        if (rise.relative < sureStrength && !isVouchedFor)
            continue;
        const Index delay = beats.empty() ? stretch.length() : rise.steepest - beats.back().steepest;
        if (delay < stretch.samples(refractorySeconds)) {
            if (rise.strength > beats.back().strength)
                beats.back() = rise;
        } else if (beats.empty() || rise.steepest >= beats.back().dicroticUntil ||
                   rise.strength >= (rise.votes == voterCount ? 0.6 : 0.75) * beats.back().strength) {
            beats.push_back(rise);
        }
    }
    return beats;
}

/// The median interval among the beats around the one at `index`; a second where there is none.
double usualInterval(const std::vector<Rise>& beats, Index index, const Stretch& stretch) {
    std::vector<double> intervals;
    const Span near = Span{index, index + 1}.widened(5).clippedTo({1, std::ssize(beats)});
    for (Index i = near.begin; i < near.end; ++i)
        intervals.push_back(static_cast<double>(beats[i].steepest - beats[i - 1].steepest));
    return intervals.empty() ? stretch.rateHz : median(intervals);
}

/// Adds the weak beats between two others. A weak rise is a beat if the
/// rhythm lacks one there, or if it comes too late to be a dicrotic wave and detectors have seen it.
void fillBetween(std::span<const Rise> rises, const Rise& first, const Rise& last, double period, const Job& job,
                 const Stretch& stretch, std::vector<Rise>& beats) {
    const Span between{first.steepest, last.steepest};
    const double weakest = job.parameter("weakest");
    const bool lacksBeat = static_cast<double>(between.length()) > 1.5 * period;
    const Rise* best = nullptr;
    const auto merit = [](const Rise& rise) { return rise.relative * (1 + rise.votes); };
    for (auto rise = std::ranges::upper_bound(rises, between.begin, {}, &Rise::steepest);
         rise != rises.end() && rise->steepest < between.end; ++rise) {
        const auto after = static_cast<double>(rise->steepest - between.begin);
        const auto before = static_cast<double>(between.end - rise->steepest);
        const bool isLate = rise->steepest >= first.dicroticUntil;
        const bool fits =
            lacksBeat && (isLate || after >= 0.6 * period) && before >= 0.5 * period && merit(*rise) >= weakest;
        const bool isSeen =
            isLate && before >= 0.35 * stretch.rateHz && rise->votes >= 2 && rise->relative >= 2 * weakest;
        if ((fits || isSeen) && (!best || merit(*rise) > merit(*best)))
            best = &*rise;
    }
    if (!best)
        return;
    fillBetween(rises, first, *best, period, job, stretch, beats);
    beats.push_back(*best);
    fillBetween(rises, *best, last, period, job, stretch, beats);
}

/// A pulse whose upstroke was cut off by the start of the signal is weak, but its top is as high as the next.
bool isCutBeat(const Rise& rise, const Rise& next, double period, const Stretch& stretch) {
    const std::span<const double> x = stretch.values;
    return rise.foot == 0 && static_cast<double>(next.top - rise.top) > 0.75 * period && x[rise.top] > x[0] &&
           x[rise.top] - x[next.foot] > 0.8 * (x[next.top] - x[next.foot]);
}

double likeness(std::span<const double> pulse, const Rise& a, const Rise& b, double period) {
    const Span offsets{
        -std::min<Index>({a.steepest, b.steepest, std::llround(0.15 * period)}),
        std::min<Index>(std::ssize(pulse) - std::max(a.steepest, b.steepest), std::llround(0.5 * period))};
    return correlation(pulse.subspan(a.steepest + offsets.begin, offsets.length()),
                       pulse.subspan(b.steepest + offsets.begin, offsets.length()));
}

/// Two fifths for the votes, two for the likeness to a neighbour, and one for coming on time.
void rateConfidence(std::vector<Rise>& beats, std::span<const double> pulse, const Stretch& stretch) {
    for (Index i = 0; i < std::ssize(beats); ++i) {
        const double period = usualInterval(beats, i, stretch);
        double shape = 0;
        double rhythm = 0;
        for (const Index k : {i - 1, i + 1}) {
            if (k < 0 || k >= std::ssize(beats))
                continue;
            shape = std::max(shape, (likeness(pulse, beats[i], beats[k], period) - 0.6) / 0.4);
            rhythm = std::max(
                rhythm,
                1 - 2 * std::abs(static_cast<double>(std::abs(beats[k].steepest - beats[i].steepest)) / period -
                                 1));
        }
        const double confidence = 0.4 * beats[i].votes / voterCount + 0.4 * shape + 0.2 * rhythm;
        beats[i].confidence = static_cast<float>(std::round(confidence * 100) / 100);
    }
}

} // namespace

std::vector<double> noiseLevel(const Stretch& stretch) {
    const std::span<const double> x = stretch.values;
    std::vector<double> level;
    level.reserve(x.size());
    const Index blockLength = stretch.samples(2);
    for (const Span block : stretch.blocks(blockLength)) {
        const Span judged = block.widened(blockLength - block.length()).clippedTo({2, stretch.length() - 2});
        std::vector<double> sizes(1 + judged.length());
        for (Index i = judged.begin; i < judged.end; ++i)
            sizes[i - judged.begin] =
                std::abs((x[i - 2] - x[i]) - 4 * (x[i - 1] - x[i]) - 4 * (x[i + 1] - x[i]) + (x[i + 2] - x[i]));
        level.insert(level.end(), block.length(), median(std::move(sizes)) / 0.6745 / std::sqrt(70));
    }
    return level;
}

std::vector<Rise> chooseBeats(const Job& job, const Stretch& stretch, std::span<const double> noise) {
    const std::vector<double> pulse = bandPassed(stretch);
    std::vector<Rise> rises = findRises(stretch, pulse, noise);
    weighRises(rises, stretch);
    collectVotes(rises, job, stretch, pulse);
    const std::vector<Rise> sure = sureBeats(rises, stretch);

    std::vector<Rise> beats;
    if (sure.empty())
        return beats;
    // Beyond each end, a beat is taken to lie half an interval away.
    const auto periodAt = [&](Index i) { return usualInterval(sure, i, stretch); };
    const Index count = std::ssize(sure);
    Rise previous{.steepest = -std::llround(periodAt(0) / 2)};
    if (isCutBeat(rises.front(), sure.front(), periodAt(0), stretch))
        previous = beats.emplace_back(rises.front());
    else
        previous.dicroticUntil = stretch.samples(dicroticSeconds);
    for (Index i = 0; i < count; ++i) {
        fillBetween(rises, previous, sure[i], periodAt(i), job, stretch, beats);
        previous = beats.emplace_back(sure[i]);
    }
    fillBetween(rises, previous, {.steepest = stretch.length() + std::llround(periodAt(count - 1) / 2)},
                periodAt(count - 1), job, stretch, beats);
    rateConfidence(beats, pulse, stretch);
    return beats;
}

} // namespace plethora
