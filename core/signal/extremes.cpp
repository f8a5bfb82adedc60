#include "core/signal/extremes.h"

#include "core/signal/kernels.h"

namespace plethora {

Index extremeIn(std::span<const double> values, Span window, Extreme which) {
    window = window.clippedTo({0, std::ssize(values)});
    if (window.empty())
        return window.begin;
    const Index first =
        window.begin +
        static_cast<Index>(firstExtreme(values.subspan(window.begin, window.length()), static_cast<double>(which)));
    Index last = first;
    while (last + 1 < window.end && values[last + 1] == values[first])
        ++last;
    return (first + last) / 2;
}

double betweenSamples(std::span<const double> values, Index i) {
    if (i <= 0 || i + 1 >= std::ssize(values) || values[i - 1] - values[i] == values[i] - values[i + 1])
        return static_cast<double>(i);
    return static_cast<double>(i) +
           std::clamp((values[i - 1] - values[i + 1]) /
                          (2 * ((values[i - 1] - values[i]) + (values[i + 1] - values[i]))),
                      -0.5, 0.5);
}

std::vector<Index> turningPoints(std::span<const double> values, Extreme which) {
    const auto sign = static_cast<double>(which);
    std::vector<Index> places = endsOfRises(values, sign);
    std::size_t kept = 0;
    for (const Index top : places) {
        Index last = top;
        while (last + 1 < std::ssize(values) && values[last + 1] == values[top])
            ++last;
        if (last + 1 < std::ssize(values) && sign * values[last + 1] < sign * values[top])
            places[kept++] = (top + last) / 2;
    }
    places.resize(kept);
    return places;
}

} // namespace plethora
