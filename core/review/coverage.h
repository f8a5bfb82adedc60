#pragma once

#include "core/edits/checked_time.h"
#include "core/review/spot_check.h"
#include "core/stats/statistic.h"

namespace plethora {

/// What a rater has checked, and what the spot check says about the rest.

/// The points that a layer's review is about: all four if a spot check was, or if all that is checked is so for
/// all four. Else the peaks.
PointScope scopeOf(const Layer& layer);

/// The time that has samples, and that the rater has neither checked nor set aside.
SpanSet uncheckedRest(const Layer& layer, Span whole, const SpanSet& gaps, PointScope points);

struct Coverage {
    PointScope points = PointScope::Peaks;
    double checkedS = 0;
    double uncheckedS = 0; ///< of uncheckedRest()
    SpotSample sample;

    /// Of the time with samples, what is checked or set aside. Empty for no samples.
    std::optional<double> share() const;
    Statistics statistics() const;
};

/// For scopeOf() the layer, unless the points are given.
Coverage coverageOf(const Layer& layer, const Channel& signal, const SpanSet& gaps, const Log& log,
                    std::optional<PointScope> points = {});

} // namespace plethora
