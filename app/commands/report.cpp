#include "app/commands/layer_finder.h"
#include "app/report/recording_report.h"
#include "app/window/application.h"

namespace plethora {

void runReport(const Options& options, Console& console) {
    const Path output = toPath(options.output);
    if (!isPageName(output))
        throw UsageError("the name after -o must end in .html or .pdf");
    const Workspace workspace = openInput(options, console);
    std::vector<std::string> others = options.layers;
    if (!options.test.empty())
        others.insert(others.begin(), options.test);
    const std::string reference = options.reference.empty() ? likeliestReference(workspace) : options.reference;
    const Page page =
        reportOn(disclosed(gatherLayers(workspace, options, console, reference, others), options.disclosure),
                 options.compare);
    const Application application(Application::Screen::None);
    writePage(output, page);
}

} // namespace plethora
