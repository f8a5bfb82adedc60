#pragma once

#include "core/queue/doubt.h"

namespace plethora {

/// A few minutes of a layer, with all that the rules look at.
struct Excerpt {
    const Channel& signal;
    const SpanSet& gaps;
    Span span;
    std::vector<double> values; ///< the samples of the span
    std::vector<Beat> beats;
    std::vector<Index> marks;   ///< their anchors
    std::vector<double> cycles; ///< the usual interval around each, in samples
    std::vector<const Layer*> detectors;
    Index offset = 0; ///< by which the layer's marks follow the detectors' peaks throughout, if they do

    double at(Index position) const {
        return span.contains(position) ? values[position - span.begin] : missingValue;
    }
    double cycleNear(Index position) const;
    /// One beat's length around a position.
    Span around(Index position) const;
};

/// Each adds a doubt for each place that meets its rule; they may overlap.
void addDisagreements(const Excerpt& excerpt, std::vector<Doubt>& doubts);
void addOddIntervals(const Excerpt& excerpt, std::vector<Doubt>& doubts);
void addOddShapes(const Excerpt& excerpt, std::vector<Doubt>& doubts);
void addStrayNotches(const Excerpt& excerpt, std::vector<Doubt>& doubts);

} // namespace plethora
