#include "core/base/parallel.h"

#include "core/text/text.h"

#include <atomic>
#include <mutex>
#include <thread>
#include <utility>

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

void yieldCore() {
    workingThreads -= isWorking ? 1 : 0;
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
    workingThreads += isWorking ? 1 : 0;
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
