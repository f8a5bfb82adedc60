#include "core/detect/algorithm.h"

#include "core/text/text.h"

#include <stdexcept>

namespace plethora {

Parameters resolveParameters(const Algorithm& algorithm, const Parameters& changes) {
    Parameters values;
    for (const ParameterInfo& info : algorithm.parameters)
        values[info.name] = info.defaultValue;
    for (const auto& [name, value] : changes) {
        const auto info = std::ranges::find(algorithm.parameters, name, &ParameterInfo::name);
        if (info == algorithm.parameters.end())
            throw std::invalid_argument(algorithm.id + " has no parameter " + name);
        const bool inRange = value >= info->minimum && value <= info->maximum;
        if (!inRange || (info->whole && value != std::round(value)))
            throw std::invalid_argument(name + " of " + algorithm.id + " must be a " +
                                        (info->whole ? "whole " : "") + "number from " + numberText(info->minimum) +
                                        " to " + numberText(info->maximum));
        values[name] = value;
    }
    return values;
}

Layer emptyLayerOf(const Algorithm& algorithm, const Parameters& changes) {
    return {algorithm.id,
            {SourceKind::Algorithm, algorithm.id, algorithm.version, resolveParameters(algorithm, changes)}};
}

Layer runAlgorithm(const Algorithm& algorithm, const Channel& signal, const Parameters& changes,
                   Progress& progress) {
    Layer layer = emptyLayerOf(algorithm, changes);
    Findings findings = algorithm.run({signal, signal.whole(), layer.source.parameters, progress});
    layer.beats = BeatList(findings.beats);
    layer.intervals = std::move(findings.intervals);
    layer.rate = std::move(findings.rate);
    return layer;
}

Layer runAlgorithm(const Algorithm& algorithm, const Channel& signal, const Parameters& changes) {
    Progress unwatched;
    return runAlgorithm(algorithm, signal, changes, unwatched);
}

} // namespace plethora
