#include "core/detect/risk/set_aside.h"

namespace plethora {
namespace {

/// An artifact is named for the plainest cause that holds in this share of it. One of the five always does.
constexpr double namingShare = 0.2;

Cause mainCause(std::span<const Grade> run) {
    std::array<Index, EnumNames<Cause>::values.size()> counts{};
    for (const Grade grade : run)
        ++counts.at(static_cast<std::size_t>(grade.cause));
    const auto isEnough = [&](Index count) {
        return static_cast<double>(count) >= std::floor(namingShare * static_cast<double>(run.size())) && count > 0;
    };
    return static_cast<Cause>(std::ranges::find_if(counts, isEnough) - counts.begin());
}

} // namespace

std::vector<Artifact> setAside(const Layer& layer, double strictness) {
    const std::span<const Grade> steps = layer.grades.steps();
    if (steps.empty())
        return layer.artifacts;
    const auto isBad = [strictness](Grade grade) { return isSetAside(grade, strictness); };
    std::vector<Artifact> artifacts;
    for (auto first = std::ranges::find_if(steps, isBad); first != steps.end();) {
        const auto last = std::find_if_not(first, steps.end(), isBad);
        const Span span = layer.grades.samplesOf({first - steps.begin(), last - steps.begin()});
        if (!span.empty())
            artifacts.push_back({span, nameOf(mainCause({first, last}))});
        first = std::find_if(last, steps.end(), isBad);
    }
    return artifacts;
}

double expectedErrors(const Layer& layer, const SpanSet& leftOut) {
    double errors = 0;
    for (const Beat& beat : layer.beats.all())
        if (beat.confidence != Beat::noConfidence && !leftOut.contains(beat.anchor()))
            errors += 1 - static_cast<double>(beat.confidence);
    for (const PossibleBeat& beat : layer.possibleBeats)
        if (!leftOut.contains(beat.position))
            errors += beat.probability;
    return errors;
}

} // namespace plethora
