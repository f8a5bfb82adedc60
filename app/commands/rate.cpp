#include "core/stats/rate.h"
#include "app/study/layer_finder.h"
#include "core/text/text.h"

namespace plethora {

void runRate(const Options& options, Console& console) {
    const Workspace workspace = openInput(options, console);
    const Layer layer =
        LayerFinder(workspace, layerRequestFrom(options), console.warner(), {options.layer}).get(options.layer);
    const std::vector<double> series =
        ratePerSecond(layer, workspace.recording->signal(), workspace.recording->gaps);
    console.print(options, [&](std::ostream& out) {
        out << "time_s,bpm\n";
        for (std::size_t second = 0; second < series.size(); ++second)
            out << std::to_string(second) << ',' << (std::isnan(series[second]) ? "" : fixedText(series[second], 2))
                << '\n';
    });
}

} // namespace plethora
