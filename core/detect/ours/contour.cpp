#include "core/detect/ours/contour.h"

#include "core/signal/descriptive.h"
#include "core/signal/extremes.h"
#include "core/signal/filter.h"
#include "core/signal/kernels.h"

#include <numbers>

namespace plethora {
namespace {

using enum PointKind;

// Sigmas of the smoothing, in seconds, for a heart that beats no faster than 100 a minute.
constexpr double bendSigma = 0.030;
constexpr double waveSigma = 0.026;

/// Each beat is looked at in a window of its own, which starts this long before its upstroke.
constexpr double leadSeconds = 0.4;
constexpr Index neighbourCount = 6;

/// Where the values, followed from `from` in steps of +1 or -1, first come down to `level`. Empty at an end.
std::optional<double> crossing(std::span<const double> x, Index from, int step, double level) {
    for (Index i = from; i + step >= 0 && i + step < std::ssize(x); i += step)
        if (x[i + step] <= level && x[i] > level)
            return static_cast<double>(i) + step * (x[i] - level) / (x[i] - x[i + step]);
    return std::nullopt;
}

/// Smoothing that adds back what it took from the curvature, so that a small wave on a slope keeps its place.
std::vector<double> smoothedInPlace(std::span<const double> x, double sigma) {
    std::vector<double> once = smoothed(x, sigma);
    const std::vector<double> twice = smoothed(once, sigma);
    for (std::size_t i = 0; i < once.size(); ++i)
        once[i] += once[i] - twice[i];
    return once;
}

/// One beat's surroundings. Indices are those of `values`, from which the level at the upstroke is taken out.
struct Window {
    std::vector<double> values;
    Index offset = 0; ///< of values[0] in the stretch
    Index upstroke = 0;
    Index end = 0;     ///< where the next beat's foot is, or the signal ends
    double period = 0; ///< in samples
    double pace = 1;   ///< scales the sigmas, in seconds, to samples, and down for a fast heart
    double centre = 0; ///< the upstroke's place in the stretch, between samples
    double peak = 0;
    double onset = 0;
    double base = 0;
    double amplitude = 0;
    std::vector<double> wave; ///< smoothedInPlace()
};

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

/// The peak is the highest point of the systole, and the onset where the upstroke has 2% of its slope.
void placeSystole(Window& window, const Rise& rise, const Stretch& stretch, Contour& contour) {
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
    const auto onset = crossing(slope, steepest, -1, 0.02 * slope[steepest]);
    window.onset = onset.value_or(static_cast<double>(std::max<Index>(0, rise.foot - window.offset)));
    // Smoothing levels the first samples off, so a foot that close to the start may be a cut upstroke.
    if (static_cast<double>(window.offset) + window.onset > 0.015 * stretch.rateHz)
        contour[Onset] = {window.onset, onset ? PointState::Observed : PointState::Inferred};
    window.base = valueAt(smooth, window.onset);
    window.amplitude = valueAt(smooth, window.peak) - window.base;
}

/// Where a notch may lie: after the peak, and within the longest ejection time for the cycle.
Span notchRange(const Window& window, const Stretch& stretch) {
    const double latest = window.onset + std::min(0.75 * window.period, 0.54 * stretch.rateHz);
    return Span{std::llround(window.peak + 0.05 * window.pace), std::llround(latest)}.clippedTo({0, window.end});
}

struct Wave {
    double notch = 0;
    double top = 0;
    double height = 0;
};

/// The highest rise from a minimum in `range` to a maximum within a quarter of a second.
Wave dicroticWave(std::span<const double> x, Span range, Index end, const Stretch& stretch) {
    Wave best;
    for (const Index top : turningPoints(x.first(std::max<Index>(end, 0)), Extreme::Maximum)) {
        const Span before = Span{top - stretch.samples(0.25), top}.clippedTo({range.begin, end});
        if (before.empty())
            continue;
        const Index notch = extremeIn(x, before, Extreme::Minimum);
        if (notch > before.begin && notch < range.end && x[top] - x[notch] > best.height)
            best = {betweenSamples(x, notch), betweenSamples(x, top), x[top] - x[notch]};
    }
    return best;
}

/// The mean of the beats around one, aligned on their upstrokes and brought to its level and height.
struct Ensemble {
    std::vector<double> values;
    std::vector<double> wave;
    double count = 0;
    double scatter = 0;  ///< the usual RMS distance of a beat from the mean, where notches lie
    double distance = 0; ///< and that of this beat
};

/// The RMS of a - b, less its mean and its slope, which breathing alone explains.
double shapeDistance(std::span<const double> a, std::span<const double> b) {
    const auto count = static_cast<double>(a.size());
    std::array<double, 2> sum{};
    std::array<double, 2> running{};
    std::array<double, 2> squares{};
    // Two at a time. The sum of the running sums stands in for that of the values times their places.
    std::size_t k = 0;
    for (; k + 1 < a.size(); k += 2) {
        for (const std::size_t lane : {0U, 1U}) {
            const double difference = a[k + lane] - b[k + lane];
            sum[lane] += difference;
            running[lane] += sum[lane];
            squares[lane] += difference * difference;
        }
    }
    const double last = k < a.size() ? a[k] - b[k] : 0;
    const auto paired = static_cast<double>(k);
    const double total = sum[0] + sum[1] + last;
    const double moment = paired * total + sum[1] - 2 * (running[0] + running[1]) - total * (count - 1) / 2;
    const double rest = squares[0] + squares[1] + last * last - total * total / count -
                        12 * moment * moment / (count * (count * count - 1));
    return std::sqrt(std::max(0.0, rest) / count);
}

/// Adds level + scale * valueAt(values, k + shift) to each out[k].
void addShifted(std::span<const double> values, double shift, double scale, double level, std::span<double> out) {
    const auto whole = static_cast<Index>(std::floor(shift));
    const double share = shift - static_cast<double>(whole);
    const Span inner = Span{-whole, std::ssize(values) - 1 - whole}.clippedTo({0, std::ssize(out)});
    for (Index k = 0; k < std::min(inner.begin, std::ssize(out)); ++k)
        out[k] += level + scale * values.front();
    for (Index k = inner.end; k < std::ssize(out); ++k)
        out[k] += level + scale * values.back();
    if (!inner.empty())
        addBlend(values.subspan(inner.begin + whole), scale * (1 - share), scale * share, level,
                 out.subspan(inner.begin, inner.length()));
}

std::optional<Ensemble> ensembleAround(const std::vector<Window>& windows, Index i, Span range) {
    if (range.length() < 4)
        return std::nullopt;
    const Window& own = windows[i];
    std::vector<double> members; // their waves within the range, end to end
    members.reserve((2 * neighbourCount + 1) * range.length());
    std::vector<double> sum(own.values.size());
    const Span near = Span{i, i + 1}.widened(neighbourCount).clippedTo({0, std::ssize(windows)});
    for (const Window& other : std::span(windows).subspan(near.begin, near.length())) {
        const double shift =
            (other.centre - static_cast<double>(other.offset)) - (own.centre - static_cast<double>(own.offset));
        const double scale = own.amplitude / other.amplitude;
        if (!(scale > 0.7 && scale < 1.43) ||
            static_cast<double>(other.end) - shift < 0.9 * static_cast<double>(range.end))
            continue;
        const double level = own.base - scale * other.base;
        members.resize(members.size() + range.length());
        addShifted(other.wave, shift + static_cast<double>(range.begin), scale, level,
                   std::span(members).last(range.length()));
        addShifted(other.values, shift, scale, level, sum);
    }
    const Index count = std::ssize(members) / range.length();
    if (count < 5)
        return std::nullopt;
    Ensemble ensemble{.values = std::move(sum), .count = static_cast<double>(count)};
    for (double& value : ensemble.values)
        value /= ensemble.count;
    ensemble.wave = smoothedInPlace(ensemble.values, waveSigma * own.pace);
    const auto usual = std::span(ensemble.wave).subspan(range.begin, range.length());
    std::vector<double> distances(count);
    for (Index k = 0; k < count; ++k)
        distances[k] = shapeDistance(std::span(members).subspan(k * range.length(), range.length()), usual);
    ensemble.scatter = median(std::move(distances));
    ensemble.distance = shapeDistance(std::span(own.wave).subspan(range.begin, range.length()), usual);
    return ensemble;
}

/// With no wave, the notch is where the fall has bent: a little after the curvature's maximum. Of several bends,
/// the sharpest near the usual ejection time counts. A fall that only eases off has none.
void placeBend(const Window& window, std::span<const double> values, double noise, const Stretch& stretch,
               Contour& contour) {
    const double sigma = bendSigma * window.pace;
    const std::vector<double> smooth = smoothed(values, sigma);
    const std::vector<double> slope = derivative(smooth);
    const std::vector<double> curvature = derivative(slope);
    const Span range = notchRange(window, stretch);
    const double expected =
        window.onset + std::min(0.26 * stretch.rateHz + 0.12 * window.period, 0.55 * window.period);
    std::optional<Index> bend;
    const auto weight = [&](Index i) {
        return curvature[i] *
               std::exp(-0.5 * std::pow((static_cast<double>(i) - expected) / (0.05 * window.pace), 2));
    };
    for (const Index turn : turningPoints(curvature, Extreme::Maximum))
        if (range.contains(turn) && curvature[turn] > 0 && (!bend || weight(turn) > weight(*bend)))
            bend = turn;

    if (window.offset + range.end + stretch.samples(0.1) < stretch.length()) // else there was no telling
        contour[Notch] = contour[Diastolic] = {0, PointState::Absent};
    const auto notch = bend ? crossing(curvature, *bend, 1, 0.75 * curvature[*bend]) : std::nullopt;
    if (!bend || !notch || *notch >= static_cast<double>(window.end))
        return;
    const Span after = Span{*bend, *bend + std::llround(0.16 * window.pace)}.clippedTo({0, window.end});
    const Index gentlest = extremeIn(slope, after, Extreme::Maximum);
    const double steeperAgain =
        slope[gentlest] -
        slope[extremeIn(slope, {gentlest, std::min<Index>(window.end, gentlest + std::llround(0.12 * window.pace))},
                        Extreme::Minimum)];
    const bool hasShoulder =
        steeperAgain > 0.1 * window.amplitude / stretch.rateHz + 4 * noise * 0.376 / std::pow(sigma, 1.5);
    const Span knee = Span{*bend, *bend + std::llround(0.11 * window.pace)}.clippedTo({0, window.end});
    const bool hasKnee =
        curvature[extremeIn(curvature, knee, Extreme::Minimum)] < 0.45 * curvature[*bend] &&
        valueAt(smooth, *notch) - smooth[extremeIn(smooth, {*bend, window.end}, Extreme::Minimum)] >
            0.1 * window.amplitude;
    if (hasShoulder || hasKnee)
        contour[Notch] = {*notch, PointState::Inferred};
    if (hasShoulder)
        contour[Diastolic] = {std::max(betweenSamples(slope, gentlest), *notch + 1), PointState::Inferred};
}

/// A dicrotic wave counts only if noise is unlikely to have made it. Like beats around help twice: their mean
/// shows a wave that is too small to trust in one beat, and stands in for this beat as far as noise explains how
/// it differs from them.
void placeDiastole(const std::vector<Window>& windows, Index i, double noise, const Job& job,
                   const Stretch& stretch, Contour& contour) {
    const Window& window = windows[i];
    const Span range = notchRange(window, stretch);
    // What is left of white noise after smoothedInPlace().
    const double residue = 1.2 * noise / std::sqrt(2 * std::sqrt(std::numbers::pi) * waveSigma * window.pace);
    const double least = job.parameter("least_wave") * window.amplitude;
    std::vector<double> values = window.values;
    Wave wave = dicroticWave(window.wave, range, window.end, stretch);
    bool isReal = wave.height > least + 6 * residue;
    if (const auto ensemble =
            ensembleAround(windows, i, {range.begin, std::min(window.end, range.end + stretch.samples(0.1))})) {
        const double usualHeight = dicroticWave(ensemble->wave, range, window.end, stretch).height;
        const double ownShare =
            ensemble->distance > 0 ? std::max(0.0, 1 - 2 * std::pow(residue / ensemble->distance, 2)) : 1;
        std::vector<double> smooth = window.wave;
        for (std::size_t k = 0; k < values.size(); ++k) {
            values[k] = (1 - ownShare) * ensemble->values[k] + ownShare * values[k];
            smooth[k] = (1 - ownShare) * ensemble->wave[k] + ownShare * smooth[k];
        }
        wave = dicroticWave(smooth, range, window.end, stretch);
        isReal = usualHeight > least + 6 * ensemble->scatter / std::sqrt(ensemble->count)
                     ? wave.height > least
                     : isReal && wave.height > least + 8 * ensemble->scatter;
        noise *= std::max(ownShare, 1 / std::sqrt(ensemble->count));
    }
    if (isReal) {
        contour[Notch] = {wave.notch, PointState::Observed};
        contour[Diastolic] = {wave.top, PointState::Observed};
    } else {
        placeBend(window, values, noise, stretch, contour);
    }
}

} // namespace

std::vector<Contour> findContours(const Job& job, const Stretch& stretch, const std::vector<Rise>& beats,
                                  std::span<const double> noise) {
    std::vector<Contour> contours(beats.size());
    std::vector<Window> windows;
    for (Index i = 0; i < std::ssize(beats); ++i)
        placeSystole(windows.emplace_back(windowOf(stretch, beats, i)), beats[i], stretch, contours[i]);
    for (Index i = 0; i < std::ssize(beats); ++i) {
        if (contours[i][Peak].state == PointState::Observed) // else there is no fall to look at
            placeDiastole(windows, i, noise[beats[i].steepest], job, stretch, contours[i]);
        for (FinePoint& point : contours[i].points)
            point.index += static_cast<double>(windows[i].offset);
    }
    // A bend that is only the foot of the next pulse is no notch.
    for (std::size_t i = 1; i < contours.size(); ++i)
        for (const PointKind kind : {Notch, Diastolic})
            if (FinePoint& point = contours[i - 1][kind]; contours[i][Onset].state != PointState::Unmarked &&
                                                          point.state != PointState::Unmarked &&
                                                          point.index > contours[i][Onset].index - 1)
                point.state = PointState::Absent;
    return contours;
}

} // namespace plethora
