#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>

namespace plethora {

using Path = std::filesystem::path;

/// All text in the program is UTF-8, and paths too on their way in and out.
Path toPath(std::string_view utf8);
std::string toText(const Path& path);

/// What the user can do, as a clause for a command and one for the window.
struct Remedy {
    std::string byOption;
    std::string byControl;
};

/// A file that cannot be read or written. The message is one sentence: "a.csv: the file is empty."
class FileError : public std::runtime_error {
public:
    /// The cause starts in lower case and has no full stop.
    FileError(const Path& path, const std::string& cause, const Remedy& remedy = {});

    const Path& path() const { return m_parts->path; }
    const std::string& cause() const { return m_parts->cause; }
    /// what() names the remedy's option, and this its control.
    std::string inWindow() const;

private:
    struct Parts {
        Path path;
        std::string cause;
        Remedy remedy;
    };
    std::shared_ptr<const Parts> m_parts; ///< shared, so that a copy cannot throw
};

/// The message of any exception, for the window.
std::string messageInWindow(const std::exception& error);

/// The file's bytes, `limit` at most. Throws FileError if it is missing, unreadable, a folder or empty.
std::string readBytes(const Path& path, std::size_t limit = std::string::npos);

/// Has `write` fill a temporary file beside `path`, and then puts that in its place. If anything fails, an
/// earlier file stays whole. A device or a pipe is written directly. Throws FileError.
void replaceWhole(const Path& path, const std::function<void(const Path& temporary)>& write);
/// The same for a file that must be new. Returns false, and changes nothing, where one is there.
bool createWhole(const Path& path, const std::function<void(const Path& temporary)>& write);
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
