#include "app/commands/commands.h"
#include "app/study/layer_finder.h"
#include "app/study/results.h"

namespace plethora {

void runMethods(const Options& options, Console& console) {
    std::vector<MethodRow> rows;
    if (isFolder(toPath(options.file))) {
        if (options.compare != CompareOptions() || !options.reference.empty() || !options.detectors.empty() ||
            !options.assignments.empty())
            throw UsageError("methods on a folder pools what analyze has scored, and takes no options for scoring");
        rows = methodRowsOf(readResults(toPath(options.file)));
        if (rows.empty())
            throw FileError(toPath(options.file), "it holds no result of analyze that has a reference");
    } else {
        const Workspace workspace = openInput(options, console);
        const OpenRecording& recording = *workspace.recording;
        const std::string labelled = labelledReference(workspace, options.reference);
        if (labelled.empty() && !recording.ecg())
            throw FileError(workspace.displayPath(), "it has no labels and no ECG, and so no reference",
                            {"name one with --reference"});
        const std::vector<Layer> layers = gatherLayers(workspace, layerRequestFrom(options), console.warner(),
                                                       labelled.empty() ? "ecg" : labelled, {})
                                              .layers;
        Progress progress;
        rows = methodRows(layers.front(), layers, recording, options.compare, recording.signal().whole(), progress);
        console.err << "plethora: the reference is " << layers.front().name << ".\n";
    }
    console.print(options, [&](std::ostream& out) { writeMethodsCsv(out, rows); });
}

} // namespace plethora
