#pragma once

#include "core/base/index.h"

#include <functional>

namespace plethora {

/// The number of cores, or what the environment variable PLETHORA_THREADS says.
int threadCount();

/// Calls `work` for each index from 0 up to `count`, on this thread and on as many others as there are idle cores.
/// If any call throws, the rest are skipped, and the exception of the lowest index is thrown here.
void parallelFor(Index count, const std::function<void(Index)>& work);

/// Sleeps for a millisecond, in which this thread's core counts as idle.
void yieldCore();

} // namespace plethora
