#pragma once

#include "core/signal/span.h"

#include <functional>

namespace plethora {

/// The number of cores, or what the environment variable PLETHORA_THREADS says.
int threadCount();

/// Calls `work` for each index from 0 up to `count`, on this thread and on as many others as there are idle cores.
/// If any call throws, the rest are skipped, and the exception of the lowest index is thrown here.
void parallelFor(Index count, const std::function<void(Index)>& work);

/// Asks the allocator to keep freed blocks of a few megabytes. Work goes chunk by chunk, and giving each chunk's
/// buffers back to the system costs as much as filling them. For a program to call once, at its start.
void keepFreedMemory();

} // namespace plethora
