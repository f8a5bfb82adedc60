#include "core/detect/risk/assess.h"

#include "core/detect/registry.h"
#include "core/detect/risk/faults.h"
#include "core/detect/risk/grading.h"
#include "core/detect/risk/set_aside.h"

namespace plethora::risk {
namespace {

/// The network's reach, and the time in which the filter before it forgets.
constexpr double assessMarginSeconds = networkReachSeconds + 10;
/// Probabilities are rounded to this, which is finer than they are known.
constexpr double probabilityStep = 1e-4;

float rounded(double probability) {
    return static_cast<float>(std::round(probability / probabilityStep) * probabilityStep);
}

/// Stretches on other threads own other steps: each step belongs to the one that holds its middle, or the
/// signal's last sample.
void recordSteps(const Channel& signal, const Stretch& stretch, const Frames& outputs, Observations& observed) {
    static_assert(Grades::stepSeconds * frameRateHz == 2);
    for (Index frame = 0; frame < outputs.count(); frame += 2) {
        const Index step = (outputs.first + frame) / 2;
        const Index middle = stretch.samples((static_cast<double>(step) + 0.5) * Grades::stepSeconds);
        if (stretch.owned.contains(std::min(middle, signal.length() - 1)) &&
            Span{0, std::ssize(observed.steps)}.contains(step - observed.firstStep))
            observed.steps[step - observed.firstStep] = {outputs.at(frame + 1, Movement),
                                                         outputs.at(frame + 1, Dead)};
    }
}

Findings assessStretch(const Job& job, const Stretch& stretch, const Model& model, Observations& observed) {
    const Reading reading = readStretch(job, stretch, model);
    recordSteps(job.signal, stretch, reading.outputs, observed);
    Findings found;
    for (const Place& place : reading.places) {
        if (place.isMarked)
            found.beats.emplace_back(place.beat).confidence = rounded(model.ofBeat(place.evidence));
        else if (const float probability = rounded(model.ofMissingBeat(place.evidence)); probability > 0)
            found.possibleBeats.push_back({place.beat.anchor(), probability});
    }
    std::ranges::stable_sort(found.possibleBeats, {}, &PossibleBeat::position);
    const auto addDamage = [&](const std::vector<Span>& spans, Cause cause) {
        for (const Span span : spans)
            if (const Span owned = span.shifted(stretch.offset).clippedTo(stretch.owned); !owned.empty())
                found.artifacts.push_back({owned, nameOf(cause)});
    };
    addDamage(findClipping(stretch, job.parameter("clipping_ms") / 1000), Cause::Clipping);
    addDamage(reading.distorted, Cause::Motion);
    return found;
}

/// In time that is set aside no point counts as observed, and the fall of a pulse says nothing.
void withdrawPoints(Beat& beat, const Grades& grades, Span graded) {
    using enum PointKind;
    const auto isBad = [&](PointKind kind) {
        return beat[kind].placed() && isSetAside(grades.at(graded.clamp(beat[kind].position())), defaultStrictness);
    };
    if (isBad(Peak) || isBad(Notch) || isBad(Diastolic))
        beat[Notch] = beat[Diastolic] = {};
    for (const PointKind kind : {Onset, Peak})
        if (isBad(kind))
            beat[kind] = {beat[kind].position(), PointState::Inferred, Origin::Algorithm};
}

Parameters parametersOfBoth(const Job& job) {
    Parameters both = job.parameters;
    for (const std::string& id : {defaultLayerName(), std::string(qualityLayerName)})
        both.merge(resolveParameters(*findAlgorithm(id), {}));
    return both;
}

} // namespace

std::vector<Place> findPlaces(const Job& job, const Model& model) {
    std::vector<Place> places;
    const auto visit = [&](const Stretch& stretch) {
        for (Place& place : readStretch(job, stretch, model).places) {
            place.beat = shifted(place.beat, stretch.offset);
            if (stretch.owned.contains(place.beat.anchor()))
                places.push_back(place);
        }
    };
    forEachStretch(job, assessMarginSeconds, visit, Dropouts::Bridged);
    return places;
}

Findings assess(const Job& job, const Model& model) {
    if (job.span.empty())
        return {};
    const Channel& signal = job.signal;
    const Parameters parameters = parametersOfBoth(job);
    const Job wide{.signal = signal,
                   .span = job.span.widened(signal.samples(gradingReachSeconds)).clippedTo(signal.whole()),
                   .parameters = parameters,
                   .progress = job.progress,
                   .inner = job.inner,
                   .furtherPulses = job.furtherPulses,
                   .motion = job.motion};

    Observations observed{Grades::stepAt(wide.span.begin, signal.rateHz)};
    observed.steps.resize(Grades::stepAt(wide.span.end - 1, signal.rateHz) + 1 - observed.firstStep);
    Findings found = findInStretches(
        wide, assessMarginSeconds,
        [&](const Stretch& stretch) { return assessStretch(wide, stretch, model, observed); }, &observed.faults,
        Dropouts::Bridged);
    observed.damage.swap(found.artifacts);
    const Grades grades = gradeSteps(wide, observed, found);

    std::erase_if(found.beats, [&](const Beat& beat) { return !job.span.contains(beat.anchor()); });
    std::erase_if(found.possibleBeats, [&](const PossibleBeat& beat) { return !job.span.contains(beat.position); });
    for (Beat& beat : found.beats)
        withdrawPoints(beat, grades, wide.span);
    found.grades = grades.within(job.span);
    return found;
}

} // namespace plethora::risk
