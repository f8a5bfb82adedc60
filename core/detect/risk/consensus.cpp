// Our default layer. docs/algorithms.md describes it.

#include "core/detect/risk/consensus.h"

#include "core/detect/registry.h"
#include "core/detect/risk/assess.h"

namespace plethora {

Algorithm consensusWith(const risk::Model& model) {
    return {
        .id = "consensus",
        .title = "Neural network",
        .version = 2,
        .summary = "Beats found by a small neural network, each with its probability and all four points.",
        .citation = "Plethora's own",
        .canUse = {ChannelRole::AlsoPulse, ChannelRole::Motion},
        .outputs = {"onset", "peak", "notch", "diastolic", "confidence"},
        .parameters = {{"weakest", "How much evidence a beat needs; lower marks weaker ones", risk::usualWeakest,
                        0.02, 1},
                       {"least_wave", "The smallest dicrotic wave that is observed, as a share of the amplitude",
                        0.004, 0, 0.2}},
        .hasLane = true,
        .run = [&model](const Job& job) { return risk::assess(job, model); },
    };
}

Algorithm consensusAlgorithm() {
    return consensusWith(risk::Model::shipped());
}

} // namespace plethora
