#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace plethora {

/// Every call that depends on the operating system. Paths are in UTF-8.

/// Returns when the file's content is on the disk. Throws std::runtime_error with the system's cause.
void flushToDisk(const std::string& path);

/// The same for the names in a folder, where the system can do it.
void flushFolder(const std::string& path);

/// Whether the system would let this user write to the file or folder.
bool hasWriteAccess(const std::string& path);

/// Lets the window's thread run before the calling one.
void lowerThreadPriority();

/// Runs a program, with no shell and no input, and with its two outputs in files. `watch` is called every few
/// milliseconds; if it throws, the program is killed with those that it started. Returns the exit status, or minus
/// the signal that ended it. Throws std::system_error where it cannot be started.
int runProcess(const std::vector<std::string>& words, const std::string& outputPath, const std::string& errorPath,
               const std::function<void()>& watch);

/// Where programs keep this user's data.
std::string systemDataFolder();

bool standardErrorIsTerminal();

/// Whether a window can be opened. Only X11 and Wayland can lack a display.
bool hasDisplay();

/// Asks the allocator to keep freed blocks of a few megabytes. Work goes chunk by chunk, and giving each chunk's
/// buffers back to the system costs as much as filling them. For a program to call once, at its start. It does
/// nothing without glibc.
void keepFreedMemory();

/// Asks for large pages under a block of many megabytes. With small ones, first touching it costs more than
/// filling it. It does nothing outside Linux.
void preferLargePages(void* block, std::size_t bytes);

/// Reserves room in a vector or a string that is about to be filled.
template <typename Container>
void reserveLarge(Container& container, std::size_t count) {
    container.reserve(count);
    preferLargePages(container.data(), count * sizeof(typename Container::value_type));
}

} // namespace plethora
