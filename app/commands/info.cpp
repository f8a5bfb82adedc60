#include "app/commands/fields.h"
#include "app/commands/layer_finder.h"

namespace plethora {

void runInfo(const Options& options, Console& console) {
    const Workspace workspace = openInput(options, console);
    const OpenRecording& open = *workspace.recording;
    const Channel& signal = open.signal();
    std::vector<std::string> channels(open.recording.channels.size());
    std::ranges::transform(open.recording.channels, channels.begin(), &Channel::name);
    printFields(options, console,
                {{"channel", toJson(signal.name)},
                 {"rate_hz", signal.rateHz},
                 {"samples", static_cast<qint64>(signal.length())},
                 {"missing", static_cast<qint64>(open.gaps.totalLength())},
                 {"channels", toJson(channels)},
                 {"layers", toJson(storedLayerNames(workspace))},
                 {"warnings", toJson(workspace.warnings)},
                 {"duration_s", signal.seconds(signal.length())},
                 {"unit", toJson(signal.unit)},
                 {"polarity", signal.inverted ? "flipped" : "as stored"},
                 {"signal_sha256", toJson(open.signalHash)}});
}

} // namespace plethora
