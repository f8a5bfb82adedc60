#include "app/study/analysis.h"

#include "app/base/user_folder.h"
#include "app/study/layer_finder.h"
#include "core/base/version.h"
#include "core/detect/registry.h"
#include "core/plethora.h"
#include "core/review/wording.h"
#include "core/text/text.h"
#include "io/base/hash.h"
#include "io/hdf5/hdf5.h"
#include "io/reference/stored_set.h"

namespace plethora {

/// Raised when the same input gives another result, so that results of before are made again.
constexpr Index resultRevision = 3;

Workspace openInStudy(const Path& file, const StudyRequest& request, Progress& progress) {
    return openWorkspace({file, request.import, userDataFolder()}, progress);
}

Disclosure forWholeStudy(Disclosure disclosure, const std::vector<Path>& recordings) {
    if (!disclosure.replacesNames())
        return disclosure;
    std::vector<std::string> raters;
    for (const Path& file : recordings) {
        StoredSet set;
        try {
            if (hdf5::hasSignature(readBytes(file, 64)))
                set = readStoredSet(file).value_or(StoredSet());
        } catch (const FileError&) { // NOLINT(bugprone-empty-catch): it is reported when it is opened
        }
        std::ranges::copy(ReviewStore(file, userDataFolder()).everyLog(), std::back_inserter(set.log));
        for (const std::string& rater : ratersOf(set.layers, set.log))
            if (std::ranges::count(raters, rater) == 0)
                raters.push_back(rater);
    }
    disclosure.names = numberedNames(raters, disclosure.names);
    return disclosure;
}

std::vector<Layer> everyLayer(const Workspace& workspace, const StudyRequest& request, const Warn& warn,
                              Progress& progress) {
    const std::vector<std::string> names = allLayerNames(workspace, request.layers);
    return LayerFinder(workspace, request.layers, warn, {}, api::algorithmIds()).getAvailable(names, &progress);
}

ScoredRecording scoreInStudy(const Workspace& workspace, const std::vector<Layer>& layers,
                             const StudyRequest& request) {
    if (!request.reference.empty() && std::ranges::count(layers, request.reference, &Layer::name) == 0)
        throw FileError(workspace.path, "it has no layer \"" + request.reference + "\"");
    ScoredRecording scored = scoreRecording(*workspace.recording, layers,
                                            labelledReference(workspace, request.reference), request.compare);
    scored.path = toText(std::filesystem::absolute(workspace.path).lexically_normal());
    scored.key = uniqueName(workspace.path);
    scored.raters = ratersOf(layers, workspace.review.log());
    return scored;
}

std::string fingerprintOf(const Workspace& workspace, const StudyRequest& request) {
    const OpenRecording& recording = *workspace.recording;
    const CompareOptions& compare = request.compare;
    Sha256 hash;
    for (const std::string& text : {std::string(programVersion()), recording.signalHash,
                                    recording.ecg() ? hashOf(*recording.ecg()) : "", request.reference})
        hash.addText(text);
    hash.addValues(std::array{recording.signal().rateHz, compare.toleranceMs});
    for (const Index flag : {Index{recording.signal().inverted}, Index{compare.keepArtifacts},
                             Index{compare.checkedOnly}, Index{compare.coveredOnly}, Index{compare.align},
                             static_cast<Index>(compare.point), static_cast<Index>(compare.preset)})
        hash.addInteger(flag);
    hash.addInteger(resultRevision);
    hash.addInteger(Index{request.disclosure.replacesNames()});
    for (const auto& [name, pseudonym] : request.disclosure.names)
        hash.addText(name + "=" + pseudonym);
    hash.addValues(ecgRate(recording, nullptr));
    for (const ChannelRole role : {ChannelRole::AlsoPulse, ChannelRole::Motion})
        for (const Channel& channel : recording.channelsWith(role))
            hash.addText(hashOf(channel));
    const LayerFinder finder(
        workspace, request.layers, [](const std::vector<std::string>&) {}, {}, api::algorithmIds());
    for (const Algorithm& algorithm : algorithms())
        hash.addText(describe(finder.runOf(algorithm).emptyLayer().source));
    for (const Algorithm& detector : request.layers.detectors)
        hash.addText(describe(finder.runOf(detector).emptyLayer().source));
    for (const Layer& layer : finder.get(storedLayerNames(workspace))) {
        hash.addText(layer.name);
        for (const PointKind kind : pointKinds)
            for (const Index position : layer.beats.positions(kind))
                hash.addInteger(position);
        for (const Span span : layer.artifactSpans())
            hash.addValues(std::array{static_cast<double>(span.begin), static_cast<double>(span.end)});
    }
    hash.addText(workspace.review.log().empty() ? "" : workspace.review.log().back()->timeUtc);
    return hash.finish();
}

} // namespace plethora
