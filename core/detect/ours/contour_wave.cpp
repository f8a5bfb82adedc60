// The dicrotic wave, whose notch and top are observed.

#include "core/detect/ours/contour_steps.h"
#include "core/signal/descriptive.h"
#include "core/signal/extremes.h"
#include "core/signal/kernels.h"

#include <numbers>

namespace plethora::contouring {
namespace {

/// The mean takes in this many beats on each side.
constexpr Index neighbourCount = 6;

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
        if (!isAlikeInHeight(scale) ||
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
    ensemble.scatter = median(distances);
    ensemble.distance = shapeDistance(std::span(own.wave).subspan(range.begin, range.length()), usual);
    return ensemble;
}

} // namespace

/// A dicrotic wave counts only if noise is unlikely to have made it. Like beats around help twice: their mean
/// shows a wave that is too small to trust in one beat, and stands in for this beat as far as noise explains how
/// it differs from them.
std::optional<Fall> placeDicroticWave(const std::vector<Window>& windows, Index i, double noise, double leastWave,
                                      const Stretch& stretch, Contour& contour) {
    const Window& window = windows[i];
    const Span range = notchRange(window, stretch);
    // What is left of white noise after smoothedInPlace().
    const double residue = 1.2 * noise / std::sqrt(2 * std::sqrt(std::numbers::pi) * waveSigma * window.pace);
    const double least = leastWave * window.amplitude;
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
    if (!isReal)
        return Fall{std::move(values), noise};
    contour[PointKind::Notch] = {wave.notch, PointState::Observed};
    contour[PointKind::Diastolic] = {wave.top, PointState::Observed};
    return std::nullopt;
}

} // namespace plethora::contouring
