#include "core/signal/descriptive.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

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

/// The value of this rank, and the one after it. Partitions with no branch, which random values would mispredict.
std::pair<double, double> rankedPair(std::span<double> values, std::size_t rank) {
    double next = std::numeric_limits<double>::infinity();
    for (int round = 0; values.size() > 1 && round < 48; ++round) {
        const double a = values.front();
        const double b = values[values.size() / 2];
        const double pivot = std::max(std::min(a, b), std::min(std::max(a, b), values.back()));
        const auto partition = [](std::span<double> part, auto goesFirst) {
            std::size_t count = 0;
            for (double& place : part) {
                const double value = std::exchange(place, part[count]);
                part[count] = value;
                count += goesFirst(value) ? 1 : 0;
            }
            return count;
        };
        const std::size_t below = partition(values, [pivot](double v) { return v < pivot; });
        if (rank < below) {
            next = pivot;
            values = values.first(below);
            continue;
        }
        const std::size_t dropped = below > 0 ? below : partition(values, [pivot](double v) { return v <= pivot; });
        if (rank + 1 < dropped)
            return {pivot, pivot};
        if (rank < dropped)
            return {pivot, dropped < values.size() ? std::ranges::min(values.subspan(dropped)) : next};
        values = values.subspan(dropped);
        rank -= dropped;
    }
    const auto place = values.begin() + static_cast<std::ptrdiff_t>(rank);
    std::nth_element(values.begin(), place, values.end());
    return {*place, place + 1 != values.end() ? *std::min_element(place + 1, values.end()) : next};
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

double quantile(std::vector<double> values, double share) {
    if (values.empty())
        return std::numeric_limits<double>::quiet_NaN();
    const double rank = share * static_cast<double>(values.size() - 1);
    const auto whole = static_cast<std::size_t>(rank);
    const auto [below, above] = rankedPair(values, whole);
    const double part = rank - static_cast<double>(whole);
    return part == 0 ? below : std::lerp(below, above, part);
}

double median(std::vector<double> values) {
    return quantile(std::move(values), 0.5);
}

} // namespace plethora
