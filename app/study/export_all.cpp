#include "app/study/export_all.h"

#include "app/study/analysis.h"
#include "app/study/layer_finder.h"
#include "app/study/warnings.h"
#include "core/review/coverage.h"
#include "core/review/wording.h"
#include "core/text/text.h"
#include "io/base/byte_file.h"
#include "io/base/hash.h"
#include "io/open/folder.h"
#include "io/text/cells.h"
#include <set>

namespace plethora {
namespace {

std::string layerToExport(const Workspace& workspace) {
    const std::string likeliest = likeliestReference(workspace);
    const Review& review = workspace.review;
    const auto last = std::find_if(review.log().rbegin(), review.log().rend(),
                                   [&](const auto& entry) { return review.belongsTo(entry->layer, entry->rater); });
    const bool isAdjudicated = review.find(likeliest) && !review.find(likeliest)->candidates.empty();
    return isAdjudicated || last == review.log().rend() ? likeliest : (*last)->layer;
}

/// A line as sha256sum writes it.
std::string checksumOf(const Path& path) {
    const ByteFile file(path);
    Sha256 hash;
    for (Index done = 0; done < file.size(); done += 1 << 20)
        hash.addBytes(file.read(done, std::min<Index>(1 << 20, file.size() - done)));
    const std::string name = toText(path.filename());
    std::string escaped;
    for (const char c : name)
        escaped += c == '\n' ? "\\n" : c == '\r' ? "\\r" : c == '\\' ? "\\\\" : std::string(1, c);
    return (escaped == name ? "" : "\\") + hash.finish() + "  " + escaped + "\n";
}

} // namespace

std::vector<std::string> exportStudy(const std::vector<Path>& recordings, const Path& folder,
                                     const StudyRequest& request, const Warn& warn, Progress& progress) {
    makeFolder(folder);
    const Disclosure disclosure = forWholeStudy(request.disclosure, recordings);
    const Pseudonyms rename(disclosure.names);
    std::set<std::string> written;
    std::string index = "file,recording,layer,source,beats,duration_s,checked_share,open_disputes,signal_sha256\n";
    std::string checksums;
    std::vector<std::string> faults;
    for (std::size_t i = 0; i < recordings.size(); ++i) {
        progress.report(static_cast<double>(i) / static_cast<double>(recordings.size()));
        if (isSameFile(recordings[i].parent_path(), folder))
            throw FileError(folder, "it holds the recordings; export into a folder of its own");
        const std::string name = rename(toText(recordings[i].filename()));
        const Path output = folder / toPath(name + ".h5");
        try {
            if (!written.insert(name).second)
                throw FileError(recordings[i], "without the raters' names it has the name of another recording");
            Progress ownProgress;
            const Workspace workspace = openInStudy(recordings[i], request, ownProgress);
            const OpenRecording& recording = *workspace.recording;

            ReferenceSet set =
                gatherLayers(workspace, request.layers, warn,
                             request.exportedLayer.empty() ? layerToExport(workspace) : request.exportedLayer, {});
            std::vector<std::string> warnings = exportWarnings(set.layers.front());
            std::ranges::copy(workspace.warnings, std::back_inserter(warnings));
            for (const std::string& warning : warnings)
                warn({recording.recording.name + ": " + warning});
            addStatistics(set, request.compare);
            writeReferenceSet(output, set, disclosure);
            const Layer layer = disclosed(set, disclosure).layers.front();
            index +=
                joined({csvCell(toText(output.filename())), csvCell(name), csvCell(layer.name),
                        csvCell(describe(layer.source)), std::to_string(layer.beats.size()),
                        numberText(recording.signal().seconds(recording.signal().length())),
                        numberText(coverageOf(layer, recording.signal(), recording.gaps, {}).share().value_or(0)),
                        std::to_string(layer.disputes.size()), recording.signalHash},
                       ",") +
                "\n";
            checksums += checksumOf(output);
        } catch (const FileError& error) {
            faults.emplace_back(error.what());
        }
    }
    writeWholeFile(folder / "index.csv", index);
    writeWholeFile(folder / "SHA256SUMS", checksums + checksumOf(folder / "index.csv"));
    return faults;
}

} // namespace plethora
