#include "core/base/system.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <system_error>
#include <thread>

#ifdef _WIN32
#define NOMINMAX
#include <io.h>
#include <windows.h>
#else
#include <csignal>
#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

#ifdef __APPLE__
#include <crt_externs.h>
#include <pthread/qos.h>
#define environ (*_NSGetEnviron())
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

int runProcess(const std::vector<std::string>& words, const std::string& outputPath, const std::string& errorPath,
               const std::function<void()>& watch) {
    using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;
    SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
    const auto create = [&](const std::string& path) {
        return Handle(CreateFileW(widePath(path).c_str(), GENERIC_WRITE, FILE_SHARE_READ, &inherited, CREATE_ALWAYS,
                                  0, nullptr),
                      CloseHandle);
    };
    const Handle output = create(outputPath);
    const Handle errors = create(errorPath);
    std::wstring line;
    for (const std::string& word : words)
        line += L'"' + widePath(word) + L"\" ";
    STARTUPINFOW start{
        .cb = sizeof start, .dwFlags = STARTF_USESTDHANDLES, .hStdOutput = output.get(), .hStdError = errors.get()};
    PROCESS_INFORMATION started{};
    if (!CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, CREATE_NO_WINDOW, nullptr, nullptr, &start,
                        &started))
        throw std::system_error(static_cast<int>(GetLastError()), std::system_category());
    const Handle process(started.hProcess, CloseHandle);
    const Handle job(CreateJobObjectW(nullptr, nullptr), CloseHandle);
    CloseHandle(started.hThread);
    AssignProcessToJobObject(job.get(), process.get());
    try {
        while (WaitForSingleObject(process.get(), 5) == WAIT_TIMEOUT)
            watch();
    } catch (...) {
        TerminateJobObject(job.get(), 1);
        throw;
    }
    DWORD status = 0;
    GetExitCodeProcess(process.get(), &status);
    return static_cast<int>(status);
}

std::string systemDataFolder() {
    const char* folder = std::getenv("LOCALAPPDATA");
    return folder ? folder : "";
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

int runProcess(const std::vector<std::string>& words, const std::string& outputPath, const std::string& errorPath,
               const std::function<void()>& watch) {
    std::vector<std::string> copies = words;
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(copies, arguments.begin(), [](std::string& word) { return word.data(); });
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, outputPath.c_str(), O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, errorPath.c_str(), O_WRONLY | O_CREAT, 0600);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP); // a group of its own, which can be killed whole
    pid_t child = 0;
    const int error = posix_spawnp(&child, arguments.front(), &files, &attributes, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&files);
    posix_spawnattr_destroy(&attributes);
    if (error != 0)
        throw std::system_error(error, std::generic_category());
    int status = 0;
    try {
        for (pid_t ended = 0; (ended = ::waitpid(child, &status, WNOHANG)) != child; ::usleep(5000)) {
            if (ended < 0 && errno != EINTR)
                throw std::system_error(errno, std::generic_category());
            watch();
        }
    } catch (...) {
        ::kill(-child, SIGKILL);
        ::waitpid(child, &status, 0);
        throw;
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

std::string systemDataFolder() {
    const char* home = std::getenv("HOME");
#ifdef __APPLE__
    return std::string(home ? home : "") + "/Library/Application Support";
#else
    const char* chosen = std::getenv("XDG_DATA_HOME");
    return chosen && *chosen == '/' ? chosen : std::string(home ? home : "") + "/.local/share";
#endif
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
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
    // Each arena keeps that much, and no more threads run at once than this.
    mallopt(M_ARENA_MAX, static_cast<int>(std::thread::hardware_concurrency()) + 1);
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
