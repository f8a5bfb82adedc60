#include "core/stats/matching.h"

#include <cstdlib>

namespace plethora {
namespace {

struct Score {
    Index pairs = 0;
    Index distance = 0;

    bool beats(Score other) const { return pairs != other.pairs ? pairs > other.pairs : distance < other.distance; }
};

/// A matching, as its score and the last link of a chain of pairs.
struct Chain {
    Score score;
    Index last = -1;
};

struct Link {
    Match match;
    Index previous = -1;
};

/// Taking the earliest partner that fits gives a largest matching, though not always the closest.
Score greedyScore(std::span<const Index> reference, std::span<const Index> test, Index tolerance, Index lag) {
    Score score;
    auto candidate = std::ranges::lower_bound(test, reference.front() + lag - tolerance);
    for (const Index position : reference) {
        while (candidate != test.end() && *candidate < position + lag - tolerance)
            ++candidate;
        if (candidate != test.end() && *candidate <= position + lag + tolerance) {
            ++score.pairs;
            score.distance += std::abs(*candidate++ - position - lag);
        }
    }
    return score;
}

} // namespace

// On a line, uncrossing two pairs never lengthens them, so a best matching keeps order and can be found as in
// sequence alignment. best[j] is the best chain of the reference points so far and the first j test points;
// beyond `reached` it equals best[reached].
std::vector<Match> matchPoints(std::span<const Index> reference, std::span<const Index> test, Index tolerance) {
    std::vector<Chain> best(test.size() + 1);
    std::vector<Link> links;
    Index first = 0;
    Index reached = 0;
    for (Index i = 0; i < std::ssize(reference); ++i) {
        for (; reached < std::ssize(test) && test[reached] <= reference[i] + tolerance; ++reached)
            best[reached + 1] = best[reached];
        while (first < reached && test[first] < reference[i] - tolerance)
            ++first;
        Chain withoutEither = best[first];
        for (Index j = first; j < reached; ++j) {
            const Chain withoutReference = best[j + 1];
            Chain chosen = best[j].score.beats(withoutReference.score) ? best[j] : withoutReference;
            const Score paired{withoutEither.score.pairs + 1,
                               withoutEither.score.distance + std::abs(test[j] - reference[i])};
            if (paired.beats(chosen.score)) {
                chosen = {paired, std::ssize(links)};
                links.push_back({{i, j}, withoutEither.last});
            }
            best[j + 1] = chosen;
            withoutEither = withoutReference;
        }
    }
    std::vector<Match> matches;
    for (Index link = best[reached].last; link >= 0; link = links[link].previous)
        matches.push_back(links[link].match);
    std::ranges::reverse(matches);
    return matches;
}

Index bestLag(std::span<const Index> reference, std::span<const Index> test, Index tolerance,
              std::span<const Index> lags) {
    Index chosen = 0;
    Score best;
    if (reference.empty())
        return chosen;
    for (const Index lag : lags) {
        const Score score = greedyScore(reference, test, tolerance, lag);
        if (score.beats(best)) {
            best = score;
            chosen = lag;
        }
    }
    return chosen;
}

} // namespace plethora
