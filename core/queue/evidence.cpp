#include "core/queue/evidence.h"

#include "core/detect/registry.h"

namespace plethora {

namespace {

/// The ECG counts in each step around which this share of its beats and of the pulses have a partner.
constexpr double leastPartneredShare = 0.8;
constexpr double witnessStepSeconds = 5;
constexpr double witnessReachSeconds = 7.5;
/// Nearer to an end of the recording, the partner of a beat may lie outside it.
constexpr double unwitnessedEndSeconds = 1;

void addHeartbeats(const Layer& ecg, const Layer& model, Evidence& evidence) {
    const Channel& signal = evidence.signal();
    const CompareOptions options{.keepArtifacts = true, .align = true};
    const Pairing pairing(ecg, model, signal, evidence.recording->gaps, options);
    evidence.heartbeats = pairing.aligned();
    const std::vector<Index> pulses = model.beats.positions(PointKind::Peak);
    std::vector<Index> partnered;
    for (const PointPair& pair : pairing.within(options.toleranceMs).pairs)
        partnered.push_back(pair.test);
    std::vector<Span> spans;
    const Index step = std::max<Index>(1, signal.samples(witnessStepSeconds));
    for (Span span{0, step}; span.begin < signal.length(); span = span.shifted(step)) {
        const Span near = span.widened(signal.samples(witnessReachSeconds));
        const auto count = [&](const std::vector<Index>& positions) {
            return static_cast<double>(std::ranges::lower_bound(positions, near.end) -
                                       std::ranges::lower_bound(positions, near.begin));
        };
        if (count(partnered) > leastPartneredShare * std::max(count(pulses), count(evidence.heartbeats)))
            spans.push_back(span);
    }
    evidence.witnessed =
        SpanSet(std::move(spans)) & SpanSet({signal.whole().widened(-signal.samples(unwitnessedEndSeconds))});
}

} // namespace

bool isCurrentEvidence(const Layer& layer) {
    const Algorithm* algorithm = findAlgorithm(layer.name);
    return algorithm && layer.source.kind == SourceKind::Algorithm && layer.source.version == algorithm->version;
}

Evidence evidenceFrom(std::shared_ptr<const OpenRecording> recording, std::span<const Layer> layers) {
    const auto named = [&](std::string_view name) {
        const auto found = std::ranges::find(layers, name, &Layer::name);
        return found != layers.end() && isCurrentEvidence(*found) ? &*found : nullptr;
    };
    Evidence evidence{std::move(recording)};
    const auto [model, quality, ecg] = std::tuple(named("consensus"), named("quality"), named("ecg"));
    if (model)
        evidence.model = *model;
    if (quality)
        evidence.quality = *quality;
    if (model && ecg && evidence.recording->ecg())
        addHeartbeats(*ecg, *model, evidence);
    return evidence;
}

SpanSet setAsideTime(const Layer& layer, const Evidence& evidence) {
    const SpanSet own(layer.artifactSpans());
    return layer.source.kind == SourceKind::Algorithm ? own | SpanSet(evidence.quality.artifactSpans()) : own;
}

} // namespace plethora
