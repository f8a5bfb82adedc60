#include "core/signal/descriptive.h"

#include "core/signal/kernels.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace plethora {
namespace {

/// In eight parts, which the processor adds side by side.
template <typename Term>
double sumOver(std::size_t count, Term term) {
    std::array<double, 8> parts{};
    std::size_t i = 0;
    for (; i + parts.size() <= count; i += parts.size())
        for (std::size_t k = 0; k < parts.size(); ++k)
            parts[k] += term(i + k);
    double rest = 0;
    for (; i < count; ++i)
        rest += term(i);
    return (((parts[0] + parts[2]) + (parts[4] + parts[6])) + ((parts[1] + parts[3]) + (parts[5] + parts[7]))) +
           rest;
}

double deviationFrom(double centre, std::span<const double> values) {
    return std::sqrt(
        sumOver(values.size(), [&](std::size_t i) { return (values[i] - centre) * (values[i] - centre); }) /
        static_cast<double>(values.size()));
}

} // namespace

double sumOf(std::span<const double> values) {
    return sumOver(values.size(), [&](std::size_t i) { return values[i]; });
}

double mean(std::span<const double> values) {
    return sumOf(values) / static_cast<double>(values.size());
}

double standardDeviation(std::span<const double> values) {
    return deviationFrom(mean(values), values);
}

double rootMeanSquare(std::span<const double> values) {
    return deviationFrom(0, values);
}

double correlation(std::span<const double> a, std::span<const double> b) {
    const double meanA = mean(a);
    const double meanB = mean(b);
    const double sum = sumOver(a.size(), [&](std::size_t i) { return (a[i] - meanA) * (b[i] - meanB); });
    const double scale = deviationFrom(meanA, a) * deviationFrom(meanB, b) * static_cast<double>(a.size());
    return scale > 0 ? sum / scale : 0;
}

double quantile(std::span<const double> values, double share) {
    if (values.empty() || firstMissing(values) < values.size())
        return std::numeric_limits<double>::quiet_NaN();
    const double rank = share * static_cast<double>(values.size() - 1);
    const auto whole = static_cast<std::size_t>(rank);
    const auto [below, above] = rankedPair(values, whole);
    const double part = rank - static_cast<double>(whole);
    return part == 0 ? below : std::lerp(below, above, part);
}

double median(std::span<const double> values) {
    return quantile(values, 0.5);
}

} // namespace plethora
