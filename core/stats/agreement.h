#pragma once

#include "core/recording/recording.h"
#include "core/stats/pairing.h"

namespace plethora {

/// The outcome of matching two sets of points. A figure that is undefined is empty.
struct Counts {
    Index tp = 0;
    Index fp = 0;
    Index fn = 0;

    std::optional<double> sensitivity() const;
    std::optional<double> ppv() const;
    std::optional<double> f1() const;
    Counts& operator+=(const Counts& other) { return *this = {tp + other.tp, fp + other.fp, fn + other.fn}; }
    friend bool operator==(const Counts&, const Counts&) = default;
};

Counts countsOf(const Pairs& pairs);

/// Where one layer agrees with another on one kind of point, and where not. Comparison has all the statistics;
/// this is cheap enough to keep for every layer.
struct Agreement {
    std::string reference;
    std::string test;
    CompareOptions options;

    Counts counts;
    std::vector<Index> falsePositives; ///< as in Pairs
    std::vector<Index> falseNegatives; ///< as Pairs::missedPlaces
    double leftOutSeconds = 0;
    std::optional<double> lagMs;
    double uncoveredSeconds = 0; ///< of the time left out, what a rater has not covered or checked
};

Agreement compareLayers(const Layer& reference, const Layer& test, const Channel& signal, const SpanSet& gaps,
                        const CompareOptions& options);

/// Two layers: the reference, and the test.
using LayerPair = std::pair<const Layer&, const Layer&>;
/// Brings an agreement up to date after an edit, at a cost that does not grow with the recording. Returns false,
/// with nothing changed, where the edit may reach further than its surroundings.
bool followEdit(Agreement& agreement, LayerPair before, LayerPair after, Span edited, const Channel& signal,
                const SpanSet& gaps);

} // namespace plethora
