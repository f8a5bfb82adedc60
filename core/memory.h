#pragma once

#include <cstddef>

/// Advice to the system about memory. Where it takes none, these do nothing, and only speed differs.
namespace plethora {

/// Asks the allocator to keep freed blocks of a few megabytes. Work goes chunk by chunk, and giving each chunk's
/// buffers back to the system costs as much as filling them. For a program to call once, at its start.
void keepFreedMemory();

/// Asks for large pages under a block of many megabytes. With small ones, first touching it costs more than
/// filling it.
void preferLargePages(void* block, std::size_t bytes);

/// Reserves room in a vector or a string that is about to be filled.
template <typename Container>
void reserveLarge(Container& container, std::size_t count) {
    container.reserve(count);
    preferLargePages(container.data(), count * sizeof(typename Container::value_type));
}

} // namespace plethora
