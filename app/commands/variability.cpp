#include "app/commands/commands.h"
#include "app/study/layer_finder.h"
#include "core/detect/registry.h"
#include "core/study/method_table.h"
#include "core/text/text.h"

namespace plethora {

void runVariability(const Options& options, Console& console) {
    const Workspace workspace = openInput(options, console);
    const OpenRecording& recording = *workspace.recording;
    const Channel& signal = recording.signal();
    std::vector<std::string> names{options.layer, qualityLayerName};
    if (const std::string labelled = labelledReference(workspace, options.reference);
        !labelled.empty() || recording.ecg())
        names.push_back(labelled.empty() ? "ecg" : labelled);
    std::vector<Layer> layers;
    const LayerFinder finder(workspace, layerRequestFrom(options), console.warner(), names);
    for (const std::string& name : names)
        layers.push_back(finder.get(name));
    const Layer* reference = layers.size() > 2 ? &layers[2] : nullptr;
    const SpanSet leftOut = timeNotKept(reference                                    ? reference
                                        : layers[0].source.kind == SourceKind::Rater ? layers.data()
                                                                                     : nullptr,
                                        layers, recording);
    const std::vector<VariabilityWindow> own = keptVariability(layers[0], layers, recording, leftOut);
    const std::vector<VariabilityWindow> expected =
        keptVariability(reference ? *reference : Layer(), layers, recording, leftOut);
    console.err << "plethora: " << (reference ? "the reference is " + reference->name : "there is no reference")
                << ".\n";
    console.print(options, [&](std::ostream& out) {
        out << "start_s,end_s";
        for (const std::string prefix : {",", ",reference_"}) {
            out << prefix << "intervals";
            for (const Statistic& figure : variabilityFigures())
                out << prefix << figure.name;
        }
        for (std::size_t i = 0; i < own.size(); ++i) {
            out << '\n'
                << numberText(signal.seconds(own[i].span.begin)) << ','
                << numberText(signal.seconds(own[i].span.end));
            for (const VariabilityWindow& window : {own[i], expected[i]}) {
                out << ',' << std::to_string(window.intervals);
                for (const std::optional<double> value : window.values)
                    out << ',' << (value ? numberText(*value) : "");
            }
        }
        out << '\n';
    });
}

} // namespace plethora
