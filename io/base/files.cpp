#include "io/base/files.h"

#include "core/base/system.h"
#include "core/text/text.h"
#include "io/base/hash.h"

#include <fstream>
#include <random>

namespace plethora {
namespace {

namespace fs = std::filesystem;

std::string lastSystemError() {
    return lowered(std::generic_category().message(errno));
}

std::string sentenceOf(const Path& path, const std::string& cause, const std::string& remedy) {
    return toText(path) + ": " + cause + (remedy.empty() ? "" : "; " + remedy) + ".";
}

void writeStream(const Path& path, const std::function<void(std::ostream&)>& write) {
    std::ofstream out(path, std::ios::binary);
    write(out);
    out.close();
    if (!out)
        throw std::runtime_error(lastSystemError());
}

Path temporaryBeside(const Path& target) {
    return target.parent_path() / (".plethora-" + std::to_string(std::random_device()()) + ".part");
}

void replaceFile(const Path& target, const std::function<void(const Path&)>& write) {
    std::error_code error;
    if (fs::is_directory(target, error))
        throw std::runtime_error("it is a folder");
    if (!fs::is_directory(target.parent_path(), error))
        throw std::runtime_error("its folder does not exist");
    if (!isWritable(target.parent_path()))
        throw std::runtime_error("its folder is read-only");
    const Path temporary = temporaryBeside(target);
    try {
        write(temporary);
        flushToDisk(toText(temporary)); // or a power cut after the rename can leave an empty file
        if (const fs::file_status earlier = fs::status(target, error); fs::exists(earlier))
            fs::permissions(temporary, earlier.permissions(), error);
        fs::rename(temporary, target);
        flushFolder(toText(target.parent_path()));
    } catch (...) {
        fs::remove(temporary, error);
        throw;
    }
}

} // namespace

Path toPath(std::string_view utf8) {
    return std::u8string(utf8.begin(), utf8.end());
}

std::string toText(const Path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

FileError::FileError(const Path& path, const std::string& cause, const Remedy& remedy)
    : std::runtime_error(sentenceOf(path, cause, remedy.byOption)),
      m_parts(std::make_shared<const Parts>(Parts{path, cause, remedy})) {}

std::string FileError::inWindow() const {
    return sentenceOf(path(), cause(), m_parts->remedy.byControl);
}

std::string messageInWindow(const std::exception& error) {
    const auto* fault = dynamic_cast<const FileError*>(&error);
    return fault ? fault->inWindow() : error.what();
}

std::string readBytes(const Path& path, std::size_t limit) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (status.type() == fs::file_type::not_found)
        throw FileError(path, "there is no such file");
    if (fs::is_directory(status))
        throw FileError(path, "it is a folder, not a file");
    if (!error && !fs::is_regular_file(status))
        throw FileError(path, "it is a device or a pipe, not a file");
    std::ifstream in(path, std::ios::binary);
    const std::uintmax_t size = fs::file_size(path, error);
    if (!in || error)
        throw FileError(path, "it cannot be read (" + lastSystemError() + ")");
    if (size == 0)
        throw FileError(path, "the file is empty");
    const std::size_t count = std::min<std::uintmax_t>(size, limit);
    std::string bytes;
    reserveLarge(bytes, count);
    bytes.resize(count);
    if (!in.read(bytes.data(), std::ssize(bytes)))
        throw FileError(path, "it could not be read to its end");
    return bytes;
}

void replaceWhole(const Path& path, const std::function<void(const Path&)>& write) {
    try {
        std::error_code error;
        if (fs::is_other(path, error))
            write(path);
        else
            replaceFile(fs::exists(path, error) ? fs::canonical(path) : fs::absolute(path), write);
    } catch (const FileError&) {
        throw; // of an input that `write` reads
    } catch (const std::runtime_error& failure) {
        throw FileError(path, std::string("it could not be written (") + failure.what() + ")");
    }
}

bool createWhole(const Path& path, const std::function<void(const Path&)>& write) {
    std::error_code error;
    if (fs::exists(fs::symlink_status(path, error)))
        return false;
    const Path temporary = temporaryBeside(fs::absolute(path));
    try {
        write(temporary);
    } catch (const FileError& fault) {
        fs::remove(temporary, error);
        throw FileError(path, fault.cause());
    }
    // A link, unlike a rename, never replaces what another program made meanwhile. FAT has none.
    fs::create_hard_link(temporary, path, error);
    if (std::error_code ignored; error && !fs::exists(path, ignored))
        fs::rename(temporary, path, error);
    const bool isMade = !error;
    fs::remove(temporary, error);
    flushFolder(toText(temporary.parent_path()));
    return isMade;
}

void writeWholeFile(const Path& path, const std::function<void(std::ostream&)>& write) {
    replaceWhole(path, [&](const Path& temporary) { writeStream(temporary, write); });
}

void writeWholeFile(const Path& path, std::string_view bytes) {
    writeWholeFile(path, [&](std::ostream& out) { out << bytes; });
}

bool isWritable(const Path& path) {
    std::error_code error;
    const fs::perms anyWrite = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
    const fs::perms granted = fs::status(path, error).permissions();
    if (error || (granted & anyWrite) == fs::perms::none)
        return false;
    return hasWriteAccess(toText(path));
}

bool isSameFile(const Path& a, const Path& b) {
    std::error_code error;
    return fs::equivalent(a, b, error);
}

void makeFolder(const Path& path) {
    if (std::error_code error; !fs::create_directories(path, error) && !isFolder(path))
        throw FileError(path, "the folder cannot be made (" + lowered(error.message()) + ")");
}

bool isFolder(const Path& path) {
    std::error_code error;
    return fs::is_directory(path, error);
}

std::string uniqueName(const Path& recording) {
    std::error_code error;
    Sha256 hash;
    hash.addBytes(toText(fs::weakly_canonical(fs::absolute(recording).parent_path(), error)));
    return toText(recording.filename()) + "-" + hash.finish().substr(0, 12);
}

} // namespace plethora
