#pragma once

#include "core/detect/registry.h"
#include "core/edits/span_edits.h"
#include "core/queue/doubt.h"
#include "tests/support/support.h"

namespace plethora::test {

/// Two clean minutes with an ECG, their evidence, and a rater's unedited copy of `consensus`.
struct ReviewedTest : testing::Test {
    Evidence evidence;
    Layer layer;

    ReviewedTest() { analyse(synthesize({.durationS = 120, .rateHz = 250, .noise = 0})); }

    void analyse(Recording recording) {
        OpenRecording open{std::move(recording)};
        if (open.recording.channels.size() > 1)
            open.roles[ChannelRole::Ecg] = {1};
        std::vector<Layer> layers;
        for (const char* id : evidenceLayerNames)
            if (suits(open, *findAlgorithm(id)))
                layers.push_back(runOn(open, *findAlgorithm(id)).whole());
        evidence = evidenceFrom(std::make_shared<const OpenRecording>(std::move(open)), layers);
        layer = {"rater", {SourceKind::Rater, "rater"}};
        applyChange(layer, copyLayer(layers.front()));
    }

    const Channel& signal() const { return evidence.signal(); }
    std::vector<Index> peaks() const { return layer.beats.positions(PointKind::Peak); }
    Span seconds(double from, double to) const { return {signal().samples(from), signal().samples(to)}; }
    Span around(Index position) const { return Span{position, position}.widened(signal().samples(1)); }
    std::vector<Doubt> doubts(PointScope points = PointScope::Peaks) const {
        return findDoubts(layer, evidence, signal().whole(), points);
    }
};

} // namespace plethora::test
