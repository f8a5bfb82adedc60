#include "io/store/review_store.h"

#include <utility>

namespace plethora {
namespace {

namespace fs = std::filesystem;

bool isThere(const Path& path) {
    std::error_code error;
    return fs::exists(path, error);
}

std::string lastEditTime(const StoredReview& stored) {
    return stored.review.log().empty() ? "" : stored.review.log().back()->timeUtc;
}

bool continues(const StoredReview& longer, const StoredReview& shorter) {
    return longer.chain.startsWith(shorter.chain.entries(), shorter.chain.after(shorter.chain.entries()));
}

} // namespace

ReviewStore::ReviewStore(const Path& recording, const Path& dataFolder)
    : m_moved(recording, dataFolder), m_dataStem(dataFolder / "reviews" / "demo") {
    if (recording.empty())
        return;
    const Path absolute = fs::absolute(recording).lexically_normal();
    m_beside = Path(absolute) += ".plethora";
    m_dataStem.replace_filename(toPath(uniqueName(absolute)));
}

Path ReviewStore::inDataFolder(int number) const {
    return Path(m_dataStem) += (number > 1 ? "-" + std::to_string(number) : "") + ".plethora";
}

std::vector<Path> ReviewStore::existingFiles() const {
    std::vector<Path> files;
    if (isThere(m_beside))
        files.push_back(m_beside);
    // The user may have deleted some, so the search goes on past a missing number.
    for (int number = 1, lastFound = 0; number <= lastFound + 16; ++number) {
        if (isThere(inDataFolder(number))) {
            files.push_back(inDataFolder(number));
            lastFound = number;
        }
    }
    return files;
}

std::optional<ImportSettings> ReviewStore::storedSettings() const {
    std::vector<Path> files = existingFiles();
    if (const std::vector<Path> listed = m_moved.listed();
        files.empty() || (!listed.empty() && !m_moved.isKnownHere()))
        files = listed;
    std::ranges::stable_sort(files, std::greater(), [](const Path& file) {
        std::error_code error;
        return fs::last_write_time(file, error);
    });
    for (const Path& file : files) {
        try {
            if (const auto header = readReviewHeader(file))
                return header->settings;
        } catch (const FileError&) {
            continue; // load() reports it
        }
    }
    return std::nullopt;
}

std::optional<FileError> ReviewStore::settingsFault() const {
    for (const Path& file : existingFiles()) {
        try {
            if (!readReviewHeader(file))
                return FileError(file, "it is damaged (it is empty)");
        } catch (const FileError& error) {
            return error;
        }
    }
    return std::nullopt;
}

Log ReviewStore::everyLog() const {
    std::vector<Path> files = existingFiles();
    std::ranges::copy(m_moved.listed(), std::back_inserter(files));
    Log log;
    for (const Path& file : files) {
        try {
            if (const auto stored = readReview(file))
                std::ranges::copy(stored->review.log(), std::back_inserter(log));
        } catch (const FileError&) {
            continue; // load() reports it
        }
    }
    return log;
}

void ReviewStore::addLeftBehind(const OpenRecording& recording, std::map<Path, StoredReview>& found) const {
    std::vector<Path> files = m_moved.listed();
    if (found.empty())
        std::ranges::copy(m_moved.orphans(m_unusable.contains(m_beside)), std::back_inserter(files));
    for (const Path& file : files) {
        try {
            const auto header = readReviewHeader(file);
            // A colleague's review may lie here too, under a name of its own.
            const bool isLeftBehind = header && (std::ranges::count(m_moved.listed(), file) > 0 ||
                                                 toText(file.stem()) == header->recordingName);
            auto stored =
                isLeftBehind && header->signalHash == recording.signalHash ? readReview(file) : std::nullopt;
            if (stored && std::ranges::all_of(found, [&](const auto& other) {
                    return continues(*stored, other.second) && !continues(other.second, *stored);
                }))
                found.emplace(file, std::move(*stored));
        } catch (const FileError&) {
            continue; // nothing says that it belongs to this recording
        }
    }
}

void ReviewStore::setView(const std::string& rater, Span view) {
    m_hasUnsavedHeader = std::exchange(m_header.views[rater], view) != view || m_hasUnsavedHeader;
}

ReviewStore::Loaded ReviewStore::load(const OpenRecording& recording) {
    m_header = {recording.recording.name, recording.settings, recording.signalHash, recording.recording.resampling};
    m_chain = LogChain(recording.signalHash);
    Loaded loaded;
    std::map<Path, StoredReview> found;
    std::optional<FileError> otherSamples;
    for (const Path& file : existingFiles()) {
        const auto report = [&](const std::string& cause) {
            loaded.warnings.push_back("The review " + toText(file) + " is left untouched and not shown: " + cause +
                                      ".");
            m_unusable.insert(file);
            return FileError(file, cause);
        };
        try {
            auto stored = readReview(file);
            if (!stored) { // it has nothing to lose, and so may be written
                loaded.warnings.push_back("The review " + toText(file) + " is damaged: it is empty.");
                loaded.fault = loaded.fault.value_or(FileError(file, "it is damaged (it is empty)"));
            } else if (stored->header.signalHash == recording.signalHash) {
                found.emplace(file, std::move(*stored));
            } else if (const std::string& channel = stored->header.settings.channel;
                       channel != recording.settings.channel) {
                report("it was made on the channel " + channel);
            } else {
                otherSamples = report("it was made on other samples than the file has now");
            }
        } catch (const FileError& error) {
            loaded.fault = loaded.fault.value_or(report(error.cause()));
        }
    }
    addLeftBehind(recording, found);
    if (found.empty() && !loaded.fault)
        loaded.fault = otherSamples;

    const StoredReview* latest = nullptr;
    for (const auto& [file, stored] : found)
        if (!latest || continues(stored, *latest) ||
            (!continues(*latest, stored) && lastEditTime(stored) > lastEditTime(*latest)))
            latest = &stored;
    for (const auto& [file, stored] : found) {
        if (!latest || continues(*latest, stored))
            continue;
        m_unusable.insert(file);
        loaded.warnings.push_back("The review " + toText(file) +
                                  " has other, older edits; its layers are shown as copies.");
        for (Layer layer : stored.review.layers()) {
            layer.name += " (copy " + std::to_string(loaded.otherCopies.size() + 1) + ")";
            loaded.otherCopies.push_back(std::move(layer));
        }
    }
    if (latest) {
        loaded.review = latest->review;
        m_chain = latest->chain;
        m_header.views = latest->header.views;
        loaded.settings = latest->header.settings;
        ImportSettings stored = latest->header.settings;
        stored.guesses = m_header.settings.guesses;
        if (stored.roles.empty()) // an older file is not written for their sake alone
            stored.roles = m_header.settings.roles;
        m_hasUnsavedHeader = stored != m_header.settings;
        if (latest->header.settings.rateHz != m_header.settings.rateHz)
            loaded.warnings.emplace_back("The review was made at another sampling rate. Each label stays on its "
                                         "sample, so its time in seconds differs.");
    }
    for (const auto& [file, stored] : found) {
        if (&stored == latest && std::ranges::count(existingFiles(), file) == 0) {
            m_hasUnsavedHeader = true;
            loaded.warnings.push_back("The recording was moved or renamed. Its review was found as " +
                                      toText(file) + ", which is left as it is.");
        }
    }
    choosePath();
    return loaded;
}

void ReviewStore::choosePath() {
    m_path = m_beside;
    m_displacement.clear();
    if (m_unusable.contains(m_beside))
        m_displacement = "the review file beside the recording cannot take these edits";
    else if (!m_beside.empty() && !isWritable(m_beside.parent_path()))
        m_displacement = "the recording's folder is read-only";
    else if (isThere(m_beside) && !isWritable(m_beside))
        m_displacement = "the review file beside the recording is read-only";
    else if (!m_beside.empty())
        return;
    int number = 1;
    while (m_unusable.contains(inDataFolder(number)))
        ++number;
    m_path = inDataFolder(number);
}

void ReviewStore::saveCopy(const Path& path, const Log& log) {
    m_chain.extend(log);
    appendToReview(path, m_header, log, m_chain);
}

void ReviewStore::save(const Log& log) {
    m_chain.extend(log);
    while (true) {
        choosePath();
        const bool isLastResort = m_path != m_beside && !isThere(m_path);
        try {
            std::error_code error;
            if (m_path != m_beside && !fs::create_directories(m_path.parent_path(), error) && error)
                throw FileError(m_path, "its folder cannot be made");
            appendToReview(m_path, m_header, log, m_chain);
            m_moved.remember(m_path);
            m_hasUnsavedHeader = false;
            return;
        } catch (const FileError&) {
            if (isLastResort) {
                std::error_code error;
                if (fs::is_empty(m_path, error))
                    fs::remove(m_path, error);
                throw;
            }
            m_unusable.insert(m_path);
        }
    }
}

} // namespace plethora
