#include "core/detect/resample.h"

#include "core/signal/filter.h"
#include "core/signal/kernels.h"

namespace plethora {
namespace {

/// Sample i stands for the time from i - 0.5 to i + 0.5.
double meanAround(std::span<const double> values, double centre, double width) {
    const double from = std::max(centre - width / 2 + 0.5, 0.0);
    const double to = std::min(centre + width / 2 + 0.5, static_cast<double>(values.size()));
    // Summing differences makes equal samples give exactly that value, so a flat top stays flat.
    const double base = values[static_cast<Index>(from)];
    double sum = 0;
    const auto cut = static_cast<Index>(to);
    for (auto i = static_cast<Index>(from) + 1; i < cut; ++i)
        sum += values[i] - base;
    if (static_cast<double>(cut) < to)
        sum += (values[cut] - base) * (to - static_cast<double>(cut));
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
    if (m_step == 1) {
        values = original.values;
        return;
    }
    const auto last = static_cast<double>(original.length() - 1);
    const auto placeOf = [&](Index i) {
        return static_cast<double>(offset + i) * m_step - static_cast<double>(original.offset);
    };
    auto count = static_cast<Index>(last / m_step) + 2;
    while (count > 0 && placeOf(count - 1) > last)
        --count;
    m_values.resize(count);
    const std::span<const double> x = original.values;
    const auto width = static_cast<Index>(m_step);
    const bool isOddMultiple = static_cast<double>(width) == m_step && width % 2 == 1;
    const auto plainly = [&](Index i) {
        if (m_step < 1)
            return valueAt(x, placeOf(i));
        const Index first = (offset + i) * width - original.offset - width / 2;
        if (!isOddMultiple || first < 0 || first + width > std::ssize(x))
            return meanAround(x, placeOf(i), m_step);
        double sum = 0; // whole samples only
        for (Index k = 1; k < width; ++k)
            sum += x[first + k] - x[first];
        return x[first] + sum / m_step;
    };
    // Away from the ends, a vector loop gives the same.
    const auto edge = static_cast<Index>(4 / std::min(m_step, 1.0));
    const Span inner = isOddMultiple || count < 2 * edge + Grid::fewestPlaces ? Span{} : Span{edge, count - edge};
    resampleWithin(x.data(),
                   {static_cast<double>(offset + inner.begin), m_step, static_cast<double>(original.offset)},
                   std::span(m_values).subspan(inner.begin, inner.length()));
    for (const Span rest : {Span{0, inner.begin}, Span{inner.end, count}})
        for (Index i = rest.begin; i < rest.end; ++i)
            m_values[i] = plainly(i);
    values = m_values;
}

Index Resampled::toOriginal(double index) const {
    return m_original.clamp(std::llround((static_cast<double>(offset) + index) * m_step)) - m_original.begin;
}

} // namespace plethora
