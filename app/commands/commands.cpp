#include "app/commands/commands.h"

#include "app/base/user_folder.h"
#include "io/open/open.h"

namespace plethora {

void Console::warn(const std::vector<std::string>& warnings) const {
    for (const std::string& warning : warnings)
        err << "plethora: warning: " << warning << '\n';
}

Warn Console::warner() const {
    return [this](const std::vector<std::string>& warnings) { warn(warnings); };
}

void Console::print(const Options& options, const std::function<void(std::ostream&)>& write) const {
    if (options.output.empty() || options.output == "-")
        write(out);
    else
        writeWholeFile(toPath(options.output), write);
}

OpenRequest requestFrom(const Options& options) {
    return {toPath(options.file), options.import, userDataFolder()};
}

std::vector<OwnDetector> detectorsFrom(const Options& options) {
    std::vector<OwnDetector> detectors = options.detectors;
    for (OwnDetector& detector : detectors)
        detector.limitS = options.detectorLimitS;
    try {
        algorithmsOf(detectors);
    } catch (const std::invalid_argument& fault) {
        throw UsageError(fault.what());
    }
    return detectors;
}

LayerRequest layerRequestFrom(const Options& options) {
    const bool signalMayBeEcg = !options.import.channel.empty() && !options.import.roles.contains(ChannelRole::Ecg);
    return {options.assignments, options.cycles,         options.labels,
            signalMayBeEcg,      toPath(options.output), algorithmsOf(detectorsFrom(options))};
}

StudyRequest studyRequestFrom(const Options& options) {
    return {options.import, layerRequestFrom(options), options.reference, options.compare,
            options.layer,  options.disclosure};
}

Workspace openInput(const Options& options, const Console& console) {
    if (options.file.empty() == !options.demo)
        throw UsageError("the command needs either a FILE or --demo");
    Workspace workspace = openWorkspace(requestFrom(options));
    requireSafeOutput(toPath(options.output), workspace.path, workspace.recording->recording.companions);
    if (workspace.recording->looksInverted) {
        const bool turned = workspace.recording->signal().inverted;
        workspace.warnings.emplace_back(invertedWarning)
            .append(turned ? " Pass --no-invert to read it as it is stored." : " Pass --invert to turn it over.");
    }
    if (workspace.recording->isTurnedByLook)
        workspace.warnings.emplace_back(turnedWarning).append(" Pass --no-invert to analyse it as it is stored.");
    console.warn(workspace.warnings);
    return workspace;
}

} // namespace plethora
