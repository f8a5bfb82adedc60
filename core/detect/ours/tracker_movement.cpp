// The share of a pulse that the movement channels explain, by ridge regression in a running window.

#include "core/detect/ours/tracker_steps.h"

#include <numeric>

namespace plethora::tracking {
namespace {

/// Each channel enters at these delays, in samples, so that the fit can match a phase as well as a gain.
constexpr std::array<Index, 3> movementLags{-2, 0, 2};
/// Keeps the equations solvable where a channel is silent.
constexpr double ridgeFloor = 1e-18;

using Hop = std::array<double, hop>;

/// Zero beyond the ends.
Hop hopOf(const Samples& values, Index first) {
    Hop part{};
    const Span span = Span{first, first + hop}.clippedTo({0, std::ssize(values)});
    std::copy(values.begin() + span.begin, values.begin() + span.end, part.begin() + (span.begin - first));
    return part;
}

void gatherRegressors(const std::vector<Samples>& movement, Index k, std::vector<Hop>& columns) {
    columns.clear();
    for (const Samples& channel : movement)
        for (const Index lag : movementLags)
            columns.push_back(hopOf(channel, k * hop + lag));
}

double dotOfHops(const Hop& a, const Hop& b) {
    constexpr std::size_t lanes = 10; // separate sums, which the compiler may vectorise
    static_assert(hop % lanes == 0);
    std::array<double, lanes> sums{};
    for (std::size_t i = 0; i < a.size(); i += lanes)
        for (std::size_t lane = 0; lane < lanes; ++lane)
            sums[lane] += a[i + lane] * b[i + lane];
    return std::accumulate(sums.begin(), sums.end(), 0.0);
}

/// For each hop, a row for each regressor and then for each pulse, of its products with the regressors. Of the
/// regressors' rows, only the lower triangle is filled.
std::vector<Samples> productsByHop(const std::vector<Samples>& pulses, const std::vector<Samples>& movement) {
    const std::size_t count = movement.size() * movementLags.size();
    std::vector<Samples> products(pulses.front().size() / hop, Samples((count + pulses.size()) * count));
    std::vector<Hop> columns;
    for (Index k = 0; k < std::ssize(products); ++k) {
        gatherRegressors(movement, k, columns);
        for (const Samples& pulse : pulses)
            columns.push_back(hopOf(pulse, k * hop));
        for (std::size_t row = 0; row < columns.size(); ++row)
            for (std::size_t column = 0; column < std::min(row + 1, count); ++column)
                products[k][row * count + column] = dotOfHops(columns[row], columns[column]);
    }
    return products;
}

/// Solves the normal equations in place, by Cholesky's method. The pulses' rows become their weights.
void solveRidge(Samples& products, std::size_t count, double ridgeShare) {
    const std::size_t rows = products.size() / count;
    const auto at = [&](std::size_t row, std::size_t column) -> double& { return products[row * count + column]; };
    for (std::size_t column = 0; column < count; ++column) {
        at(column, column) += ridgeShare * at(column, column) + ridgeFloor;
        for (std::size_t row = column; row < rows; ++row) {
            double rest = at(row, column);
            for (std::size_t k = 0; k < column; ++k)
                rest -= at(row, k) * at(column, k);
            at(row, column) = row == column ? std::sqrt(rest) : rest / at(column, column);
        }
    }
    for (std::size_t row = count; row < rows; ++row) {
        for (std::size_t column = count; column-- > 0;) {
            for (std::size_t k = column + 1; k < count; ++k)
                at(row, column) -= at(k, column) * at(row, k);
            at(row, column) /= at(column, column);
        }
    }
}

/// For each hop, the weights of one pulse after another.
std::vector<Samples> fitWeights(const std::vector<Samples>& products, std::size_t count,
                                const TrackerTuning& tuning) {
    const Index reach = std::llround(tuning.fitReachSeconds / hopSeconds);
    std::vector<Samples> weights;
    Samples sum;
    for (Index k = 0; k < std::ssize(products); ++k) {
        sum.assign(products[k].size(), 0);
        const Span near = Span{k, k + 1}.widened(reach).clippedTo({0, std::ssize(products)});
        for (Index other = near.begin; other < near.end; ++other)
            std::ranges::transform(sum, products[other], sum.begin(), std::plus());
        solveRidge(sum, count, tuning.ridgeShare);
        weights.emplace_back(sum.begin() + static_cast<Index>(count * count), sum.end());
    }
    return weights;
}

} // namespace

std::vector<Samples> explainedByMovement(const std::vector<Samples>& pulses, const std::vector<Samples>& movement,
                                         const TrackerTuning& tuning) {
    std::vector<Samples> explained(pulses.size(), Samples(pulses.front().size()));
    const std::size_t count = movement.size() * movementLags.size();
    if (count == 0)
        return explained;
    const std::vector<Samples> weights = fitWeights(productsByHop(pulses, movement), count, tuning);
    Hop ramp{};
    for (Index i = 0; i < hop; ++i)
        ramp[i] = static_cast<double>(i) / hop;
    std::vector<Hop> columns;
    for (Index k = 0; k < std::ssize(weights); ++k) {
        gatherRegressors(movement, k, columns);
        // The weights glide from one hop's fit to the next, so that the result has no steps.
        const Samples& from = weights[k];
        const Samples& to = weights[std::min(k + 1, std::ssize(weights) - 1)];
        for (std::size_t pulse = 0; pulse < pulses.size(); ++pulse) {
            Hop sum{};
            for (std::size_t column = 0; column < count; ++column) {
                const double weight = from[pulse * count + column];
                const double change = to[pulse * count + column] - weight;
                for (Index i = 0; i < hop; ++i)
                    sum[i] += (weight + change * ramp[i]) * columns[column][i];
            }
            std::ranges::copy(sum, explained[pulse].begin() + k * hop);
        }
    }
    return explained;
}

} // namespace plethora::tracking
