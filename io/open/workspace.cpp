#include "io/open/workspace.h"

#include "core/demo/synthetic.h"
#include "core/recording/channel_choice.h"
#include "core/text/text.h"
#include "io/base/hash.h"
#include "io/open/open.h"

namespace plethora {
namespace {

bool hasSameChannel(const Recording& a, const Recording& b, const std::string& name) {
    const auto inA = findChannel(a.channels, name);
    const auto inB = findChannel(b.channels, name);
    return inA && inB && a.channels[*inA].rateHz == b.channels[*inB].rateHz &&
           hashOf(a.channels[*inA]) == hashOf(b.channels[*inB]);
}

/// For a review that was made with earlier guesses. They stay, in `settings` too, only where they make a
/// difference.
Recording readAsReviewed(const Path& path, ImportSettings& settings, const std::string& reviewed,
                         Progress& progress) {
    ImportSettings earlier = settings;
    earlier.guesses = Guesses::Earlier;
    std::optional<Recording> then;
    try {
        then = readRecording(path, earlier, progress);
    } catch (const FileError&) {
        return readRecording(path, settings, progress);
    }
    const auto channel = findChannel(then->channels, reviewed);
    if (!channel || (!settings.channel.empty() && findChannel(then->channels, settings.channel) != channel))
        return readRecording(path, settings, progress);
    if (!then->restsOnGuesses)
        return std::move(*then);
    std::string today = "Today it would be read with other samples, or at another rate";
    try {
        if (Recording now = readRecording(path, settings, progress); hasSameChannel(now, *then, reviewed))
            return now;
    } catch (const FileError& error) {
        today = "Today it would be refused: " + error.cause();
    }
    settings = earlier;
    then->warnings.push_back("The file is read as it was when its review was made. " + today +
                             ". A copy with no review shows that reading.");
    return std::move(*then);
}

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
    const bool isEarlier = stored && stored->guesses == Guesses::Earlier && settings.guessesAsToday();
    Recording recording = isDemo      ? synthesize(demoScript())
                          : isEarlier ? readAsReviewed(request.path, settings, stored->channel, progress)
                                      : readRecording(request.path, settings, progress);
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

void Workspace::requireWholeReview() const {
    if (reviewFault)
        throw FileError(displayPath(), "its review " + toText(reviewFault->path().filename()) +
                                           " cannot be used, since " + reviewFault->cause() +
                                           "; restore that file, or move it away to go on without it");
}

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
    std::shared_ptr<const OpenRecording> recording;
    const auto load = [&](const std::optional<ImportSettings>& stored) {
        try {
            recording = std::make_shared<const OpenRecording>(openWith(request, stored, progress));
        } catch (const RateNeeded& need) {
            if (const auto fault = store.settingsFault())
                throw RateNeeded(request.path, need.cause() + ", and its review " +
                                                   toText(fault->path().filename()) + " cannot be used, since " +
                                                   fault->cause());
            throw;
        }
        return store.load(*recording);
    };
    const auto stored = request.isComplete ? std::nullopt : store.storedSettings();
    ReviewStore::Loaded loaded = load(stored);
    if (!request.isComplete && loaded.settings && loaded.settings != stored) // it was found elsewhere
        loaded = load(loaded.settings);

    std::vector<Layer> fixedLayers = std::move(loaded.otherCopies);
    const std::vector<Layer>& frozen = recording->recording.setLayers;
    fixedLayers.insert(fixedLayers.begin(), frozen.begin(), frozen.end());
    if (const Layer* labels = recording->labels())
        fixedLayers.insert(fixedLayers.begin(), *labels);
    std::vector<std::string> warnings = recording->recording.warnings;
    warnings.insert(warnings.end(), loaded.warnings.begin(), loaded.warnings.end());
    return {request.path,        recording,   std::move(fixedLayers), std::move(loaded.review), std::move(store),
            std::move(warnings), loaded.fault};
}

} // namespace plethora
