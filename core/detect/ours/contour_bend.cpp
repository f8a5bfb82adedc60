// The notch and the diastolic point of a fall with no dicrotic wave, which are inferred from its bends.

#include "core/detect/ours/contour_steps.h"
#include "core/signal/descriptive.h"
#include "core/signal/extremes.h"
#include "core/signal/filter.h"

namespace plethora::contouring {
namespace {

/// The usual ejection time grows by this share of the cycle, and is at most the second share of it.
constexpr double ejectionPerCycle = 0.12;
constexpr double longestEjectionShare = 0.55;

// These tell a notch from a fall that only eases off, as on synthetic pulses with a small dicrotic wave and with
// none.
/// At a knee, the curvature falls within this time, and this share of the pulse's height is still to go.
constexpr double kneeSeconds = 0.11;
constexpr double kneeHeightShare = 0.1;
/// A shoulder is gentlest within the first time after the bend. Within the second, it steepens again by this many
/// pulse heights a second, beyond this many standard deviations of the slope's noise.
constexpr double shoulderSeconds = 0.16;
constexpr double steepeningSeconds = 0.12;
constexpr double leastSteepening = 0.1;
constexpr double steepeningSigmas = 4;
/// Of white noise, the slope after Gaussian smoothing keeps this times sigma to the power -1.5: (16 pi)^(-1/4).
constexpr double slopeNoiseGain = 0.376;

/// Two beats agree on a point if its times after their upstrokes are this close. That is about as much as the
/// ejection time changes when the cycle before changes by a fifth.
constexpr double agreeingSeconds = 0.025;
/// The beats on each side that have a say. With fewer, inferred points come and go by chance.
constexpr Index steadyingReach = 12;
/// With fewer neighbours than this, each beat stands for itself.
constexpr Index fewestNeighbours = 4;

/// The sharpest bend near the usual ejection time, unless it is gentle or another comes close to it.
std::optional<Index> chooseBend(const Window& window, std::span<const double> curvature, const Stretch& stretch,
                                const ContourTuning& tuning) {
    const Span range = notchRange(window, stretch);
    const double expected =
        window.onset + std::min(tuning.ejectionSeconds * stretch.rateHz + ejectionPerCycle * window.period,
                                longestEjectionShare * window.period);
    Index bend = 0;
    double best = 0;
    double rival = 0;
    for (const Index turn : turningPoints(curvature, Extreme::Maximum)) {
        if (!range.contains(turn))
            continue;
        const double sigmas = (static_cast<double>(turn) - expected) / (tuning.ejectionSigmaSeconds * window.pace);
        const double weight = curvature[turn] * std::exp(-sigmas * sigmas / 2);
        rival = std::max(rival, std::min(weight, best));
        if (weight > best) {
            best = weight;
            bend = turn;
        }
    }
    const double leastCurvature = tuning.leastCurvature * window.amplitude / (window.pace * window.pace);
    if (best <= 0 || rival > tuning.rivalShare * best || curvature[bend] < leastCurvature)
        return std::nullopt;
    return bend;
}

/// The median of the delays, which may be NaN, if more than half of all are near it.
std::optional<double> agreedDelay(std::span<const double> delays, double tolerance) {
    std::vector<double> known;
    known.reserve(delays.size());
    std::ranges::copy_if(delays, std::back_inserter(known), [](double delay) { return !std::isnan(delay); });
    if (2 * known.size() <= delays.size())
        return std::nullopt;
    const double usual = median(known);
    const auto agreeing =
        std::ranges::count_if(known, [&](double delay) { return std::abs(delay - usual) <= tolerance; });
    return 2 * agreeing > std::ssize(delays) ? std::optional(usual) : std::nullopt;
}

/// Whether a point that the beats around agree on can stand in this one, at `index` in the stretch.
bool suitsBeat(std::span<const Window> around, const Window& own, double index, const FinePoint& before) {
    std::vector<double> amplitudes(around.size());
    std::ranges::transform(around, amplitudes.begin(), &Window::amplitude);
    return isAlikeInHeight(own.amplitude / median(amplitudes)) && before.placed() && index > before.index + 1 &&
           index < static_cast<double>(own.offset + own.end);
}

} // namespace

void placeBend(const Window& window, const Fall& fall, const Stretch& stretch, const ContourTuning& tuning,
               Contour& contour) {
    using enum PointKind;
    const double sigma = tuning.bendSigmaSeconds * window.pace;
    const std::vector<double> smooth = smoothed(fall.values, sigma);
    const std::vector<double> slope = derivative(smooth);
    const std::vector<double> curvature = derivative(slope);
    if (window.offset + notchRange(window, stretch).end + stretch.samples(0.1) < stretch.length())
        contour[Notch] = contour[Diastolic] = {0, PointState::Absent}; // else the signal ends too soon to tell

    const std::optional<Index> bend = chooseBend(window, curvature, stretch, tuning);
    const auto notch =
        bend ? crossing(curvature, *bend, 1, tuning.notchCurvatureShare * curvature[*bend]) : std::nullopt;
    if (!bend || !notch || *notch >= static_cast<double>(window.end))
        return;
    const auto after = [&](Index from, double seconds) {
        return Span{from, from + std::llround(seconds * window.pace)}.clippedTo({0, window.end});
    };
    const auto lowestIn = [](std::span<const double> values, Span span) {
        return values[extremeIn(values, span, Extreme::Minimum)];
    };
    const Index gentlest = extremeIn(slope, after(*bend, shoulderSeconds), Extreme::Maximum);
    const double slopeNoise = fall.noise * slopeNoiseGain / std::pow(sigma, 1.5);
    const bool hasShoulder = slope[gentlest] - lowestIn(slope, after(gentlest, steepeningSeconds)) >
                             leastSteepening * window.amplitude / stretch.rateHz + steepeningSigmas * slopeNoise;
    const bool hasKnee =
        lowestIn(curvature, after(*bend, kneeSeconds)) < tuning.kneeCurvatureShare * curvature[*bend] &&
        valueAt(smooth, *notch) - lowestIn(smooth, {*bend, window.end}) > kneeHeightShare * window.amplitude;
    if (hasShoulder || hasKnee)
        contour[Notch] = {*notch, PointState::Inferred};
    if (hasShoulder)
        contour[Diastolic] = {std::max(betweenSamples(slope, gentlest), *notch + 1), PointState::Inferred};
}

void steadyInferredPoints(PointKind kind, const std::vector<Window>& windows, const Stretch& stretch,
                          std::vector<Contour>& contours) {
    const Span all{0, std::ssize(contours)};
    const double tolerance = agreeingSeconds * stretch.rateHz;
    std::vector<double> delays(contours.size(), missingValue);
    for (Index i = 0; i < all.end; ++i)
        if (contours[i][kind].placed())
            delays[i] = contours[i][kind].index - windows[i].centre;
    for (Index i = 0; i < all.end; ++i) {
        FinePoint& point = contours[i][kind];
        const Span near = Span{i, i + 1}.widened(steadyingReach).clippedTo(all);
        if ((point.state != PointState::Inferred && point.state != PointState::Absent) ||
            near.length() <= fewestNeighbours)
            continue;
        const FinePoint before = contours[i][kind == PointKind::Notch ? PointKind::Peak : PointKind::Notch];
        const std::optional<double> usual =
            agreedDelay(std::span(delays).subspan(near.begin, near.length()), tolerance);
        if (usual && std::abs(delays[i] - *usual) <= tolerance && before.placed() && point.index > before.index)
            continue;
        const auto around = std::span(windows).subspan(near.begin, near.length());
        if (usual && suitsBeat(around, windows[i], windows[i].centre + *usual, before))
            point = {windows[i].centre + *usual, PointState::Inferred};
        else
            point.state = PointState::Absent;
    }
}

} // namespace plethora::contouring
