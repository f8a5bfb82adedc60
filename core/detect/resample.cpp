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

Resampled::Resampled(const Stretch& original, double newRateHz)
    : m_step(original.rateHz / newRateHz), m_original(original.whole().shifted(original.offset)) {
    const auto firstFrom = [this](Index position) {
        return static_cast<Index>(std::ceil(static_cast<double>(position) / m_step));
    };
    rateHz = newRateHz;
    offset = firstFrom(original.offset);
    owned = {firstFrom(original.owned.begin), firstFrom(original.owned.end)};
    const auto last = static_cast<double>(original.length() - 1);
    m_values.reserve(static_cast<std::size_t>(last / m_step) + 1);
    for (Index n = offset;; ++n) {
        const double place = static_cast<double>(n) * m_step - static_cast<double>(original.offset);
        if (place > last)
            break;
        m_values.push_back(m_step > 1 ? meanAround(original.values, place, m_step)
                                      : valueAt(original.values, place));
    }
    values = m_values;
}

Index Resampled::toOriginal(double index) const {
    return m_original.clamp(std::llround((static_cast<double>(offset) + index) * m_step)) - m_original.begin;
}

} // namespace plethora
