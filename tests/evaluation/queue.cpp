#include "core/detect/registry.h"
#include "core/queue/doubt.h"
#include "tests/evaluation/evaluation.h"

#include <random>

namespace plethora::evaluation {
namespace {

void scoreQueue(const OpenRecording& recording, const Layer& layer, const std::vector<Index>& errors,
                QueueYield& yield) {
    const Evidence evidence = evidenceOf(recording);
    std::vector<Span> spans;
    Index time = 0;
    for (const Doubt& doubt : findDoubts(layer, evidence, recording.signal().whole())) {
        time += doubt.span.length();
        if (time <= recording.signal().length() / 20)
            spans.push_back(doubt.span);
    }
    const SpanSet shown(spans);
    yield.errors += std::ssize(errors);
    yield.shown += std::ranges::count_if(errors, [&](Index position) { return shown.contains(position); });
}

} // namespace

Evidence evidenceOf(const OpenRecording& recording) {
    std::vector<Layer> layers;
    for (const char* id : evidenceLayerNames)
        if (suits(recording, *findAlgorithm(id)))
            layers.push_back(runOn(recording, *findAlgorithm(id)).whole());
    return evidenceFrom(std::make_shared<const OpenRecording>(recording), layers);
}

QueueYield queueOnSeededFaults(const Cases& cases, unsigned seed) {
    std::mt19937 random(seed);
    QueueYield yield;
    for (const auto& [name, recording] : cases) {
        const BeatList& truth = recording.labels()->beats;
        const SpanSet artifacts(recording.labels()->artifactSpans());
        std::vector<Index> peaks = truth.positions(PointKind::Peak);
        std::vector<Index> faults;
        SpanSet taken = artifacts;
        while (faults.size() < 12) {
            const auto beat = static_cast<Index>(1 + random() % (truth.size() - 2));
            const Span around{truth[beat - 1].anchor(), truth[beat + 1].anchor()};
            if (taken.overlaps(around))
                continue;
            taken = taken | SpanSet({around});
            Index at = truth[beat].anchor();
            if (faults.size() % 3 != 1)
                std::erase(peaks, at);
            if (faults.size() % 3 == 1)
                at += (around.end - at) * static_cast<Index>(30 + random() % 41) / 100;
            if (faults.size() % 3 == 2)
                at += recording.signal().samples(random() % 2 == 0 ? 0.1 : -0.1);
            if (faults.size() % 3 != 0)
                peaks.insert(std::ranges::lower_bound(peaks, at), at);
            faults.push_back(at);
        }
        std::vector<Beat> beats(peaks.size());
        std::ranges::transform(peaks, beats.begin(), [](Index at) { return beatWithPeak(at, Origin::Imported); });
        // Like a list of peaks from elsewhere, it does not say where the artifacts are.
        scoreQueue(recording, {"seeded", {}, BeatList(beats)}, faults, yield);
    }
    return yield;
}

QueueYield queueOnRealErrors(const Cases& cases, const std::string& id) {
    QueueYield yield;
    for (const auto& [name, recording] : cases) {
        const Layer layer = runOn(recording, *findAlgorithm(id)).whole();
        Agreement a =
            compareLayers(*recording.labels(), layer, recording.signal(), recording.gaps, {.toleranceMs = 50});
        std::ranges::copy(a.falseNegatives, std::back_inserter(a.falsePositives));
        scoreQueue(recording, layer, a.falsePositives, yield);
    }
    return yield;
}

} // namespace plethora::evaluation
