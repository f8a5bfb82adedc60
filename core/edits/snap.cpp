#include "core/edits/snap.h"

#include "core/signal/extremes.h"
#include "core/signal/filter.h"

namespace plethora {
namespace {

/// Enough smoothing that noise makes no turns of its own, and too little to hide a notch.
constexpr double smoothingSeconds = 0.012;

Index reachOf(const Channel& signal, PointKind kind) {
    return std::max<Index>(1, signal.samples(kind <= PointKind::Peak ? 0.1 : 0.06));
}

/// The turning point of `values` within the window that goes furthest.
std::optional<Index> strongestTurn(std::span<const double> values, Span window, Extreme which) {
    const auto sign = static_cast<double>(which);
    std::optional<Index> best;
    for (const Index turn : turningPoints(values, which))
        if (window.contains(turn) && (!best || sign * values[turn] > sign * values[*best]))
            best = turn;
    return best;
}

/// The samples around `centre` up to the nearest missing one on each side.
Span unbrokenAround(std::span<const double> values, Index centre) {
    Span run{centre, centre};
    while (run.end < std::ssize(values) && !std::isnan(values[run.end]))
        ++run.end;
    while (!run.empty() && run.begin > 0 && !std::isnan(values[run.begin - 1]))
        --run.begin;
    return run;
}

} // namespace

Placement snapPoint(const Channel& signal, PointKind kind, Index position, Span allowed) {
    const Span near = Span{position, position + 1}.widened(reachOf(signal, kind));
    const Span context = near.widened(signal.samples(0.4) + 2); // so that a clipped top is seen whole
    const std::vector<double> read = signal.read(context);
    const Span run = unbrokenAround(read, position - context.begin);
    const std::span<const double> raw = std::span(read).subspan(run.begin, run.length());
    const Index offset = context.begin + run.begin;
    const Span window = near.clippedTo(allowed).shifted(-offset);

    const double sigma = smoothingSeconds * signal.rateHz;
    const std::vector<double> smooth = smoothed(raw, sigma);
    const Extreme which =
        kind == PointKind::Peak || kind == PointKind::Diastolic ? Extreme::Maximum : Extreme::Minimum;
    if (const auto turn = strongestTurn(smooth, window, which)) {
        // The mark goes on the extreme sample that the rater sees, which smoothing shifts a little.
        const Span close = Span{*turn, *turn + 1}.widened(std::lround(std::ceil(2 * sigma)));
        const Index exact = extremeIn(raw, close.clippedTo(allowed.shifted(-offset)), which);
        return {offset + exact, PointState::Observed, true};
    }
    if (kind > PointKind::Peak) {
        const std::vector<double> slope = derivative(smoothed(smooth, sigma));
        const auto bend =
            strongestTurn(kind == PointKind::Notch ? derivative(slope) : slope, window, Extreme::Maximum);
        if (bend && slope[*bend] <= 0)
            return {offset + *bend, PointState::Inferred, true};
    }
    return {position};
}

std::optional<Placement> nextSnapPlace(const Channel& signal, PointKind kind, Index position, int direction,
                                       Span allowed) {
    const Index reach = reachOf(signal, kind);
    const Index clear = signal.samples(2 * smoothingSeconds) + 1; // of the place that the point is on now
    const Span side = allowed.clippedTo(direction > 0 ? Span{position + clear, position + signal.samples(2)}
                                                      : Span{position - signal.samples(2), position - clear + 1});
    for (Index probe = position + direction * clear; side.contains(probe);
         probe += direction * std::max<Index>(1, reach / 2)) {
        const Placement place = snapPoint(signal, kind, probe, side);
        if (place.snapped)
            return place;
    }
    return std::nullopt;
}

} // namespace plethora
