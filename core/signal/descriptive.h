#pragma once

#include <span>
#include <vector>

/// Each function gives NaN for no values, and where a value is NaN.
namespace plethora {

/// 0 for no values.
double sumOf(std::span<const double> values);
double mean(std::span<const double> values);
/// With divisor n.
double standardDeviation(std::span<const double> values);
double rootMeanSquare(std::span<const double> values);
/// Pearson's, of two series of one length; 0 where one does not vary, or has a NaN.
double correlation(std::span<const double> a, std::span<const double> b);
/// Interpolates linearly between the sorted values. Linear time.
double quantile(std::span<const double> values, double share);
double median(std::span<const double> values);

} // namespace plethora
