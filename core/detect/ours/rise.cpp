#include "core/detect/ours/rise.h"

#include "core/signal/descriptive.h"

namespace plethora {

std::vector<double> noiseLevel(const Stretch& stretch) {
    const std::span<const double> x = stretch.values;
    std::vector<double> level;
    level.reserve(x.size());
    const Index blockLength = stretch.samples(2);
    for (const Span block : stretch.blocks(blockLength)) {
        const Span judged = block.widened(blockLength - block.length()).clippedTo({2, stretch.length() - 2});
        std::vector<double> sizes(1 + judged.length());
        for (Index i = judged.begin; i < judged.end; ++i)
            sizes[i - judged.begin] =
                std::abs((x[i - 2] - x[i]) - 4 * (x[i - 1] - x[i]) - 4 * (x[i + 1] - x[i]) + (x[i + 2] - x[i]));
        level.insert(level.end(), block.length(), median(sizes) / 0.6745 / std::sqrt(70));
    }
    return level;
}

} // namespace plethora
