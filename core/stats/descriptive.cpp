#include "core/stats/descriptive.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace plethora {
namespace {

double deviationFrom(double centre, std::span<const double> values) {
    double sum = 0;
    for (const double value : values)
        sum += (value - centre) * (value - centre);
    return std::sqrt(sum / static_cast<double>(values.size()));
}

} // namespace

double mean(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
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
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i)
        sum += (a[i] - meanA) * (b[i] - meanB);
    const double scale = deviationFrom(meanA, a) * deviationFrom(meanB, b) * static_cast<double>(a.size());
    return scale > 0 ? sum / scale : 0;
}

double quantile(std::vector<double> values, double share) {
    if (values.empty())
        return std::numeric_limits<double>::quiet_NaN();
    const double rank = share * static_cast<double>(values.size() - 1);
    const auto below = values.begin() + static_cast<std::ptrdiff_t>(rank);
    std::nth_element(values.begin(), below, values.end());
    if (below + 1 == values.end())
        return *below;
    return std::lerp(*below, *std::min_element(below + 1, values.end()), rank - std::floor(rank));
}

double median(std::vector<double> values) {
    return quantile(std::move(values), 0.5);
}

} // namespace plethora
