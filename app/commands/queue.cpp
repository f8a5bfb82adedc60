#include "app/study/layer_finder.h"
#include "core/queue/doubt.h"
#include "core/review/wording.h"
#include "core/text/text.h"
#include "io/text/cells.h"

namespace plethora {

void runQueue(const Options& options, Console& console) {
    const Workspace workspace = openInput(options, console);
    const std::vector<std::string> detectors(evidenceLayerNames.begin(), evidenceLayerNames.end());
    const LayerFinder finder(workspace, layerRequestFrom(options), console.warner(), {options.layer}, detectors);
    const Layer layer = finder.get(options.layer);
    const Evidence evidence = finder.evidence();
    const Channel& signal = workspace.recording->signal();
    const std::vector<Doubt> doubts = findDoubts(layer, evidence, signal.whole(), options.points);
    console.print(options, [&](std::ostream& out) {
        out << "start,end,reason,start_s,end_s,score,fix,expected_errors,kind\n";
        for (const Doubt& doubt : doubts)
            out << joined({std::to_string(doubt.span.begin), std::to_string(doubt.span.end),
                           csvCell(reasonText(doubt)), fixedText(signal.seconds(doubt.span.begin), 3),
                           fixedText(signal.seconds(doubt.span.end), 3), fixedText(doubt.score(), 3),
                           csvCell(fixText(doubt.fix)), evidence.model ? fixedText(doubt.expectedErrors, 3) : "",
                           nameOf(doubt.kind())},
                          ",")
                << '\n';
    });
}

} // namespace plethora
