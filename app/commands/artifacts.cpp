#include "app/study/layer_finder.h"
#include "core/detect/registry.h"
#include "io/labels/label_csv.h"

namespace plethora {

void runArtifacts(const Options& options, Console& console) {
    const Workspace workspace = openInput(options, console);
    const std::string name = options.layer.empty() ? qualityLayerName : options.layer;
    const Layer layer = LayerFinder(workspace, layerRequestFrom(options), console.warner(), {name}).get(name);
    console.print(options, [&](std::ostream& out) {
        writeRecordsCsv(out, layer, options.kind, workspace.recording->signal());
    });
}

} // namespace plethora
