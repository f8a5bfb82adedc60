#include "app/study/layer_finder.h"
#include "io/labels/label_csv.h"

namespace plethora {

void runBeats(const Options& options, Console& console) {
    const Workspace workspace = openInput(options, console);
    const Layer layer =
        LayerFinder(workspace, layerRequestFrom(options), console.warner(), {options.layer}).get(options.layer);
    console.print(options, [&](std::ostream& out) { writeBeatsCsv(out, layer, *workspace.recording); });
}

} // namespace plethora
