#include "core/parallel.h"

#include "core/text/text.h"

#include <atomic>
#include <mutex>
#include <thread>
#include <utility>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace plethora {
namespace {

std::atomic<int> workingThreads = 0;
thread_local bool isWorking = false;

} // namespace

int threadCount() {
    const char* asked = std::getenv("PLETHORA_THREADS"); // NOLINT(concurrency-mt-unsafe): nothing here sets it
    const double count = parseNumber(asked ? asked : "").value_or(std::thread::hardware_concurrency());
    return static_cast<int>(std::clamp(count, 1.0, 256.0));
}

void keepFreedMemory() {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
    mallopt(M_TRIM_THRESHOLD, 32 << 20);
    mallopt(M_ARENA_MAX, threadCount() + 1);
#endif
}

void parallelFor(Index count, const std::function<void(Index)>& work) {
    std::atomic<Index> next = 0;
    std::mutex mutex;
    Index failedAt = count;
    std::exception_ptr failure;
    const auto takeOne = [&] {
        const Index index = next++;
        try {
            if (index < count)
                work(index);
        } catch (...) {
            const std::scoped_lock lock(mutex);
            next = count;
            failure = index < failedAt ? std::current_exception() : failure;
            failedAt = std::min(failedAt, index);
        }
    };
    const int cores = threadCount();
    const bool wasWorking = std::exchange(isWorking, true);
    workingThreads += wasWorking ? 0 : 1;
    std::vector<std::jthread> helpers;
    while (next < count) {
        // A core may have become idle since the last piece.
        while (std::ssize(helpers) + 1 < count - next && workingThreads < cores) {
            ++workingThreads;
            helpers.emplace_back([&] {
                isWorking = true;
                while (next < count)
                    takeOne();
                --workingThreads;
            });
        }
        takeOne();
    }
    --workingThreads; // while it waits, its core is free for the helpers' own loops
    helpers.clear();
    workingThreads += wasWorking ? 1 : 0;
    isWorking = wasWorking;
    if (failure)
        std::rethrow_exception(failure);
}

} // namespace plethora
