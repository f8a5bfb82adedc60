#include "io/open/folder.h"

#include "core/text/text.h"
#include "io/open/formats.h"
#include "io/reference/stored_set.h"
#include "io/wfdb/header.h"

#include <set>

namespace plethora {
namespace {

namespace fs = std::filesystem;

/// The segments and signal files that a WFDB header names; CapnoBase's tables; our exports.
void addCompanions(const Path& file, const std::set<Path>& files, std::set<Path>& companions) {
    const std::string stem = toText(file.stem());
    const auto add = [&](const std::string& name) { companions.insert(file.parent_path() / toPath(name)); };
    if (file.extension() == ".hea") {
        const WfdbHeader header = readWfdbHeader(file);
        for (const WfdbSegment& segment : header.segments)
            add(segment.name + ".hea");
        for (const WfdbSignal& signal : header.signals)
            add(signal.file);
    }
    if (stem.ends_with("_signal"))
        for (const char* table : {"labels", "meta", "param", "reference", "SFresults"})
            add(stem.substr(0, stem.size() - 6) + table + ".csv");
    const Path start = file.parent_path() / toPath(stem + "_");
    for (auto other = files.lower_bound(start); other != files.end() && toText(*other).starts_with(toText(start));
         ++other)
        if (toText(*other).ends_with("_beats.csv") || toText(*other).ends_with("_artifacts.csv") ||
            (other->extension() == ".h5" && readStoredSet(*other)))
            companions.insert(*other);
}

} // namespace

std::vector<Path> recordingsIn(const Path& folder) {
    std::set<Path> files;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); entry != fs::directory_iterator(); entry.increment(error))
        if (!isFolder(entry->path()) && !toText(entry->path().filename()).starts_with('.') &&
            isOneOf(lowered(toText(entry->path().extension())), recordingEndings()))
            files.insert(entry->path());
    std::set<Path> companions;
    for (const Path& file : files) {
        try {
            addCompanions(file, files, companions);
        } catch (const FileError&) {
            continue; // it is listed, and says what is wrong when it is opened
        }
    }
    std::erase_if(files, [&](const Path& file) { return companions.contains(file); });
    if (files.empty())
        throw FileError(folder, error ? "it cannot be read (" + lowered(error.message()) + ")"
                                      : "it holds no file that ends in one of " + recordingEndings());
    return {files.begin(), files.end()};
}

} // namespace plethora
