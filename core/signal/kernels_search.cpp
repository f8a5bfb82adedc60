// The vector loops that look for something among samples.
// Highway includes this file once for each instruction set, and chooses among them at run time.
// NOLINTBEGIN(readability-identifier-naming, misc-definitions-in-headers, bugprone-suspicious-include)

#include "core/signal/kernels.h"

#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/signal/kernels_search.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace plethora::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::CappedTag<double, 8>;
/// Up to this many values, comparing each with each is quicker than partitioning them.
constexpr std::size_t countedValues = 4 * hn::MaxLanes(Doubles());

void extentOf(const double* values, std::size_t count, double* lowest, double* highest) {
    const Doubles d;
    const auto widen = [&](auto& low, auto& high, std::size_t i) HWY_ATTR {
        const auto v = hn::LoadU(d, values + i);
        low = hn::IfThenElse(hn::Lt(v, low), v, low);
        high = hn::IfThenElse(hn::Gt(v, high), v, high);
    };
    // Three ranges at a time hide the latency of comparing.
    auto low = hn::Set(d, *lowest), secondLow = low, thirdLow = low;
    auto high = hn::Set(d, *highest), secondHigh = high, thirdHigh = high;
    std::size_t i = 0;
    for (; i + 3 * hn::Lanes(d) <= count; i += 3 * hn::Lanes(d)) {
        widen(low, high, i);
        widen(secondLow, secondHigh, i + hn::Lanes(d));
        widen(thirdLow, thirdHigh, i + 2 * hn::Lanes(d));
    }
    for (; i < count && count >= hn::Lanes(d); i += hn::Lanes(d))
        widen(low, high, std::min(i, count - hn::Lanes(d)));
    low = hn::Min(low, hn::Min(secondLow, thirdLow));
    high = hn::Max(high, hn::Max(secondHigh, thirdHigh));
    *lowest = hn::GetLane(hn::MinOfLanes(d, low));
    *highest = hn::GetLane(hn::MaxOfLanes(d, high));
    for (; i < count; ++i) {
        *lowest = values[i] < *lowest ? values[i] : *lowest;
        *highest = values[i] > *highest ? values[i] : *highest;
    }
}

std::size_t firstMissing(const double* values, std::size_t count) {
    const Doubles d;
    std::size_t i = 0;
    while (i + hn::Lanes(d) <= count && hn::AllFalse(d, hn::IsNaN(hn::LoadU(d, values + i))))
        i += hn::Lanes(d);
    while (i < count && !std::isnan(values[i]))
        ++i;
    return i;
}

std::size_t firstExtreme(const double* values, std::size_t count, double sign) {
    const Doubles d;
    if (count < hn::Lanes(d)) {
        std::size_t first = 0;
        for (std::size_t i = 1; i < count; ++i)
            first = sign * values[i] > sign * values[first] ? i : first;
        return first;
    }
    // The last vector overlaps the one before it.
    const std::size_t last = count - hn::Lanes(d);
    const auto signedAt = [&](std::size_t i) HWY_ATTR {
        return hn::Mul(hn::Set(d, sign), hn::LoadU(d, values + std::min(i, last)));
    };
    auto best = hn::Set(d, sign * values[0]);
    for (std::size_t i = 0; i < count; i += hn::Lanes(d))
        best = hn::IfThenElse(hn::Gt(signedAt(i), best), signedAt(i), best);
    best = hn::MaxOfLanes(d, best);
    for (std::size_t i = 0; i < count; i += hn::Lanes(d))
        if (const auto lane = hn::FindFirstTrue(d, hn::Eq(signedAt(i), best)); lane >= 0)
            return std::min(i, last) + lane;
    return 0;
}

void endsOfRises(const double* values, std::size_t count, double sign, std::vector<Index>* ends) {
    const Doubles d;
    const auto factor = hn::Set(d, sign);
    std::size_t i = 1;
    while (i + hn::Lanes(d) < count) {
        std::uint64_t bits = 0;
        std::size_t k = 0;
        for (; k < 64 && i + k + hn::Lanes(d) < count; k += hn::Lanes(d)) {
            const auto v = hn::Mul(factor, hn::LoadU(d, values + i + k));
            const auto isEnd = hn::And(hn::Gt(v, hn::Mul(factor, hn::LoadU(d, values + i + k - 1))),
                                       hn::Ge(v, hn::Mul(factor, hn::LoadU(d, values + i + k + 1))));
            std::array<std::uint8_t, 8> bytes{};
            hn::StoreMaskBits(d, isEnd, bytes.data());
            bits |= std::uint64_t{bytes[0]} << k;
        }
        for (; bits != 0; bits &= bits - 1)
            ends->push_back(static_cast<Index>(i) + std::countr_zero(bits));
        i += k;
    }
    for (; i + 1 < count; ++i)
        if ((sign * values[i] > sign * values[i - 1]) & (sign * values[i] >= sign * values[i + 1]))
            ends->push_back(static_cast<Index>(i));
}

std::size_t countTops(const double* values, std::size_t count, std::size_t distance) {
    const Doubles d;
    std::size_t tops = 0;
    std::size_t i = distance;
    for (; i + distance + hn::Lanes(d) <= count; i += hn::Lanes(d)) {
        const auto v = hn::LoadU(d, values + i);
        tops += hn::CountTrue(d, hn::And(hn::Gt(v, hn::LoadU(d, values + i - distance)),
                                         hn::Ge(v, hn::LoadU(d, values + i + distance))));
    }
    for (; i + distance < count; ++i)
        tops += static_cast<std::size_t>(values[i] > values[i - distance]) &
                static_cast<std::size_t>(values[i] >= values[i + distance]);
    return tops;
}

