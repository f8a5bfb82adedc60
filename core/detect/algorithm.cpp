#include "core/detect/algorithm.h"

#include "core/detect/registry.h"
#include "core/recording/channel_choice.h"
#include "core/text/text.h"

#include <chrono>
#include <stdexcept>

namespace plethora {

namespace {

std::span<const Channel> ifUsable(const Algorithm& algorithm, ChannelRole role, std::span<const Channel> channels) {
    return std::ranges::count(algorithm.canUse, role) > 0 ? channels : std::span<const Channel>();
}

/// A result holds only for the further channels that it was made with.
std::string channelsKey(const Source& source) {
    std::string key = source.id;
    for (const auto& [role, names] : source.channels)
        key += '\n' + role + '\n' + names;
    return key;
}

} // namespace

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
    Layer layer{algorithm.id,
                {SourceKind::Algorithm, algorithm.id, algorithm.version, resolveParameters(algorithm, changes)}};
    if (algorithm.program)
        layer.source.program = algorithm.program();
    if (cycles && algorithm.input == Input::PulseAndCycles)
        layer.source.startedFrom = {cycles->source};
    const auto record = [&](ChannelRole role, std::span<const Channel> channels) {
        std::vector<std::string> names;
        for (const Channel& channel : channels)
            names.push_back(channel.name);
        if (!names.empty())
            layer.source.channels[nameOf(role)] = joined(names, ",");
    };
    record(ChannelRole::AlsoPulse, ifUsable(algorithm, ChannelRole::AlsoPulse, furtherPulses));
    record(ChannelRole::Motion, ifUsable(algorithm, ChannelRole::Motion, motion));
    if (algorithm.input == Input::Ecg && ecg)
        record(ChannelRole::Ecg, {&*ecg, 1});
    return layer;
}

Layer Run::over(Span span, Progress& progress, InnerSignals* inner) const {
    ResultCache* shared = span == signal.whole() && !inner ? cache.get() : nullptr;
    if (shared && algorithm.id == defaultLayerName() && changes.empty()) { // others build on it
        const auto alone = [&] {
            Run uncached = *this;
            uncached.cache.reset();
            return std::vector{uncached.whole(progress)};
        };
        return shared->get(algorithm.id, channelsKey(emptyLayer().source), progress, alone).front();
    }

    const Channel* input = algorithm.input != Input::Ecg ? &signal : ecg ? &*ecg : nullptr;
    if (!input)
        throw std::invalid_argument("no channel has the role of the ECG");
    const Span inputSpan{input->samples(signal.seconds(span.begin)), input->samples(signal.seconds(span.end))};
    Layer layer = emptyLayer();
    if (input->rateHz < slowestPulseRateHz) {
        if (algorithm.id == qualityLayerName && !span.empty())
            layer.artifacts = {{span, nameOf(Cause::NoPulse)}};
        return layer;
    }
    if (algorithm.program && (span != signal.whole() || inner))
        return layer;
    const auto start = std::chrono::steady_clock::now();
    Findings findings = algorithm.run({*input, inputSpan.clippedTo(input->whole()), layer.source.parameters,
                                       progress, cycles ? &*cycles : nullptr, inner, shared,
                                       ifUsable(algorithm, ChannelRole::AlsoPulse, furtherPulses),
                                       ifUsable(algorithm, ChannelRole::Motion, motion)});
    if (input->rateHz != signal.rateHz) {
        for (Beat& beat : findings.beats)
            beat = beatWithPeak(signal.whole().clamp(signal.samples(input->seconds(beat.anchor()))),
                                Origin::Algorithm);
        findings.beats.erase(std::unique(findings.beats.begin(), findings.beats.end()), findings.beats.end());
    }
    layer.runSeconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    layer.warnings = std::move(findings.warnings);
    layer.beats = BeatList(findings.beats);
    layer.artifacts = std::move(findings.artifacts);
    layer.rate = std::move(findings.rate);
    layer.grades = std::move(findings.grades);
    layer.possibleBeats = std::move(findings.possibleBeats);
    return layer;
}

Layer Run::whole() const {
    Progress progress;
    return whole(progress);
}

std::string cacheKeyOf(const Parameters& parameters) {
    std::string key;
    for (const auto& [name, value] : parameters)
        key.append(name).append("=").append(numberText(value)).append(" ");
    return key;
}

} // namespace plethora
