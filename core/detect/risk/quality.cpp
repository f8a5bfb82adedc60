// Our signal quality: a score for each beat, and proposed artifacts. docs/algorithms.md describes it.

#include "core/detect/registry.h"
#include "core/detect/risk/assess.h"
#include "core/detect/risk/consensus.h"
#include "core/detect/risk/set_aside.h"

namespace plethora {
namespace {

Findings judgeQuality(const Job& job) {
    if (!job.inner && job.parameters == resolveParameters(*findAlgorithm(qualityLayerName), {}))
        return qualityOf(defaultLayer(job, 0));
    const Findings found = risk::assess(job, risk::Model::shipped());
    return qualityOf({.beats = BeatList(found.beats), .grades = found.grades});
}

} // namespace

Findings qualityOf(const Layer& consensus) {
    Findings found{.artifacts = setAside(consensus, defaultStrictness), .grades = consensus.grades};
    found.beats.reserve(consensus.beats.size());
    for (const Beat& beat : consensus.beats.all()) {
        Beat& scored = found.beats.emplace_back();
        scored[PointKind::Peak] = beat[PointKind::Peak];
        // Rounded down, so that a score is under one half just where the beat is set aside.
        const int hundredths = 100 * consensus.grades.at(beat.anchor()).level / Grade::best;
        scored.confidence = static_cast<float>(hundredths) / 100;
    }
    return found;
}

Algorithm qualityAlgorithm() {
    return {
        .id = qualityLayerName,
        .title = "Time to set aside",
        .version = 2,
        .summary = "Scores the signal at each beat from 0 to 1, and proposes the time to set aside.",
        .citation = "Plethora's own",
        .canUse = {ChannelRole::AlsoPulse, ChannelRole::Motion},
        .outputs = {"peak", "confidence", "intervals"},
        .parameters = {{"threshold", "The chance of motion above which it is proposed", 0.27, 0.01, 0.99},
                       {"clipping_ms", "How long a top or bottom must be held to be clipped, in ms", 80, 20, 1000}},
        .hasLane = true,
        .run = judgeQuality,
    };
}

} // namespace plethora
