#pragma once

#include <filesystem>
#include <functional>
#include <stdexcept>
#include <string>

namespace plethora {

using Path = std::filesystem::path;

/// All text in the program is UTF-8, and paths too on their way in and out.
Path toPath(std::string_view utf8);
std::string toText(const Path& path);

/// A file that cannot be read or written. The message is one sentence: "a.csv: the file is empty."
class FileError : public std::runtime_error {
public:
    /// The cause starts in lower case and has no full stop.
    FileError(const Path& path, const std::string& cause)
        : std::runtime_error(toText(path) + ": " + cause + "."), m_causeBegin(toText(path).size() + 2) {}
    std::string cause() const;

private:
    std::size_t m_causeBegin;
};

/// The file's bytes, `limit` at most. Throws FileError if it is missing, unreadable, a folder or empty.
std::string readBytes(const Path& path, std::size_t limit = std::string::npos);

/// Has `write` fill a temporary file beside `path`, and then puts that in its place. If anything fails, an
/// earlier file stays whole. A device or a pipe is written directly. Throws FileError.
void replaceWhole(const Path& path, const std::function<void(const Path& temporary)>& write);
void writeWholeFile(const Path& path, const std::function<void(std::ostream&)>& write);
void writeWholeFile(const Path& path, std::string_view bytes);

/// Whether files may be made in a folder, or a file changed. What its mode marks as read-only counts as such
/// even for the superuser.
bool isWritable(const Path& path);
bool isSameFile(const Path& a, const Path& b);

/// With those above it. Throws FileError.
void makeFolder(const Path& path);
bool isFolder(const Path& path);

/// A file's name with a hash of its folder, for results that must not take the place of a namesake's.
std::string uniqueName(const Path& recording);

} // namespace plethora
