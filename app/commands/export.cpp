#include "app/commands/layer_finder.h"
#include "core/text/text.h"
#include "io/reference/reference_set.h"

namespace plethora {

void runExport(const Options& options, Console& console) {
    const std::string ending = lowered(toText(toPath(options.output).extension()));
    if (ending == ".csv") {
        runBeats(options, console);
        return;
    }
    if (ending != ".h5" && ending != ".hdf5")
        throw UsageError("the name after -o must end in .h5 or .csv");

    const Workspace workspace = openInput(options, console);
    const std::vector<std::string> names = allLayerNames(workspace);
    const LayerFinder finder(workspace, options, console, {options.layer}, names);
    ReferenceSet set{workspace.recording, {finder.get(options.layer)}, workspace.review.log()};
    for (const std::string& name : names) {
        try {
            if (name != set.layers.front().name)
                set.layers.push_back(finder.get(name));
        } catch (const FileError& failure) {
            console.warn({std::string(failure.what()) + " The set goes without that layer."});
        }
    }
    addStatistics(set, options.compare);
    writeReferenceSet(toPath(options.output), set);
}

} // namespace plethora
