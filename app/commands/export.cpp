#include "app/study/export_all.h"
#include "app/study/layer_finder.h"
#include "app/study/warnings.h"
#include "core/text/text.h"
#include "io/open/folder.h"

namespace plethora {

void runExport(const Options& options, Console& console) {
    const Path output = toPath(options.output);
    if (const Path study = toPath(options.file); isFolder(study) && !exportFormatOf(output)) {
        Progress progress;
        const std::vector<std::string> faults =
            exportStudy(recordingsIn(study), output, studyRequestFrom(options), console.warner(), progress);
        if (!faults.empty())
            throw std::runtime_error(joined(faults, "\nplethora: "));
        return;
    }
    const auto format = options.format ? options.format : exportFormatOf(output);
    if (!format)
        throw UsageError("the name after -o must end in .h5, .csv, .mat, .edf or .atr; or pass --format");

    const Workspace workspace = openInput(options, console);
    if (format != ExportFormat::ReferenceSet) {
        const Layer layer =
            LayerFinder(workspace, layerRequestFrom(options), console.warner(), {options.layer}).get(options.layer);
        console.warn(exportWarnings(layer));
        const ReferenceSet set =
            disclosed({workspace.recording, {layer}, workspace.review.log()}, options.disclosure);
        writeLabels(output, *format, set.layers.front(), *workspace.recording, options.disclosure.signal);
        return;
    }
    ReferenceSet set = gatherLayers(workspace, layerRequestFrom(options), console.warner(), options.layer, {});
    console.warn(exportWarnings(set.layers.front()));
    console.warn(
        comparisonWarnings(set.layers, workspace.recording->signal(), workspace.recording->gaps, options.compare));
    addStatistics(set, options.compare);
    writeReferenceSet(output, set, options.disclosure);
}

} // namespace plethora
