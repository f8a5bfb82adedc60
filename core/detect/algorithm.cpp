#include "core/detect/algorithm.h"

#include "core/detect/registry.h"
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

Layer Run::emptyLayer() const {
    const bool usesCycles = cycles && algorithm.input == Input::PulseAndCycles;
    return {algorithm.id,
            {SourceKind::Algorithm, algorithm.id, algorithm.version, resolveParameters(algorithm, changes),
             usesCycles ? describe(cycles->source) : ""}};
}

Layer Run::over(Span span, Progress& progress, InnerSignals* inner) const {
    SharedWork* shared = span == signal.whole() && !inner ? work.get() : nullptr;
    if (shared && algorithm.id == defaultLayerName() && changes.empty()) { // others build on it
        const auto alone = [&] { return std::vector{Run{algorithm, signal}.whole(progress)}; };
        return shared->get(algorithm.id, algorithm.id, progress, alone).front();
    }

    const Channel* input = algorithm.input != Input::Ecg ? &signal : ecg ? &*ecg : nullptr;
    if (!input)
        throw std::invalid_argument("no channel is named as an ECG; name one with --channel");
    const Span inputSpan{input->samples(signal.seconds(span.begin)), input->samples(signal.seconds(span.end))};
    Layer layer = emptyLayer();
    Findings findings = algorithm.run({*input, inputSpan.clippedTo(input->whole()), layer.source.parameters,
                                       progress, cycles ? &*cycles : nullptr, inner, shared});
    if (input->rateHz != signal.rateHz) {
        for (Beat& beat : findings.beats)
            beat = beatWithPeak(signal.whole().clamp(signal.samples(input->seconds(beat.anchor()))),
                                Origin::Algorithm);
        findings.beats.erase(std::unique(findings.beats.begin(), findings.beats.end()), findings.beats.end());
    }
    layer.beats = BeatList(findings.beats);
    layer.intervals = std::move(findings.intervals);
    layer.rate = std::move(findings.rate);
    return layer;
}

Layer Run::whole() const {
    Progress unwatched;
    return whole(unwatched);
}

} // namespace plethora
