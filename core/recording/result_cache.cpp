#include "core/recording/result_cache.h"

#include "core/base/parallel.h"

namespace plethora {

std::vector<Layer> ResultCache::get(const std::string& slot, const std::string& key, const Progress& progress,
                                    const std::function<std::vector<Layer>()>& make) {
    std::unique_lock listLock(m_mutex);
    Slot& kept = m_slots[slot];
    listLock.unlock();

    std::unique_lock lock(kept.mutex, std::try_to_lock);
    for (; !lock; (void)lock.try_lock()) {
        progress.throwIfCancelled();
        yieldCore();
    }
    if (kept.key != key) {
        kept.layers = make();
        kept.key = key;
    }
    return kept.layers;
}

} // namespace plethora
