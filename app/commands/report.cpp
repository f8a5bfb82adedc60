#include "app/base/application.h"
#include "app/report/recording_report.h"
#include "app/report/study_report.h"
#include "app/study/layer_finder.h"
#include "app/study/results.h"
#include "app/study/warnings.h"
#include "core/detect/registry.h"
#include "io/open/folder.h"

namespace plethora {

namespace {

void reportOnResults(const Options& options, const Path& output) {
    if (options.compare != CompareOptions() || !options.reference.empty() || !options.assignments.empty())
        throw UsageError("a report on a folder pools what analyze has scored, and takes only --layers, --test, "
                         "--anonymise and --rename");
    const Study study = disclosed(readResults(toPath(options.file)), options.disclosure);
    if (study.empty())
        throw FileError(toPath(options.file), "it holds no result of analyze");
    std::vector<std::string> pair = splitLayerNames(options.layers, layersWith(study));
    if (!options.test.empty())
        pair.insert(pair.begin(), options.test);
    for (const std::string& name : pair)
        if (std::ranges::count(layersWith(study), name) == 0)
            throw FileError(toPath(options.file), "no result in it has the layer \"" + name + "\"");
    pair.insert(pair.end(), {defaultLayerName(), "elgendi"});
    pair.erase(std::unique(pair.begin(), pair.end()), pair.end());
    pair.push_back(defaultLayerName());
    if (!isPageName(output)) {
        writeWholeFile(output, [&](std::ostream& out) { writePooledCsv(out, study); });
        return;
    }
    const Application application(Application::Screen::None);
    writePage(output, reportOnStudy(study, pair[0], pair[1]));
}

} // namespace

void runReport(const Options& options, Console& console) {
    const Path output = toPath(options.output);
    const bool isStudy = isFolder(toPath(options.file));
    if (!isPageName(output) && !(isStudy && output.extension() == ".csv"))
        throw UsageError("the name after -o must end in .html or .pdf, or for a folder in .csv");
    if (isStudy) {
        reportOnResults(options, output);
        return;
    }
    const Workspace workspace = openInput(options, console);
    std::vector<std::string> others = splitLayerNames(options.layers, storedLayerNames(workspace));
    if (!options.test.empty())
        others.insert(others.begin(), options.test);
    const std::string reference = options.reference.empty() ? likeliestReference(workspace) : options.reference;
    const ReferenceSet set =
        gatherLayers(workspace, layerRequestFrom(options), console.warner(), reference, others);
    console.warn(
        comparisonWarnings(set.layers, workspace.recording->signal(), workspace.recording->gaps, options.compare));
    const Page page = reportOn(disclosed(set, options.disclosure), options.compare);
    const Application application(Application::Screen::None);
    writePage(output, page);
}

} // namespace plethora
