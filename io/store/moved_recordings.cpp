#include "io/store/moved_recordings.h"

#include "io/base/byte_file.h"
#include "io/base/hash.h"

#include <algorithm>
#include <fstream>

namespace plethora {
namespace {

namespace fs = std::filesystem;

bool isGone(const Path& path) {
    std::error_code error;
    return !fs::exists(path, error) && !error;
}

/// Pairs of a recording and its review, each ended by a zero byte.
std::vector<std::pair<Path, Path>> entriesOf(const Path& list) {
    std::vector<std::pair<Path, Path>> entries;
    std::ifstream in(list, std::ios::binary);
    for (std::string recording, review; std::getline(in, recording, '\0') && std::getline(in, review, '\0');)
        entries.emplace_back(toPath(recording), toPath(review));
    return entries;
}

/// Empty where the file cannot be read; its reader says what is wrong.
std::string listNameOf(const Path& recording) {
    try {
        const ByteFile file(recording);
        const Index piece = std::min<Index>(file.size(), 1 << 16);
        Sha256 hash;
        hash.addInteger(file.size());
        hash.addBytes(file.read(0, piece) + file.read(file.size() - piece, piece));
        return hash.finish().substr(0, 24);
    } catch (const FileError&) {
        return {};
    }
}

} // namespace

MovedRecordings::MovedRecordings(const Path& recording, const Path& dataFolder) {
    if (recording.empty())
        return;
    m_recording = fs::absolute(recording).lexically_normal();
    if (const std::string name = listNameOf(recording); !name.empty())
        m_list = dataFolder / "places" / name;
}

bool MovedRecordings::hasLeft(const Path& recording) const {
    return isGone(recording) || listNameOf(recording) != toText(m_list.filename());
}

bool MovedRecordings::isKnownHere() const {
    return std::ranges::count(entriesOf(m_list), m_recording, &std::pair<Path, Path>::first) > 0;
}

std::vector<Path> MovedRecordings::listed() const {
    std::vector<Path> reviews;
    for (const auto& [recording, review] : entriesOf(m_list))
        if (hasLeft(recording) && !isGone(review))
            reviews.push_back(review);
    return reviews;
}

std::vector<Path> MovedRecordings::orphans(bool orOther) const {
    std::vector<Path> reviews;
    std::error_code error;
    for (fs::directory_iterator entry(m_recording.parent_path(), error); entry != fs::directory_iterator();
         entry.increment(error))
        if (const Path recording = Path(entry->path()).replace_extension();
            entry->path().extension() == ".plethora" && (orOther ? hasLeft(recording) : isGone(recording)))
            reviews.push_back(entry->path());
    std::ranges::sort(reviews);
    return reviews;
}

void MovedRecordings::remember(const Path& review) const {
    if (m_list.empty() || std::ranges::count(entriesOf(m_list), std::pair(m_recording, review)) > 0)
        return;
    std::error_code error;
    fs::create_directories(m_list.parent_path(), error);
    std::ofstream(m_list, std::ios::binary | std::ios::app) << toText(m_recording) + '\0' + toText(review) + '\0';
}

} // namespace plethora
