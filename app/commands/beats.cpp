#include "app/study/layer_finder.h"
#include "io/labels/label_csv.h"

namespace plethora {

void runBeats(const Options& options, Console& console) {
    const Workspace workspace = openInput(options, console);
    const Layer layer =
        LayerFinder(workspace, layerRequestFrom(options), console.warner(), {options.layer}).get(options.layer);
    if (layer.beats.empty())
        console.warn(
            {layer.name + " has no beats" + (layer.rate.empty() ? "." : "; the command rate prints its rate.")});
    console.print(options, [&](std::ostream& out) { writeBeatsCsv(out, layer, *workspace.recording); });
}

} // namespace plethora
