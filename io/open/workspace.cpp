#include "io/open/workspace.h"

#include "core/demo/synthetic.h"
#include "core/recording/channel_choice.h"
#include "core/text/text.h"
#include "io/open/open.h"

namespace plethora {
namespace {

OpenRecording openWith(const OpenRequest& request, const std::optional<ImportSettings>& stored,
                       Progress& progress) {
    ImportSettings settings = request.settings;
    if (stored) {
        settings.rateHz = settings.rateHz ? settings.rateHz : stored->rateHz;
        settings.timeColumn = settings.timeColumn.empty() ? stored->timeColumn : settings.timeColumn;
        settings.timeUnit = settings.timeUnit.empty() ? stored->timeUnit : settings.timeUnit;
        settings.plain = settings.plain || stored->plain;
    }
    const bool isDemo = request.path.empty();
    Recording recording = isDemo ? synthesize(demoScript()) : readRecording(request.path, settings, progress);
    const Path name = isDemo ? toPath(recording.name) : request.path;

    // The stored channel, polarity and roles belong together, and count only while the file still has that channel.
    const auto storedChannel = stored ? findChannel(recording.channels, stored->channel) : std::nullopt;
    if (stored && storedChannel &&
        (settings.channel.empty() || findChannel(recording.channels, settings.channel) == storedChannel)) {
        settings.channel = stored->channel;
        settings.invert = settings.invert ? settings.invert : stored->invert;
        // A role that is named now may take a channel from a stored one, so those are guessed again.
        if (std::ranges::all_of(settings.roles, [](const auto& role) { return role.second == noChannel; }))
            settings.roles.insert(stored->roles.begin(), stored->roles.end());
    }
    return applySettings(std::move(recording), settings, name);
}

} // namespace

void requireSafeOutput(const Path& output, const Path& recording, const std::vector<std::string>& companions) {
    if (isSameFile(output, recording) ||
        std::ranges::any_of(companions, [&](const std::string& file) { return isSameFile(output, toPath(file)); }))
        throw FileError(output, "it is the recording itself, which is never written; choose another name");
    if (lowered(toText(output.extension())) == ".plethora")
        throw FileError(output, "that is the name of a review file; choose another name");
}

Workspace openWorkspace(const OpenRequest& request) {
    Progress progress;
    return openWorkspace(request, progress);
}

Workspace openWorkspace(const OpenRequest& request, Progress& progress) {
    ReviewStore store(request.path, request.dataFolder);
    const auto recording = std::make_shared<const OpenRecording>(
        openWith(request, request.isComplete ? std::nullopt : store.storedSettings(), progress));
    ReviewStore::Loaded loaded = store.load(*recording);

    std::vector<Layer> fixedLayers = std::move(loaded.otherCopies);
    const std::vector<Layer>& frozen = recording->recording.setLayers;
    fixedLayers.insert(fixedLayers.begin(), frozen.begin(), frozen.end());
    if (const Layer* labels = recording->labels())
        fixedLayers.insert(fixedLayers.begin(), *labels);
    std::vector<std::string> warnings = recording->recording.warnings;
    warnings.insert(warnings.end(), loaded.warnings.begin(), loaded.warnings.end());
    return {request.path,     recording,          std::move(fixedLayers), std::move(loaded.review),
            std::move(store), std::move(warnings)};
}

} // namespace plethora
