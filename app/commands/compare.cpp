#include "app/commands/fields.h"
#include "app/commands/layer_finder.h"

namespace plethora {

void runCompare(const Options& options, Console& console) {
    const Workspace workspace = openInput(options, console);
    const LayerFinder finder(workspace, options, console, {options.reference, options.test});
    const Layer reference = finder.get(options.reference);
    const OpenRecording& recording = *workspace.recording;
    const Agreement agreement = compareLayers(reference, finder.get(options.test), recording.signal().rateHz,
                                              recording.gaps, options.compare);
    Fields fields{{"reference", toJson(agreement.reference)},
                  {"test", toJson(agreement.test)},
                  {"point", nameOf(options.compare.point)}};
    for (const Figure& figure : figuresOf(agreement))
        fields.emplace_back(figure.name, toJson(figure.value));
    printFields(options, console, fields);
}

} // namespace plethora
