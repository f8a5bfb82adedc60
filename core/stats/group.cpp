#include "core/stats/group.h"

#include "core/labels/cycles.h"
#include "core/stats/matching.h"
#include "core/stats/reliability.h"

namespace plethora {
namespace {

/// For each number of layers, the samples of `scored` that just so many call an artifact.
std::vector<Index> artifactVotes(const std::vector<Layer>& layers, const SpanSet& scored) {
    std::vector<SpanSet> byVotes{scored};
    for (const Layer& layer : layers) {
        const SpanSet marked(layer.artifactSpans());
        byVotes.emplace_back();
        for (std::size_t votes = byVotes.size() - 1; votes > 0; --votes)
            byVotes[votes] = (byVotes[votes] - marked) | (byVotes[votes - 1] & marked);
        byVotes[0] = byVotes[0] - marked;
    }
    std::vector<Index> samples(byVotes.size());
    std::ranges::transform(byVotes, samples.begin(), &SpanSet::totalLength);
    return samples;
}

} // namespace

Statistics groupStatistics(const std::vector<Layer>& layers, const Channel& signal, const SpanSet& gaps,
                           const CompareOptions& options) {
    std::vector<const Layer*> pointers;
    std::vector<std::vector<Index>> anchors;
    SpanSet artifacts;
    for (const Layer& layer : layers) {
        pointers.push_back(&layer);
        anchors.emplace_back();
        for (const Beat& beat : layer.beats.all())
            anchors.back().push_back(beat.anchor());
        if (!options.keepArtifacts)
            artifacts = artifacts | SpanSet(layer.artifactSpans());
    }
    const SpanSet unseen = gaps | unreviewedTime(pointers, signal, options);
    const SpanSet leftOut = unseen | artifacts;

    std::vector<Index> notchVotes(layers.size() + 1);
    std::vector<std::vector<double>> intervals(layers.size());
    Index common = 0;
    const auto groups = matchAcross(anchors, signal.samples(options.toleranceMs / 1000));
    const std::vector<Index>* previous = nullptr;
    for (const std::vector<Index>& group : groups) {
        if (std::ranges::count(group, -1) > 0 || leftOut.contains(anchors[0][group[0]])) {
            previous = nullptr;
            continue;
        }
        ++common;
        const Span between = previous ? Span{anchors[0][(*previous)[0]], anchors[0][group[0]]} : Span();
        const bool isCycle = !between.empty() && !leftOut.overlaps(between) &&
                             signal.seconds(between.length()) <= longestCycleSeconds;
        std::size_t votes = 0;
        for (std::size_t k = 0; k < layers.size(); ++k) {
            votes += layers[k].beats[group[k]][PointKind::Notch].placed() ? 1 : 0;
            if (previous && isCycle)
                intervals[k].push_back(static_cast<double>(anchors[k][group[k]] - anchors[k][(*previous)[k]]));
        }
        ++notchVotes[votes];
        previous = &group;
    }
    const bool allMarkNotches =
        std::ranges::all_of(layers, [](const Layer& layer) { return layer.beats.marks(PointKind::Notch); });
    return {{"common_beats", "Beats that all have", Unit::Count, static_cast<double>(common)},
            {"notch_fleiss_kappa", "Fleiss' kappa on notch presence", Unit::None,
             allMarkNotches ? fleissKappa(notchVotes) : std::nullopt},
            {"artifact_fleiss_kappa", "Fleiss' kappa on artifact time", Unit::None,
             fleissKappa(artifactVotes(layers, SpanSet({signal.whole()}) - unseen))},
            {"interval_icc", "ICC(2,1) of beat intervals", Unit::None, icc21(intervals)},
            {"left_out_s", "Left out of the beats", Unit::Seconds, signal.seconds(leftOut.totalLength())}};
}

} // namespace plethora
