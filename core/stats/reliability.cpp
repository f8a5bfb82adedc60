#include "core/stats/reliability.h"

#include "core/signal/descriptive.h"

#include <cmath>

namespace plethora {
namespace {

std::optional<double> quotient(double above, double below) {
    return below > 0 ? std::optional(above / below) : std::nullopt;
}

} // namespace

std::optional<double> cohensKappa(const TwoByTwo& table) {
    const auto a = static_cast<double>(table.both);
    const auto b = static_cast<double>(table.firstOnly);
    const auto c = static_cast<double>(table.secondOnly);
    const auto d = static_cast<double>(table.neither);
    return quotient(2 * (a * d - b * c), (a + b) * (b + d) + (a + c) * (c + d));
}

std::optional<double> dice(const TwoByTwo& table) {
    return quotient(2 * static_cast<double>(table.both),
                    static_cast<double>(2 * table.both + table.firstOnly + table.secondOnly));
}

std::optional<double> fleissKappa(std::span<const Index> subjects) {
    const auto raters = static_cast<double>(subjects.size()) - 1;
    double yes = 0;
    double no = 0;
    double splitPairs = 0;
    for (std::size_t j = 0; j < subjects.size(); ++j) {
        const auto count = static_cast<double>(subjects[j]);
        const auto saidYes = static_cast<double>(j);
        yes += count * saidYes;
        no += count * (raters - saidYes);
        splitPairs += count * saidYes * (raters - saidYes);
    }
    const auto disagreement = quotient(splitPairs * (yes + no), (raters - 1) * yes * no);
    return disagreement ? std::optional(1 - *disagreement) : std::nullopt;
}

std::optional<double> icc21(const std::vector<std::vector<double>>& ratings) {
    if (ratings.size() < 2 || ratings.front().size() < 2)
        return std::nullopt;
    const auto k = static_cast<double>(ratings.size());
    const auto n = static_cast<double>(ratings.front().size());
    // Taking the first value off makes equal ratings exactly 0, so that rounding cannot pass for variance.
    const double base = ratings.front().front();
    std::vector<double> subjectMeans(ratings.front().size());
    std::vector<double> raterMeans(ratings.size());
    for (std::size_t j = 0; j < ratings.size(); ++j) {
        for (std::size_t i = 0; i < subjectMeans.size(); ++i) {
            subjectMeans[i] += (ratings[j][i] - base) / k;
            raterMeans[j] += (ratings[j][i] - base) / n;
        }
    }
    const double grand = mean(raterMeans);
    double residual = 0;
    for (std::size_t j = 0; j < ratings.size(); ++j)
        for (std::size_t i = 0; i < subjectMeans.size(); ++i)
            residual += std::pow(ratings[j][i] - base - subjectMeans[i] - raterMeans[j] + grand, 2);
    const double subjects = k * n * std::pow(standardDeviation(subjectMeans), 2) / (n - 1);
    const double raters = k * n * std::pow(standardDeviation(raterMeans), 2) / (k - 1);
    const double error = residual / ((n - 1) * (k - 1));
    return quotient(subjects - error, subjects + (k - 1) * error + k * (raters - error) / n);
}

Differences summarise(std::span<const double> differences) {
    if (differences.empty())
        return {};
    const auto n = static_cast<double>(differences.size());
    double absolute = 0;
    for (const double difference : differences)
        absolute += std::abs(difference);
    const double bias = mean(differences);
    Differences summary{bias, absolute / n, rootMeanSquare(differences)};
    if (n > 1) {
        const double reach = 1.96 * standardDeviation(differences) * std::sqrt(n / (n - 1));
        summary.low = bias - reach;
        summary.high = bias + reach;
    }
    return summary;
}

} // namespace plethora
