#include "core/detect/registry.h"

namespace plethora {

// Each is defined in the file of its name.
Algorithm extremaAlgorithm();
Algorithm elgendiAlgorithm();
Algorithm fractalAlgorithm();

const std::vector<Algorithm>& algorithms() {
    static const std::vector<Algorithm> all{extremaAlgorithm(), elgendiAlgorithm(), fractalAlgorithm()};
    return all;
}

const Algorithm* findAlgorithm(std::string_view id) {
    const auto found = std::ranges::find(algorithms(), id, &Algorithm::id);
    return found == algorithms().end() ? nullptr : &*found;
}

const std::string& defaultLayerName() {
    return algorithms().front().id;
}

} // namespace plethora
