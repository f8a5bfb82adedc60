#pragma once

#include "core/base/progress.h"
#include "core/labels/layer.h"

#include <functional>
#include <mutex>

namespace plethora {

/// Results that several algorithms need of one recording, each worked out once. Any thread may use it.
class ResultCache {
public:
    /// What `make` gives, or gave for this key. It waits if another thread is at it, and takes over if that fails.
    /// A slot keeps only its latest key. Throws Cancelled, or what `make` throws.
    std::vector<Layer> get(const std::string& slot, const std::string& key, const Progress& progress,
                           const std::function<std::vector<Layer>()>& make);

private:
    struct Slot {
        std::mutex mutex;
        std::string key;
        std::vector<Layer> layers;
    };

    std::mutex m_mutex;
    std::map<std::string, Slot> m_slots;
};

} // namespace plethora
