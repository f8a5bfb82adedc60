#include "core/review/coverage.h"
#include "app/commands/fields.h"
#include "app/study/layer_finder.h"
#include "core/review/wording.h"

namespace plethora {

void runCoverage(const Options& options, Console& console) {
    const Workspace workspace = openInput(options, console);
    const Layer layer =
        LayerFinder(workspace, layerRequestFrom(options), console.warner(), {options.layer}).get(options.layer);
    printFields(
        options, console,
        withStatistics({{"layer", toJson(layer.name)},
                        {"started_from", toJson(startedFromText(layer.source))},
                        {"blinding", nameOf(layer.source.blinding)},
                        {"open_disputes", static_cast<qint64>(layer.disputes.size())}},
                       coverageOf(layer, workspace.recording->signal(), workspace.recording->gaps).statistics()));
}

} // namespace plethora
