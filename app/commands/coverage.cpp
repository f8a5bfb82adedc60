#include "core/review/coverage.h"
#include "app/commands/fields.h"
#include "app/commands/layer_finder.h"

namespace plethora {

void runCoverage(const Options& options, Console& console) {
    const Workspace workspace = openInput(options, console);
    const Layer layer = LayerFinder(workspace, options, console, {options.layer}).get(options.layer);
    printFields(options, console,
                withFigures({{"layer", toJson(layer.name)},
                             {"started_from", toJson(layer.source.startedFrom)},
                             {"blinding", nameOf(layer.source.blinding)},
                             {"open_disputes", static_cast<qint64>(layer.disputes.size())}},
                            coverageOf(layer, workspace.recording->signal(), workspace.recording->gaps).figures()));
}

} // namespace plethora
