#include "core/labels/cycles.h"

#include "core/signal/descriptive.h"
#include "core/signal/extremes.h"

namespace plethora {

std::optional<Index> startOf(const BeatList& beats, Index index, const Channel& signal) {
    const Beat& beat = beats[index];
    if (beat[PointKind::Onset].placed())
        return beat[PointKind::Onset].position();
    const Index earliest =
        std::max(beat.anchor() - signal.samples(0.4), index > 0 ? beats[index - 1].extent().end : 0);
    const std::vector<double> values = signal.read({earliest, beat.anchor()});
    if (values.empty() || std::isnan(mean(values)))
        return std::nullopt;
    const Index lowest = earliest + extremeIn(values, {0, std::ssize(values)}, Extreme::Minimum);
    return lowest > 0 ? std::optional(lowest) : std::nullopt;
}

Index upstrokeOf(const BeatList& beats, Index index, const Channel& signal) {
    const Index top = beats[index].anchor();
    const Index foot = startOf(beats, index, signal).value_or(top);
    const std::vector<double> values = signal.read({foot, top + 1});
    const double half = (values.front() + values.back()) / 2;
    Index position = top;
    while (position > foot && values[position - 1 - foot] >= half)
        --position;
    return values.back() > values.front() ? position : top;
}

std::vector<Cycle> cyclesOf(const BeatList& beats, Span indices, const Channel& signal) {
    std::vector<Cycle> cycles;
    indices = indices.clippedTo({0, beats.size() - 1});
    for (Index i = indices.begin; i < indices.end; ++i) {
        const auto begin = startOf(beats, i, signal);
        const auto end = startOf(beats, i + 1, signal);
        if (begin && end && *end - *begin <= signal.samples(longestCycleSeconds) &&
            !std::isnan(mean(signal.read({*begin, *end}))))
            cycles.push_back({{*begin, *end}, beats[i]});
    }
    return cycles;
}

} // namespace plethora
