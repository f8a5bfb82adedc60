#include "core/base/system.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <system_error>

#ifdef _WIN32
#define NOMINMAX
#include <io.h>
#include <windows.h>
#else
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

#ifdef __APPLE__
#include <pthread/qos.h>
#endif

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace plethora {

#ifdef _WIN32

namespace {

std::wstring widePath(const std::string& path) {
    return std::filesystem::path(std::u8string(path.begin(), path.end())).wstring();
}

} // namespace

void flushToDisk(const std::string& path) {
    const HANDLE file = CreateFileW(widePath(path).c_str(), GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE,
                                    nullptr, OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL, nullptr);
    const bool failed = file == INVALID_HANDLE_VALUE || !FlushFileBuffers(file);
    const auto cause = static_cast<int>(GetLastError());
    if (file != INVALID_HANDLE_VALUE)
        CloseHandle(file);
    if (failed)
        throw std::runtime_error(std::system_category().message(cause));
}

void flushFolder(const std::string&) {} // NTFS journals a rename

bool hasWriteAccess(const std::string& path) {
    constexpr int writeAccess = 2;
    return _waccess(widePath(path).c_str(), writeAccess) == 0;
}

void lowerThreadPriority() {
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
}

bool standardErrorIsTerminal() {
    return _isatty(_fileno(stderr)) != 0;
}

#else

void flushToDisk(const std::string& path) {
    const int descriptor = ::open(path.c_str(), O_RDONLY);
    bool flushed = false;
#ifdef __APPLE__
    flushed = descriptor >= 0 && ::fcntl(descriptor, F_FULLFSYNC) == 0; // fsync stops at the drive's cache there
#endif
    // EINVAL: the file system has no flush.
    flushed = flushed || (descriptor >= 0 && (::fsync(descriptor) == 0 || errno == EINVAL));
    const int cause = errno;
    if (descriptor >= 0)
        ::close(descriptor);
    if (!flushed)
        throw std::runtime_error(std::generic_category().message(cause));
}

void flushFolder(const std::string& path) {
    if (const int descriptor = ::open(path.c_str(), O_RDONLY); descriptor >= 0) {
        ::fsync(descriptor);
        ::close(descriptor);
    }
}

bool hasWriteAccess(const std::string& path) {
    return ::access(path.c_str(), W_OK) == 0;
}

void lowerThreadPriority() {
#if defined(__APPLE__)
    pthread_set_qos_class_self_np(QOS_CLASS_UTILITY, 0);
#elif defined(__linux__)
    constexpr int niceness = 7; // Linux has one for each thread, and ignores the priorities of POSIX threads
    setpriority(PRIO_PROCESS, 0, std::max(getpriority(PRIO_PROCESS, 0), niceness));
#endif
}

bool standardErrorIsTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

#endif

bool hasDisplay() {
#if defined(_WIN32) || defined(__APPLE__)
    return true;
#else
    return std::ranges::any_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}, [](const char* name) {
        const char* value = std::getenv(name);
        return value && *value != 0;
    });
#endif
}

void keepFreedMemory() {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
    mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
}

void preferLargePages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t page = 2 << 20;
    if (bytes >= 4 * page && std::align(page, page, block, bytes))
        madvise(block, bytes / page * page, MADV_HUGEPAGE);
#endif
}

} // namespace plethora
