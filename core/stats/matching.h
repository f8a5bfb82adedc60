#pragma once

#include "core/signal/span.h"

#include <span>

namespace plethora {

/// Of lags that pair equally many points: that with the closest pairs, or the first in the list.
enum class LagTies : std::uint8_t { Closest, First };

/// A pair, as indices into the two lists that were matched.
struct Match {
    Index reference = 0;
    Index test = 0;

    friend bool operator==(const Match&, const Match&) = default;
};

/// The largest one-to-one matching of two ascending lists in which no pair is more than `tolerance` apart; of
/// equally large ones, that with the least total distance. In order. Linear in the number of possible pairs.
std::vector<Match> matchPoints(std::span<const Index> reference, std::span<const Index> test, Index tolerance);

/// The pairs that WFDB's bxb makes. It goes through both lists once, and pairs the earliest point with the other
/// list's next, unless its own successor is as near to that and has no nearer partner itself.
std::vector<Match> matchAsBxb(std::span<const Index> reference, std::span<const Index> test, Index tolerance);

/// Groups the points of several ascending lists, by matching each list in turn with the groups so far. Each group,
/// in time order, has an index into every list, or -1 where that list has no point in it.
std::vector<std::vector<Index>> matchAcross(const std::vector<std::vector<Index>>& lists, Index tolerance);

/// The lag, among `lags`, that matches most points when it is added to `reference`. Of equal ones, that with
/// the least total distance, and then the earlier in `lags`.
Index bestLag(std::span<const Index> reference, std::span<const Index> test, Index tolerance,
              std::span<const Index> lags, LagTies ties = LagTies::Closest);

} // namespace plethora