/// The value of a rank is the largest that has no more than so many under it.
void rankByCounting(const double* values, std::size_t count, std::size_t rank, RankedPair* pair) {
    const Doubles d;
    const hn::RebindToSigned<Doubles> counts;
    auto own = hn::Set(d, -std::numeric_limits<double>::infinity());
    auto next = own;
    const auto take = [&](auto v) HWY_ATTR {
        auto under = hn::Zero(counts);
        for (std::size_t k = 0; k < count; ++k)
            under = hn::Sub(under, hn::BitCast(counts, hn::VecFromMask(d, hn::Lt(hn::Set(d, values[k]), v))));
        const auto isWithin = [&](std::size_t limit) HWY_ATTR {
            return hn::RebindMask(d, hn::Lt(under, hn::Set(counts, static_cast<std::int64_t>(limit))));
        };
        own = hn::IfThenElse(isWithin(rank + 1), hn::Max(own, v), own);
        next = hn::IfThenElse(isWithin(rank + 2), hn::Max(next, v), next);
    };
    if (count < hn::Lanes(d))
        for (std::size_t i = 0; i < count; ++i)
            take(hn::Set(d, values[i]));
    else
        for (std::size_t i = 0; i < count; i += hn::Lanes(d))
            take(hn::LoadU(d, values + std::min(i, count - hn::Lanes(d))));
    pair->value = hn::GetLane(hn::MaxOfLanes(d, own));
    if (rank + 1 < count)
        pair->next = hn::GetLane(hn::MaxOfLanes(d, next));
}

/// Copies the values that pass. `out` may be `values`.
template <typename Test>
std::size_t keep(const double* values, std::size_t count, double* out, Test passes) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const double value = values[i];
        out[kept] = value;
        kept += passes(value) ? 1 : 0;
    }
    return kept;
}

/// Quickselect with no branch on a value, which would be mispredicted half of the time.
void selectRank(const double* values, std::size_t count, std::size_t rank, double* spare, RankedPair* pair) {
    const Doubles d;
    constexpr int mostRounds = 48; // only an order that defeats the choice of pivots needs more
    for (int round = 0; count > countedValues; ++round) {
        if (round == mostRounds) {
            std::nth_element(spare, spare + rank, spare + count);
            *pair = {spare[rank],
                     rank + 1 < count ? *std::min_element(spare + rank + 1, spare + count) : pair->next};
            return;
        }
        const double a = values[0];
        const double b = values[count / 2];
        const double pivot = std::max(std::min(a, b), std::min(std::max(a, b), values[count - 1]));
        std::size_t below = 0;
        std::size_t above = 0;
        std::size_t i = 0;
        for (; i + hn::Lanes(d) <= count; i += hn::Lanes(d)) {
            below += hn::CountTrue(d, hn::Lt(hn::LoadU(d, values + i), hn::Set(d, pivot)));
            above += hn::CountTrue(d, hn::Gt(hn::LoadU(d, values + i), hn::Set(d, pivot)));
        }
        for (; i < count; ++i) {
            below += values[i] < pivot ? 1 : 0;
            above += values[i] > pivot ? 1 : 0;
        }
        const std::size_t upTo = count - above;
        if (rank >= below && rank + 1 < upTo) {
            *pair = {pivot, pivot};
            return;
        }
        count = rank < below ? keep(
                                   values, count, spare, [pivot](double v) { return v < pivot; })
                             : keep(values, count, spare, [pivot](double v) { return v > pivot; });
        values = spare;
        if (rank < below) {
            pair->next = pivot;
        } else if (rank < upTo) {
            *pair = {pivot, count > 0 ? *std::min_element(spare, spare + count) : pair->next};
            return;
        } else {
            rank -= upTo;
        }
    }
    rankByCounting(values, count, rank, pair);
}

} // namespace plethora::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace plethora {

HWY_EXPORT(extentOf);
HWY_EXPORT(firstMissing);
HWY_EXPORT(firstExtreme);
HWY_EXPORT(endsOfRises);
HWY_EXPORT(countTops);
HWY_EXPORT(selectRank);

// Highway makes its choice at the first call, which must not be on two threads at once.
const std::size_t chosenAtStart = HWY_DYNAMIC_DISPATCH(firstMissing)(nullptr, 0);

Range extentOf(std::span<const double> values) {
    Range range;
    HWY_DYNAMIC_DISPATCH(extentOf)(values.data(), values.size(), &range.low, &range.high);
    return range;
}

std::size_t firstMissing(std::span<const double> values) {
    return HWY_DYNAMIC_DISPATCH(firstMissing)(values.data(), values.size());
}

std::size_t firstExtreme(std::span<const double> values, double sign) {
    return HWY_DYNAMIC_DISPATCH(firstExtreme)(values.data(), values.size(), sign);
}

std::vector<Index> endsOfRises(std::span<const double> values, double sign) {
    std::vector<Index> ends;
    HWY_DYNAMIC_DISPATCH(endsOfRises)(values.data(), values.size(), sign, &ends);
    return ends;
}

Index countTops(std::span<const double> values, Index distance) {
    return static_cast<Index>(HWY_DYNAMIC_DISPATCH(countTops)(values.data(), values.size(), distance));
}

RankedPair rankedPair(std::span<const double> values, std::size_t rank) {
    std::array<double, 512> near; // NOLINT(cppcoreguidelines-pro-type-member-init): written before it is read
    std::vector<double> far(values.size() > near.size() ? values.size() : 0);
    RankedPair pair;
    HWY_DYNAMIC_DISPATCH(selectRank)(values.data(), values.size(), rank, far.empty() ? near.data() : far.data(),
                                     &pair);
    return pair;
}

} // namespace plethora
#endif
// NOLINTEND(readability-identifier-naming, misc-definitions-in-headers, bugprone-suspicious-include)
