#include "core/detect/resample.h"

#include "core/signal/filter.h"

namespace plethora {
namespace {

/// Sample i stands for the time from i - 0.5 to i + 0.5.
double meanAround(std::span<const double> values, double centre, double width) {
    const double from = std::max(centre - width / 2 + 0.5, 0.0);
    const double to = std::min(centre + width / 2 + 0.5, static_cast<double>(values.size()));
    // Summing differences makes equal samples give exactly that value, so a flat top stays flat.
    const double base = values[static_cast<std::size_t>(from)];
    double sum = 0;
    for (auto i = static_cast<Index>(from) + 1; static_cast<double>(i) < to; ++i)
        sum += (values[i] - base) * std::min(1.0, to - static_cast<double>(i));
    return base + sum / (to - from);
}

} // namespace

Resampled resample(const Stretch& stretch, double rateHz) {
    Resampled result{.rateHz = rateHz, .step = stretch.rateHz / rateHz};
    const auto offset = static_cast<double>(stretch.offset);
    result.first = static_cast<Index>(std::ceil(offset / result.step));
    result.origin = static_cast<double>(result.first) * result.step - offset;
    const auto last = static_cast<double>(stretch.length() - 1);
    result.values.reserve(static_cast<std::size_t>(last / result.step) + 1);
    for (Index n = result.first;; ++n) {
        const double place = static_cast<double>(n) * result.step - offset;
        if (place > last)
            return result;
        result.values.push_back(result.step > 1 ? meanAround(stretch.values, place, result.step)
                                                : valueAt(stretch.values, place));
    }
}

} // namespace plethora
