#include "core/detect/ours/contour_steps.h"
#include "core/signal/extremes.h"
#include "core/signal/filter.h"

namespace plethora {
namespace contouring {
namespace {

/// Each beat is looked at in a window of its own, which starts this long before its upstroke.
constexpr double leadSeconds = 0.4;
/// The trough's slope is the lowest in this time before the upstroke has half of its own: the foot of a slow
/// upstroke is within it, and the fall of the pulse before mostly is not.
constexpr double troughSeconds = 0.11;
/// A slope above this share of the upstroke's is part of the upstroke, and no drift.
constexpr double steepestDriftShare = 0.2;

/// Where the upstroke leaves the trough, which may itself climb with the baseline.
std::optional<double> findOnset(std::span<const double> slope, Index steepest, double pace,
                                const ContourTuning& tuning) {
    const std::optional<double> half = crossing(slope, steepest, -1, slope[steepest] / 2);
    if (!half)
        return std::nullopt;
    const Span trough{std::llround(*half - troughSeconds * pace), std::llround(*half) + 1};
    const double lowest = slope[extremeIn(slope, trough, Extreme::Minimum)];
    const double drift = std::max(0.0, std::min(lowest, steepestDriftShare * slope[steepest]));
    const auto rising = crossing(slope, steepest, -1, std::lerp(drift, slope[steepest], tuning.onsetSlopeShare));
    if (!rising)
        return std::nullopt;
    return std::max(0.0, *rising - tuning.onsetLeadSeconds * pace);
}

Window windowOf(const Stretch& stretch, const std::vector<Rise>& beats, Index i) {
    const Rise& rise = beats[i];
    const bool isLast = i + 1 == std::ssize(beats);
    const Index interval = !isLast ? beats[i + 1].steepest - rise.steepest
                           : i > 0 ? rise.steepest - beats[i - 1].steepest
                                   : stretch.samples(0.85);
    const Span span =
        Span{rise.steepest - stretch.samples(leadSeconds), rise.steepest + stretch.samples(0.8)}.clippedTo(
            stretch.whole());
    Window window{.offset = span.begin, .upstroke = rise.steepest - span.begin};
    window.values.resize(span.length());
    std::ranges::transform(stretch.values.subspan(span.begin, span.length()), window.values.begin(),
                           [level = stretch.values[rise.steepest]](double value) { return value - level; });
    window.period = static_cast<double>(std::min(interval, stretch.samples(1.5)));
    window.end =
        std::min<Index>(span.length(), window.upstroke + std::llround(window.period) - stretch.samples(0.08));
    window.pace = std::clamp(window.period / 0.6, 0.4 * stretch.rateHz, stretch.rateHz);
    return window;
}

/// The peak is the highest point of the systole.
void placeSystole(Window& window, const Rise& rise, const Stretch& stretch, const ContourTuning& tuning,
                  Contour& contour) {
    using enum PointKind;
    window.wave = smoothedInPlace(window.values, waveSigma * window.pace);
    const std::vector<double>& smooth = window.wave;
    const Index reach = std::max<Index>(rise.top - window.offset + stretch.samples(0.04),
                                        window.upstroke + std::llround(0.17 * window.pace));
    Index top = extremeIn(smooth, {window.upstroke, std::max(window.upstroke + 1, std::min(reach, window.end))},
                          Extreme::Maximum);
    // An upstroke may pause on a shoulder, but no systole peaks later than this.
    const Index limit = std::min(window.end, std::max(reach + 2, window.upstroke + stretch.samples(0.38)));
    while (top + 1 < limit && smooth[top + 1] > smooth[top])
        ++top;
    // On a baseline that climbs faster than the pulse falls, the band-passed top is the only one.
    const bool isTurn = top + 1 < limit && top > 0 && smooth[top] >= smooth[top - 1];
    window.peak = isTurn ? betweenSamples(smooth, top)
                         : static_cast<double>(std::min(rise.top - window.offset, std::ssize(smooth) - 1));
    contour[Peak] = {window.peak, isTurn ? PointState::Observed : PointState::Inferred};

    const std::vector<double> slope = derivative(smooth);
    const Index steepest =
        extremeIn(slope, Span{window.upstroke, window.upstroke + 1}.widened(3), Extreme::Maximum);
    window.centre = static_cast<double>(window.offset) + betweenSamples(slope, steepest);
    const auto onset = findOnset(slope, steepest, window.pace, tuning);
    window.onset = onset.value_or(static_cast<double>(std::max<Index>(0, rise.foot - window.offset)));
    // Smoothing levels the first samples off, so a foot that close to the start may be a cut upstroke.
    if (static_cast<double>(window.offset) + window.onset > 0.015 * stretch.rateHz)
        contour[Onset] = {window.onset, onset ? PointState::Observed : PointState::Inferred};
    window.base = valueAt(smooth, window.onset);
    window.amplitude = valueAt(smooth, window.peak) - window.base;
}

} // namespace

std::optional<double> crossing(std::span<const double> x, Index from, int step, double level) {
    for (Index i = from; i + step >= 0 && i + step < std::ssize(x); i += step)
        if (x[i + step] <= level && x[i] > level)
            return static_cast<double>(i) + step * (x[i] - level) / (x[i] - x[i + step]);
    return std::nullopt;
}

std::vector<double> smoothedInPlace(std::span<const double> x, double sigma) {
    std::vector<double> once = smoothed(x, sigma);
    const std::vector<double> twice = smoothed(once, sigma);
    for (std::size_t i = 0; i < once.size(); ++i)
        once[i] += once[i] - twice[i];
    return once;
}

Span notchRange(const Window& window, const Stretch& stretch) {
    const double latest = window.onset + std::min(0.75 * window.period, 0.54 * stretch.rateHz);
    return Span{std::llround(window.peak + 0.05 * window.pace), std::llround(latest)}.clippedTo({0, window.end});
}

} // namespace contouring

std::vector<Contour> findContours(const Job& job, const Stretch& stretch, const std::vector<Rise>& beats,
                                  std::span<const double> noise, const ContourTuning& tuning) {
    using enum PointKind;
    const double leastWave = job.parameter("least_wave");
    std::vector<Contour> found(beats.size());
    std::vector<contouring::Window> windows;
    for (Index i = 0; i < std::ssize(beats); ++i)
        contouring::placeSystole(windows.emplace_back(contouring::windowOf(stretch, beats, i)), beats[i], stretch,
                                 tuning, found[i]);
    for (Index i = 0; i < std::ssize(beats); ++i) {
        if (found[i][Peak].state == PointState::Observed) // else there is no fall to look at
            if (const auto fall = contouring::placeDicroticWave(windows, i, noise[beats[i].steepest], leastWave,
                                                                stretch, found[i]))
                contouring::placeBend(windows[i], *fall, stretch, tuning, found[i]);
        for (FinePoint& point : found[i].points)
            point.index += static_cast<double>(windows[i].offset);
    }
    for (const PointKind kind : {Notch, Diastolic})
        contouring::steadyInferredPoints(kind, windows, stretch, found);
    // A bend that is only the foot of the next pulse is no notch.
    for (std::size_t i = 1; i < found.size(); ++i)
        for (const PointKind kind : {Notch, Diastolic})
            if (FinePoint& point = found[i - 1][kind]; found[i][Onset].state != PointState::Unmarked &&
                                                       point.state != PointState::Unmarked &&
                                                       point.index > found[i][Onset].index - 1)
                point.state = PointState::Absent;
    return found;
}

} // namespace plethora
