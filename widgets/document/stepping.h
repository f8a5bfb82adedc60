#pragma once

#include "core/signal/span.h"

#include <functional>

namespace plethora {

/// The index of the item that comes after a position, for direction +1, or before it, for -1. Past one end it goes
/// on from the other. There is at least one item, and `place` gives their positions, ascending.
template <typename Items, typename Place = std::identity>
Index stepAround(const Items& items, Index from, int direction, Place place = {}) {
    const Index next = direction > 0 ? std::ranges::upper_bound(items, from, {}, place) - items.begin()
                                     : std::ranges::lower_bound(items, from, {}, place) - items.begin() - 1;
    return (next + std::ssize(items)) % std::ssize(items);
}

} // namespace plethora
