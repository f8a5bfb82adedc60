#include "app/commands/fields.h"
#include "app/study/layer_finder.h"

namespace plethora {

void runInfo(const Options& options, Console& console) {
    const Workspace workspace = openInput(options, console);
    const OpenRecording& open = *workspace.recording;
    const Channel& signal = open.signal();
    std::vector<std::string> channels(open.recording.channels.size());
    std::ranges::transform(open.recording.channels, channels.begin(), &Channel::name);
    const auto namesWith = [&](ChannelRole role) {
        std::vector<std::string> names;
        for (const Channel& channel : open.channelsWith(role))
            names.push_back(channel.name);
        return toJson(names);
    };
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
                 {"signal_sha256", toJson(open.signalHash)},
                 {"also_pulse", namesWith(ChannelRole::AlsoPulse)},
                 {"ecg", namesWith(ChannelRole::Ecg)},
                 {"motion", namesWith(ChannelRole::Motion)}});
}

} // namespace plethora
