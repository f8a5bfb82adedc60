#include "io/open/folder.h"

#include "core/text/text.h"
#include "io/edf/edf_file.h"
#include "io/open/formats.h"
#include "io/open/open.h"
#include "io/reference/stored_set.h"
#include "io/wfdb/header.h"

#include <set>

namespace plethora {
namespace {

namespace fs = std::filesystem;

/// Our tables of beats, artifacts and results, and any list of intervals.
bool isOwnTable(std::string_view head) {
    return std::ranges::any_of(std::array{"start_s,end_s", "onset,peak,notch,diastolic,onset_s,",
                                          "start,end,label,start_s,", "start,end,reason,start_s,",
                                          "recording,path,duration_s,", "file,recording,layer,source,"},
                               [&](const char* header) { return head.starts_with(header); });
}

bool isOwnExport(const Path& file) {
    try {
        const std::string head = readBytes(file, 512);
        if (hasEdfSignature(head))
            return head.find(edfRecordingField) != std::string::npos;
        if (head.starts_with("MATLAB 5")) // its second variable
            return head.find("index_base") != std::string::npos;
        return file.extension() == ".h5" && readStoredSet(file);
    } catch (const FileError&) {
        return false;
    }
}

/// Files with these endings are mostly descriptions, logs and lists of participants. A small one counts only if it
/// opens, and has more than a few rows.
bool isOtherDocument(const Path& file) {
    constexpr std::uintmax_t largestDescription = 1 << 18;
    constexpr Index fewestSamples = 300;
    const std::string ending = lowered(toText(file.extension()));
    if (!isOneOf(ending, ".json .jsonl .ndjson .log .xlsx .npz .zip"))
        return false;
    try {
        if (ending == ".zip")
            return std::ranges::none_of(ZipArchive(file).names(),
                                        [](const std::string& name) { return name.ends_with("BVP.csv"); });
        if (ending == ".log")
            return readBytes(file, 4096).find("LogDataType = PULS") == std::string::npos;
        std::error_code error;
        return fs::file_size(file, error) <= largestDescription &&
               std::ranges::all_of(readRecording(file, {.rateHz = 100}).channels,
                                   [](const Channel& c) { return c.length() < fewestSamples; });
    } catch (const FileError&) {
        return ending != ".zip";
    }
}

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
    if (file.extension() == ".csv" && isOwnTable(readBytes(file, 64)))
        companions.insert(file);
    // An export is a recording of its own unless the one that it is named after lies here too.
    const std::string start = toText(file.parent_path() / toPath(stem));
    for (auto other = files.lower_bound(toPath(start)); other != files.end() && toText(*other).starts_with(start);
         ++other) {
        const std::string rest = toText(*other).substr(start.size());
        if (*other == file || rest.find_first_of("_.- ") != 0)
            continue;
        if (rest.ends_with("_beats.csv") || rest.ends_with("_artifacts.csv") ||
            (isOwnExport(*other) && (other->stem() != file.stem() || !isOwnExport(file))))
            companions.insert(*other);
    }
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
    std::erase_if(files, [&](const Path& file) { return companions.contains(file) || isOtherDocument(file); });
    if (files.empty())
        throw FileError(folder, error ? "it cannot be read (" + lowered(error.message()) + ")"
                                      : "it holds no file that ends in one of " + recordingEndings());
    return {files.begin(), files.end()};
}

} // namespace plethora
