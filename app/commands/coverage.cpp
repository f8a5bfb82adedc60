#include "core/review/coverage.h"
#include "app/commands/fields.h"
#include "app/study/layer_finder.h"
#include "core/review/wording.h"

namespace plethora {

void runCoverage(const Options& options, Console& console) {
    const Workspace workspace = openInput(options, console);
    const LayerFinder finder(workspace, layerRequestFrom(options), console.warner(), {options.layer},
                             {evidenceLayerNames.begin(), evidenceLayerNames.end()});
    const Layer layer = finder.get(options.layer);
    const Layer* reviewed = workspace.review.find(layer.name);
    const bool isReviewed = reviewed && *reviewed == layer;
    if (!isReviewed && !layer.spotChecks.empty() &&
        std::ranges::count(workspace.recording->recording.setLayers, layer) == 0)
        console.warn({"The history of " + layer.name +
                      " is in another file, so its bound does not follow edits after its spot check."});
    const Certificate certificate = certificateOf(
        layer, finder.evidence(), isReviewed ? workspace.review.log() : workspace.recording->recording.setLog);
    Fields fields = withStatistics({{"layer", toJson(layer.name)},
                                    {"started_from", toJson(startedFromText(layer.source))},
                                    {"blinding", nameOf(layer.source.blinding)},
                                    {"points", nameOf(certificate.coverage.points)}},
                                   certificate.statistics());
    fields.emplace_back("certificate", toJson(certificateText(certificate).lines()));
    printFields(options, console, fields);
}

} // namespace plethora
