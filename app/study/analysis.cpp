#include "app/study/analysis.h"

#include "app/commands/layer_finder.h"
#include "core/detect/registry.h"
#include "core/plethora.h"
#include "core/text/text.h"
#include "core/version.h"
#include "io/hash.h"

namespace plethora {

Workspace openInStudy(const Path& file, const Options& options, Progress& progress) {
    return openWorkspace({file, options.import, userDataFolder()}, progress);
}

std::vector<Layer> everyLayer(const Workspace& workspace, const Options& options, const Console& console,
                              Progress& progress) {
    const std::vector<std::string> names = allLayerNames(workspace);
    return LayerFinder(workspace, options, console, {}, api::algorithmIds()).thoseThatWork(names, &progress);
}

ScoredRecording scoreInStudy(const Workspace& workspace, const std::vector<Layer>& layers, const Options& options) {
    const std::string wanted = options.reference.empty() ? likeliestReference(workspace) : options.reference;
    const auto found = std::ranges::find(layers, wanted, &Layer::name);
    if (found == layers.end() && !options.reference.empty())
        throw FileError(workspace.path, "it has no layer \"" + wanted + "\"");
    const bool isLabels =
        found != layers.end() && found->source.kind != SourceKind::Algorithm && !found->beats.empty();
    ScoredRecording scored =
        scoreRecording(*workspace.recording, layers, isLabels ? wanted : options.reference, options.compare);
    scored.path = toText(std::filesystem::absolute(workspace.path).lexically_normal());
    return scored;
}

std::string fingerprintOf(const Workspace& workspace, const Options& options, const Console& console) {
    const OpenRecording& recording = *workspace.recording;
    const CompareOptions& compare = options.compare;
    Sha256 hash;
    for (const std::string& text : {std::string(programVersion()), recording.signalHash,
                                    recording.ecg() ? hashOf(*recording.ecg()) : "", options.reference})
        hash.addText(text);
    hash.addValues(std::array{recording.signal().rateHz, compare.toleranceMs});
    for (const Index flag :
         {Index{recording.signal().inverted}, Index{compare.keepArtifacts}, Index{compare.checkedOnly},
          Index{compare.align}, static_cast<Index>(compare.point), static_cast<Index>(compare.preset)})
        hash.addInteger(flag);
    hash.addValues(ecgRate(recording, nullptr));
    const LayerFinder finder(workspace, options, console, {}, api::algorithmIds());
    for (const Algorithm& algorithm : algorithms())
        hash.addText(describe(finder.runOf(algorithm).emptyLayer().source));
    for (const Layer& layer : finder.get(storedLayerNames(workspace))) {
        hash.addText(layer.name);
        for (const PointKind kind : pointKinds)
            for (const Index position : layer.beats.positions(kind))
                hash.addInteger(position);
        for (const Span span : layer.intervalSpans())
            hash.addValues(std::array{static_cast<double>(span.begin), static_cast<double>(span.end)});
    }
    hash.addText(workspace.review.log().empty() ? "" : workspace.review.log().back()->timeUtc);
    return hash.finish();
}

} // namespace plethora
