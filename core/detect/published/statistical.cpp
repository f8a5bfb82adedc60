// Gribkov's statistical search: each point is looked for within two sigmas of where the model expects it.
// Departures from the paper are listed in docs/algorithms.md.

#include "core/detect/published/contour_model.h"
#include "core/detect/registry.h"
#include "core/detect/stretches.h"
#include "core/signal/extremes.h"
#include "core/signal/filter.h"

namespace plethora {
namespace {

/// The zero of the slope, of the right sense, that is nearest to the middle of the window. With none the point is
/// inferred: the systolic peak at the window's highest sample, and the others at the slope's maximum.
Point search(std::span<const double> smooth, std::span<const double> slope, Span window, double expected,
             PointKind kind) {
    const Extreme which = kind == PointKind::Notch ? Extreme::Minimum : Extreme::Maximum;
    std::optional<Index> best;
    const auto distance = [&](Index position) { return std::abs(static_cast<double>(position) - expected); };
    for (const Index turn : turningPoints(smooth, which))
        if (window.contains(turn) && (!best || distance(turn) < distance(*best)))
            best = turn;
    if (best)
        return {*best, PointState::Observed, Origin::Algorithm};
    return {extremeIn(kind == PointKind::Peak ? smooth : slope, window, Extreme::Maximum), PointState::Inferred,
            Origin::Algorithm};
}

/// In the cycle's own indices.
Beat contourOf(const Job& job, const ContourModel& model, const Stretch& cycle) {
    const std::vector<double> smooth = smoothed(cycle.values, job.parameter("smoothing_ms") / 1000 * cycle.rateHz);
    const std::vector<double> slope = derivative(smooth);
    const double cycleS = static_cast<double>(cycle.length()) / cycle.rateHz;
    const double coveredS = std::min(std::max(cycleS, model.shortestS), model.longestS);
    Beat beat;
    Index free = 1;
    for (std::size_t k = 0; k < modelledKinds.size(); ++k) {
        const PointKind kind = modelledKinds.at(k);
        // A cubic runs wild outside its data, so it is held at the edge of them.
        const double delayS = std::clamp(model.points.at(k).delayS(coveredS), 0.0, cycleS);
        const double reachS = std::min(job.parameter("sigmas") * model.points.at(k).sigmaS, cycleS);
        const Span window = Span{cycle.samples(delayS - reachS), cycle.samples(delayS + reachS) + 1}.clippedTo(
            {free, cycle.length()});
        if (window.empty())
            continue;
        if (job.inner)
            job.inner->patches.push_back(
                {std::string(nameOf(kind)) + " window", 0, cycle.timeS(window.begin), cycle.timeS(window.end)});
        const Point point = search(smooth, slope, window, delayS * cycle.rateHz, kind);
        beat[kind] = {point.position(), coveredS == cycleS ? point.state() : PointState::Uncertain,
                      Origin::Algorithm};
        free = point.position() + 1;
    }
    return beat;
}

Findings runStatistical(const Job& job) {
    const ContourModel model = modelFrom(job.parameters);
    const Channel& signal = job.signal;
    const BeatList given = job.cycles ? job.cycles->beats : defaultBeats(job, 6);
    return findInStretches(job, 6, [&](const Stretch& stretch) {
        std::vector<Beat> beats;
        for (const Cycle& cycle :
             cyclesOf(given, given.indicesIn(stretch.owned.widened(signal.samples(1))), signal)) {
            const Span span = cycle.span.shifted(-stretch.offset);
            if (span.clippedTo(stretch.whole()) != span)
                continue;
            Beat beat = contourOf(
                job, model, {stretch.values.subspan(span.begin, span.length()), cycle.span.begin, stretch.rateHz});
            if (!beat.wellFormed())
                continue;
            const Point onset = cycle.beat[PointKind::Onset];
            beat[PointKind::Onset] = {0, onset.placed() ? onset.state() : PointState::Inferred, Origin::Algorithm};
            beats.push_back(shifted(beat, span.begin));
        }

        showDerivatives(job, stretch, 0, job.parameter("smoothing_ms") / 1000);
        return Findings{beats};
    });
}

} // namespace

Algorithm statisticalAlgorithm() {
    Algorithm algorithm{
        .id = "statistical",
        .title = "Gribkov",
        .version = 2,
        .summary = "Within given cycles, looks for each point where the cycle's length says that it should be.",
        .citation = "Gribkov VYu, Isupov IB, Zatrudina RSh. Detection of special points in a photoplethysmogram. "
                    "Volgograd State University",
        .input = Input::PulseAndCycles,
        .canUse = {ChannelRole::AlsoPulse, ChannelRole::Motion},
        .outputs = {"onset", "peak", "notch", "diastolic"},
        .parameters = {{"order", "Order of the paper's polynomials", 3, 1, 3, true},
                       {"sigmas", "Half width of a search window, in sigmas", 2, 0.5, 10},
                       {"smoothing_ms", "Sigma of the smoothing before the derivative, in ms", 15, 0, 60},
                       {"refitted", "Use the refitted model in place of the paper's", 0, 0, 1, true}},
        .run = runStatistical,
    };
    for (const auto& [name, value] : parametersOf(publishedModel(3)))
        if (name != "refitted")
            algorithm.parameters.push_back(
                {name, "Of the refitted model, in seconds", value, -1e9, 1e9, false, true});
    return algorithm;
}

} // namespace plethora
