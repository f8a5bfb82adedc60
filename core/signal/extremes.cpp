#include "core/signal/extremes.h"

namespace plethora {

Index extremeIn(std::span<const double> values, Span window, Extreme which) {
    window = window.clippedTo({0, std::ssize(values)});
    const auto sign = static_cast<double>(which);
    Index first = window.begin;
    for (Index i = window.begin + 1; i < window.end; ++i)
        if (sign * values[i] > sign * values[first])
            first = i;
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
    std::vector<Index> places;
    Index topBegin = -1;
    for (Index i = 1; i < std::ssize(values); ++i) {
        const double step = sign * (values[i] - values[i - 1]);
        if (step > 0) {
            topBegin = i;
        } else if (step < 0 && topBegin >= 0) {
            places.push_back((topBegin + i - 1) / 2);
            topBegin = -1;
        }
    }
    return places;
}

} // namespace plethora
