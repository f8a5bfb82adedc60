#pragma once

#include "core/signal/span.h"

#include <span>

namespace plethora {

/// A pair, as indices into the two lists that were matched.
struct Match {
    Index reference = 0;
    Index test = 0;

    friend bool operator==(const Match&, const Match&) = default;
};

/// The largest one-to-one matching of two ascending lists in which no pair is more than `tolerance` apart; of
/// equally large ones, that with the least total distance. In order. Linear in the number of possible pairs.
std::vector<Match> matchPoints(std::span<const Index> reference, std::span<const Index> test, Index tolerance);

/// The lag, among `lags`, that matches most points when it is added to `reference`. Of equal ones, that with
/// the least total distance, and then the earlier in `lags`.
Index bestLag(std::span<const Index> reference, std::span<const Index> test, Index tolerance,
              std::span<const Index> lags);

} // namespace plethora
