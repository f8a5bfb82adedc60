#include "core/stats/confidence.h"

#include "core/signal/descriptive.h"

#include <random>

namespace plethora {
namespace {

/// std::mt19937 with a state of 32-bit words, which gives the same numbers sooner.
using Twister = std::mersenne_twister_engine<std::uint32_t, 32, 624, 397, 31, 0x9908B0DF, 11, 0xFFFFFFFF, 7,
                                             0x9D2C5680, 15, 0xEFC60000, 18, 1812433253>;

double chanceOfAtMost(Index events, Index trials, double rate) {
    double logTerm = static_cast<double>(trials) * std::log1p(-rate);
    double sum = std::exp(logTerm);
    for (Index k = 1; k <= events; ++k) {
        logTerm += std::log(static_cast<double>(trials - k + 1) / static_cast<double>(k) * rate / (1 - rate));
        sum += std::exp(logTerm);
    }
    return sum;
}

Bounds boundsOf(std::span<const Counts> rounds, const Counts& all, std::optional<double> (Counts::*figure)() const,
                Index trials) {
    const auto value = (all.*figure)();
    if (!value)
        return {};
    if (*value == 0 || *value == 1) {
        double reach = upperLimit(0, trials, 0.025);
        if (figure == &Counts::f1) // which is 2s / (1 + s) of the share s of pairs among pairs and errors
            reach = *value == 0 ? 2 * reach / (1 + reach) : reach / (2 - reach);
        return {std::max(0.0, *value - reach), std::min(1.0, *value + reach)};
    }
    std::vector<double> values;
    for (const Counts& round : rounds)
        if (const auto drawn = (round.*figure)())
            values.push_back(*drawn);
    return {quantile(values, 0.025), quantile(values, 0.975)};
}

} // namespace

double upperLimit(Index events, Index trials, double risk) {
    if (events >= trials)
        return 1;
    double low = 0;
    double high = 1;
    for (int step = 0; step < 60; ++step) {
        const double middle = (low + high) / 2;
        (chanceOfAtMost(events, trials, middle) > risk ? low : high) = middle;
    }
    return high;
}

std::vector<Counts> countsByBlock(const Pairs& pairs, Index blockLength) {
    std::vector<Counts> blocks;
    const auto at = [&](Index position) -> Counts& {
        const auto number = static_cast<std::size_t>(position / blockLength);
        blocks.resize(std::max(blocks.size(), number + 1));
        return blocks[number];
    };
    for (const PointPair& pair : pairs.pairs)
        ++at(pair.reference).tp;
    for (const Index position : pairs.falsePositives)
        ++at(position).fp;
    for (const Index position : pairs.falseNegatives)
        ++at(position).fn;
    std::erase(blocks, Counts());
    return blocks;
}

CountBounds bootstrap(std::span<const Counts> blocks) {
    if (blocks.size() < fewestBootstrapBlocks)
        return {};
    // The standard fixes this engine's output, but not that of its distributions.
    Twister random(1);
    std::vector<Counts> rounds(bootstrapRounds);
    for (Counts& round : rounds)
        for (std::size_t i = 0; i < blocks.size(); ++i)
            round += blocks[static_cast<std::uint64_t>(random()) * blocks.size() >> 32];
    Counts all;
    for (const Counts& block : blocks)
        all += block;
    return {boundsOf(rounds, all, &Counts::sensitivity, all.tp + all.fn),
            boundsOf(rounds, all, &Counts::ppv, all.tp + all.fp),
            boundsOf(rounds, all, &Counts::f1, all.tp + all.fp + all.fn)};
}

double anytimeUpperLimit(Index events, Index trials, double risk) {
    const auto k = static_cast<double>(events);
    const auto n = static_cast<double>(trials);
    // The even half is P(more than k of n + 1) / ((n + 1) p P(k of n)), summed term by term.
    const auto rulesOut = [&](double rate) {
        double sum = events == 0 ? std::pow(1 - rate, -n) : 0;
        double term = 1 / (k + 1);
        for (Index j = events + 1; j <= trials + 1 && sum < 2 / risk && term > 1e-12 * sum; ++j) {
            sum += term;
            term *= static_cast<double>(trials + 1 - j) / static_cast<double>(j + 1) * rate / (1 - rate);
        }
        return sum >= 2 / risk;
    };
    double low = 0;
    double high = 1;
    for (int step = 0; step < 40; ++step)
        (rulesOut((low + high) / 2) ? high : low) = (low + high) / 2;
    return high;
}

} // namespace plethora
