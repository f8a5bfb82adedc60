#pragma once

#include <span>
#include <vector>

/// Each function gives NaN for no values. None accepts NaN.
namespace plethora {

double mean(std::span<const double> values);
/// With divisor n.
double standardDeviation(std::span<const double> values);
double rootMeanSquare(std::span<const double> values);
/// Interpolates linearly between the sorted values. Linear time.
double quantile(std::vector<double> values, double share);
double median(std::vector<double> values);

} // namespace plethora
