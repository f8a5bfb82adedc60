#include "core/detect/risk/points.h"

#include "core/detect/ours/contour.h"
#include "core/detect/resample.h"
#include "core/signal/filter.h"

namespace plethora::risk {
namespace {

using enum PointKind;

/// The steepest sample is looked for this far from the network's upstroke, which is as well as that is known.
constexpr double upstrokeReachS = 0.04;
/// No pulse takes longer from its foot to its upstroke, or from there to its top.
constexpr double longestRiseS = 0.4;
/// From upstroke to peak in a typical pulse; used until the beats' own is known, and where there is no beat.
constexpr double typicalCrestS = 0.1;
/// The usual time from upstroke to peak is the median over this many beats to each side.
constexpr Index crestNeighbours = 8;
/// A top further from the usual place is another hump of a broad pulse, or the next wave. Peaks are scored within
/// 150 ms, and the pulse's own delay varies by about 50.
constexpr double largestStrayS = 0.1;
/// In motion the tops are as much the movement's as the pulse's.
constexpr double largestStrayInMotionS = 0.03;
/// Nearer to an end of the stretch, a top may be the smoothing's doing.
constexpr double leastFlankS = 0.03;
/// An inferred peak leaves this much room for the next upstroke.
constexpr double roomBeforeUpstrokeS = 0.06;

/// The rise of the band-passed wave around an upstroke, in the indices of `fine`. Its top is -1 where the wave does
/// not rise there, or goes on rising until `untilS`.
Rise riseAt(double timeS, double untilS, const Stretch& input, std::span<const double> wave, const Stretch& fine) {
    const auto indexOf = [&](double time) { return input.whole().clamp(input.samples(time) - input.offset); };
    const auto slopeAt = [&](Index i) {
        return wave[input.whole().clamp(i + 1)] - wave[input.whole().clamp(i - 1)];
    };
    Index steepest = indexOf(timeS);
    for (Index i = indexOf(timeS - upstrokeReachS), last = indexOf(timeS + upstrokeReachS); i <= last; ++i)
        steepest = slopeAt(i) > slopeAt(steepest) ? i : steepest;
    Index foot = steepest;
    for (const Index first = indexOf(timeS - longestRiseS); foot > first && wave[foot - 1] < wave[foot];)
        --foot;
    Index top = steepest;
    const Index limit = indexOf(std::min(untilS, timeS + longestRiseS));
    while (top < limit && wave[top + 1] > wave[top])
        ++top;
    const auto inFine = [&](Index i) { return fine.whole().clamp(fine.samples(input.timeS(i)) - fine.offset); };
    return {inFine(foot), inFine(steepest), slopeAt(steepest) > 0 && top < limit ? inFine(top) : -1};
}

/// Interpolation hides noise, so a slow signal's is judged at its own rate and scaled to the same density.
std::vector<double> noiseAtFineRate(const Stretch& stretch, const Resampled& fine) {
    if (stretch.rateHz >= fine.rateHz)
        return noiseLevel(fine);
    const std::vector<double> own = noiseLevel(stretch);
    // Under 50 Hz, the pulse itself reaches into the differences.
    const double factor = std::sqrt(fine.rateHz / stretch.rateHz) * std::min(1.0, std::pow(stretch.rateHz / 50, 3));
    std::vector<double> noise(fine.length());
    for (Index i = 0; i < fine.length(); ++i)
        noise[i] = factor * own[fine.toOriginal(i)];
    return noise;
}

Beat beatOf(Contour contour, const Resampled& fine) {
    Beat beat;
    const Index peak = fine.toOriginal(contour[Peak].index);
    Index last = -1;
    for (const PointKind kind : pointKinds) {
        const Point point(fine.toOriginal(contour[kind].index), contour[kind].state, Origin::Algorithm);
        // At a low rate, two points can fall on one sample.
        if (!point.placed() || (point.position() > last && (kind != Onset || point.position() < peak)))
            beat[kind] = point;
        last = std::max(last, beat[kind].position());
    }
    return beat;
}

/// The marked beats, as their own waves show them.
struct SeenBeats {
    std::vector<double> upstrokesS;
    std::vector<Beat> beats;     ///< empty for one with no top
    std::vector<double> crestsS; ///< from upstroke to peak
};

SeenBeats seeBeats(const Job& job, const Stretch& stretch, const Stretch& input, std::span<const double> wave,
                   const std::vector<UpstrokeTime>& upstrokes) {
    const Resampled fine(stretch, consensusRateHz);
    showDerivatives(job, fine, 2, 0.025);
    SeenBeats seen;
    for (const UpstrokeTime& upstroke : upstrokes)
        if (upstroke.isMarked)
            seen.upstrokesS.push_back(upstroke.timeS);
    std::vector<Rise> rises;
    std::vector<bool> hasTop;
    for (std::size_t i = 0; i < seen.upstrokesS.size(); ++i) {
        const double untilS = seen.upstrokesS[std::min(i + 1, seen.upstrokesS.size() - 1)] +
                              (i + 1 < seen.upstrokesS.size() ? 0 : longestRiseS);
        Rise& rise = rises.emplace_back(riseAt(seen.upstrokesS[i], untilS, input, wave, fine));
        hasTop.push_back(rise.top >= 0);
        if (!hasTop.back())
            rise.top = fine.whole().clamp(rise.steepest + fine.samples(typicalCrestS));
    }
    std::vector<Contour> contours = findContours(job, fine, rises, noiseAtFineRate(stretch, fine));
    for (std::size_t i = 0; i < rises.size(); ++i) {
        const FinePoint peak = contours[i][Peak];
        seen.beats.push_back(hasTop[i] || peak.state == PointState::Observed ? beatOf(contours[i], fine) : Beat());
        seen.crestsS.push_back((static_cast<double>(fine.offset) + peak.index) / fine.rateHz - seen.upstrokesS[i]);
    }
    return seen;
}

} // namespace

std::vector<Points> placePoints(const Job& job, const Stretch& stretch, const Stretch& input,
                                std::span<const double> wave, const std::vector<UpstrokeTime>& upstrokes) {
    const SeenBeats seen = seeBeats(job, stretch, input, wave, upstrokes);
    const Index count = std::ssize(seen.beats);
    const std::vector<double> usualCrestsS = movingMedian(seen.crestsS, crestNeighbours);
    std::vector<double> straysS(count);
    for (Index k = 0; k < count; ++k)
        straysS[k] = std::abs(seen.crestsS[k] - usualCrestsS[k]);
    const std::vector<double> usualStraysS = movingMean(straysS, 2 * crestNeighbours + 1);
    std::vector<double> intervalsS;
    for (Index k = 1; k < count; ++k)
        intervalsS.push_back(seen.upstrokesS[k] - seen.upstrokesS[k - 1]);
    const std::vector<double> usualIntervalsS = movingMedian(intervalsS, crestNeighbours);

    std::vector<Points> all;
    Index next = 0; // the first marked beat that is not before this upstroke
    for (const UpstrokeTime& upstroke : upstrokes) {
        const auto distanceTo = [&](Index k) {
            return k >= 0 && k < count ? std::abs(seen.upstrokesS[k] - upstroke.timeS)
                                       : std::numeric_limits<double>::infinity();
        };
        const Index own = std::min(next, count - 1);
        const double roomAfterS = distanceTo(upstroke.isMarked ? next + 1 : next);
        Points& points = all.emplace_back();
        points.nearestS = std::min(distanceTo(next - 1), roomAfterS);
        if (count > 1)
            points.usualIntervalS = usualIntervalsS[std::min(next, count - 2)];
        if (const double roomS = distanceTo(next - 1) + roomAfterS; std::isfinite(roomS))
            points.roomInIntervals = roomS / points.usualIntervalS;
        else if (!upstroke.isMarked)
            points.roomInIntervals = 1;
        points.usualStrayS = count > 0 ? usualStraysS[own] : 0;
        if (upstroke.isMarked) {
            ++next;
            points.strayS = straysS[own];
            points.beat = seen.beats[own];
        }
        const double crestS =
            std::min(count > 0 ? usualCrestsS[own] : typicalCrestS, roomAfterS - roomBeforeUpstrokeS);
        const Index usualPeak = stretch.samples(upstroke.timeS + crestS) - stretch.offset;
        if (!points.beat[Peak].placed() ||
            points.strayS > (upstroke.inMotion ? largestStrayInMotionS : largestStrayS)) {
            const Point onset = points.beat[Onset];
            points.beat = {};
            points.beat[Onset] = onset.placed() && onset.position() < usualPeak ? onset : Point();
            points.beat[Peak] = {std::max<Index>(usualPeak, 0), PointState::Inferred, Origin::Algorithm};
        }
        // A pulse that an end of the stretch cuts is a beat only if its top can be seen.
        const bool isSeen = points.beat[Peak].state() == PointState::Observed;
        const Index edge = std::max<Index>(1, stretch.samples(isSeen ? leastFlankS : typicalCrestS));
        if (!stretch.whole().widened(-edge).contains(points.beat.anchor()))
            points.beat = {};
    }
    return all;
}

} // namespace plethora::risk
