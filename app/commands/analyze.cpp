#include "app/commands/commands.h"
#include "app/study/analysis.h"
#include "app/study/results.h"
#include "core/base/parallel.h"
#include "core/base/system.h"
#include "core/text/text.h"
#include "io/open/folder.h"
#include "io/open/open.h"

#include <iostream>
#include <sstream>

namespace plethora {
namespace {

bool isTerminal(const std::ostream& out) {
    return &out == &std::cerr && standardErrorIsTerminal();
}

/// Messages from any thread, above a bar where that can be drawn.
class ProgressBar {
public:
    ProgressBar(std::ostream& out, std::size_t total) : m_out(out), m_total(total) { draw(); }

    void finishOne(const std::string& messages) {
        const std::scoped_lock lock(m_mutex);
        ++m_done;
        m_out << (isTerminal(m_out) ? "\r\033[K" : "") << messages;
        draw();
    }

private:
    void draw() {
        const std::size_t filled = 30 * m_done / m_total;
        if (isTerminal(m_out) && m_done < m_total)
            m_out << '[' << std::string(filled, '#') << std::string(30 - filled, '.') << "] " << m_done << " of "
                  << m_total << std::flush;
    }

    std::ostream& m_out;
    std::size_t m_total;
    std::size_t m_done = 0;
    std::mutex m_mutex;
};

std::vector<Path> filesOf(const Options& options) {
    std::map<std::string, Path> files; // one that is named twice is analysed once
    for (const std::string& name : options.files)
        for (const Path& file : isFolder(toPath(name)) ? recordingsIn(toPath(name)) : std::vector{toPath(name)})
            files.emplace(uniqueName(file), file);
    std::vector<Path> list;
    for (const auto& [name, file] : files)
        list.push_back(file);
    return list;
}

/// Returns whether there was anything to do.
bool analyzeOne(const Path& file, const Path& stem, const StudyRequest& request, const Console& console) {
    Progress progress;
    const Workspace workspace = openInStudy(file, request, progress);
    workspace.requireWholeReview();
    const std::string fingerprint = fingerprintOf(workspace, request);
    const Path result = Path(stem) += resultEnding;
    const Path layers = Path(stem) += ".h5";
    if (std::error_code error; fingerprintIn(result) == fingerprint && std::filesystem::exists(layers, error))
        return false;

    std::vector<std::string> warnings = workspace.warnings;
    if (workspace.recording->looksInverted)
        warnings.emplace_back(invertedWarning);
    if (workspace.recording->isTurnedByLook)
        warnings.emplace_back(turnedWarning);
    ReferenceSet set{workspace.recording, everyLayer(workspace, request, console.warner(), progress),
                     workspace.review.log()};
    const ScoredRecording scored = scoreInStudy(workspace, set.layers, request);
    if (scored.reference.empty())
        warnings.emplace_back("It has no labels and no ECG, and so is not scored.");
    for (const std::string& warning : warnings)
        console.warn({toText(file) + ": " + warning});
    std::ranges::stable_partition(set.layers, [&](const Layer& layer) { return layer.name == scored.reference; });
    for (ScoredLayer layer : scored.layers) {
        std::erase_if(layer.values, [](const Statistic& statistic) {
            return !findStatistic(comparisonStatistics(), statistic.name);
        });
        if (findStatistic(layer.values, "tp"))
            set.statistics.push_back({scored.reference, layer.name, scored.options, layer.values});
    }
    // The result vouches for the layers, so it goes first and comes last.
    std::filesystem::remove(result);
    writeReferenceSet(layers, set, request.disclosure);
    writeResult(result, disclosed({scored}, request.disclosure).front(), fingerprint);
    return true;
}

} // namespace

void runAnalyze(const Options& options, Console& console) {
    const std::vector<Path> files = filesOf(options);
    const Path folder = toPath(options.output);
    makeFolder(folder);
    StudyRequest request = studyRequestFrom(options);
    request.disclosure = forWholeStudy(request.disclosure, files);
    request.disclosure.signal = false;
    const Pseudonyms rename(request.disclosure.names);
    ProgressBar bar(console.err, files.size());
    std::atomic<Index> analysed = 0;
    std::atomic<Index> failed = 0;
    parallelFor(std::ssize(files), [&](Index i) {
        std::ostringstream messages;
        const Path stem = folder / toPath(rename(uniqueName(files[i])));
        try {
            analysed += analyzeOne(files[i], stem, request, {messages, messages}) ? 1 : 0;
        } catch (const UsageError&) {
            throw;
        } catch (const std::exception& fault) {
            messages << "plethora: " << (dynamic_cast<const FileError*>(&fault) ? "" : toText(files[i]) + ": ")
                     << fault.what() << '\n';
            std::error_code error;
            std::filesystem::remove(Path(stem) += resultEnding, error); // it would be pooled
            ++failed;
        }
        bar.finishOne(messages.str());
    });
    const Study study = disclosed(readResults(folder), request.disclosure);
    writeWholeFile(folder / "recordings.csv", [&](std::ostream& out) { writeRecordingsCsv(out, study); });
    writeWholeFile(folder / "pooled.csv", [&](std::ostream& out) { writePooledCsv(out, study); });
    if (analysed + failed < std::ssize(files) && !request.layers.detectors.empty())
        console.warn({"Earlier results of your detector were kept. If code that its command does not name has "
                      "changed, delete " +
                      toText(folder) + " and run again."});
    console.err << "plethora: analysed " << analysed << ", skipped " << std::ssize(files) - analysed - failed
                << " as already done, pooled " << study.size() << ".\n";
    if (failed > 0)
        throw std::runtime_error(counted(failed, "file") + " could not be analysed.");
}

} // namespace plethora
