#include "core/stats/matching.h"

#include "core/base/system.h"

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
// sequence alignment. best[j] is the best chain of the reference points so far and the test points before
// `settled` + j. Where a reference point shares no candidate with those before it, their chain is final.
std::vector<Match> matchPoints(std::span<const Index> reference, std::span<const Index> test, Index tolerance) {
    std::vector<Match> matches;
    reserveLarge(matches, std::min(reference.size(), test.size()));
    std::vector<Chain> best(1);
    std::vector<Link> links;
    const auto settle = [&] {
        const Index before = std::ssize(matches);
        for (Index link = best.back().last; link >= 0; link = links[link].previous)
            matches.push_back(links[link].match);
        std::reverse(matches.begin() + before, matches.end());
        links.clear();
        best.assign(1, {});
    };
    Index settled = 0;
    Index first = 0;
    Index reached = 0;
    for (Index i = 0; i < std::ssize(reference); ++i) {
        while (first < std::ssize(test) && test[first] < reference[i] - tolerance)
            ++first;
        if (first >= reached) {
            settle();
            settled = reached = first;
        }
        for (; reached < std::ssize(test) && test[reached] <= reference[i] + tolerance; ++reached)
            best.push_back(best.back());
        Chain withoutEither = best[first - settled];
        for (Index j = first; j < reached; ++j) {
            const Chain withoutTest = best[j - settled];
            const Chain withoutReference = best[j - settled + 1];
            Chain chosen = withoutTest.score.beats(withoutReference.score) ? withoutTest : withoutReference;
            const Score paired{withoutEither.score.pairs + 1,
                               withoutEither.score.distance + std::abs(test[j] - reference[i])};
            if (paired.beats(chosen.score)) {
                chosen = {paired, std::ssize(links)};
                links.push_back({{i, j}, withoutEither.last});
            }
            best[j - settled + 1] = chosen;
            withoutEither = withoutReference;
        }
    }
    settle();
    return matches;
}

std::vector<Match> matchAsBxb(std::span<const Index> reference, std::span<const Index> test, Index tolerance) {
    const auto pairs = [tolerance](std::span<const Index> early, std::span<const Index> late) {
        const Index distance = late[0] - early[0];
        if (distance > tolerance || early.size() == 1)
            return distance <= tolerance;
        const Index rival = std::abs(late[0] - early[1]);
        return distance < rival || (late.size() > 1 && std::abs(late[1] - early[1]) < rival);
    };
    std::vector<Match> matches;
    for (Match at; at.reference < std::ssize(reference) && at.test < std::ssize(test);) {
        const auto expected = reference.subspan(at.reference);
        const auto actual = test.subspan(at.test);
        const bool testIsFirst = actual[0] < expected[0];
        if (testIsFirst ? pairs(actual, expected) : pairs(expected, actual))
            matches.push_back({at.reference++, at.test++});
        else
            ++(testIsFirst ? at.test : at.reference);
    }
    return matches;
}

std::vector<std::vector<Index>> matchAcross(const std::vector<std::vector<Index>>& lists, Index tolerance) {
    struct Group {
        Index position = 0; ///< of its first member
        std::vector<Index> members;
    };
    std::vector<Group> groups;
    for (std::size_t k = 0; k < lists.size(); ++k) {
        std::vector<Index> positions(groups.size());
        std::ranges::transform(groups, positions.begin(), &Group::position);
        std::vector<Index> groupOf(lists[k].size(), -1);
        for (const Match match : matchPoints(positions, lists[k], tolerance))
            groupOf[match.test] = match.reference;
        for (Index i = 0; i < std::ssize(groupOf); ++i) {
            if (groupOf[i] < 0)
                groups.push_back({lists[k][i], std::vector<Index>(lists.size(), -1)});
            (groupOf[i] < 0 ? groups.back() : groups[groupOf[i]]).members[k] = i;
        }
        std::ranges::stable_sort(groups, {}, &Group::position);
    }
    std::vector<std::vector<Index>> result;
    for (Group& group : groups)
        result.push_back(std::move(group.members));
    return result;
}

Index bestLag(std::span<const Index> reference, std::span<const Index> test, Index tolerance,
              std::span<const Index> lags, LagTies ties) {
    Index chosen = 0;
    Score best;
    if (reference.empty())
        return chosen;
    for (const Index lag : lags) {
        const Score score = greedyScore(reference, test, tolerance, lag);
        if (ties == LagTies::First ? score.pairs > best.pairs : score.beats(best)) {
            best = score;
            chosen = lag;
        }
    }
    return chosen;
}

} // namespace plethora
