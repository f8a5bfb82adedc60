#pragma once

#include "core/edits/change.h"
#include "core/signal/channel.h"
#include "core/stats/statistic.h"

#include <optional>

/// What a rater has checked, and what a random sample says about the rest.
namespace plethora {

/// Each is empty where the span is so already.
Change markChecked(const Layer& layer, Span span);
Change markUnchecked(const Layer& layer, Span span);

/// Puts a note on a span, in the place of any on just that span. An empty text only removes that.
Change setNote(const Layer& layer, Span span, const std::string& text);

/// The time that has samples, and that the rater has neither checked nor marked as an artifact.
SpanSet uncheckedRest(const Layer& layer, Span whole, const SpanSet& gaps);

constexpr double spotSeconds = 5;
constexpr double spotConfidence = 0.95;

/// The recording is cut into windows of 5 s, which the seed puts in an order. These are the first `count` that
/// reach into the unchecked rest. So the draw goes on where it was, on any machine.
std::vector<Span> drawSpots(const Layer& layer, const Channel& signal, const SpanSet& gaps, unsigned seed,
                            Index count);
/// Records the verdict on a window as it was drawn, and marks it checked.
Change judgeSpot(const Layer& layer, Span window, unsigned seed, bool wasRight);
/// That of the verdicts so far; else 1.
unsigned spotSeedOf(const Layer& layer);

struct Coverage {
    double checkedS = 0;
    double uncheckedS = 0; ///< of uncheckedRest()
    Index spots = 0;
    Index wrongSpots = 0;

    /// Of the time with samples, what is checked or an artifact. Empty for no samples.
    std::optional<double> share() const;
    /// The greatest share of unchecked windows that may hold an error, at spotConfidence. Empty with no sample.
    std::optional<double> errorBound() const;
    Statistics statistics() const;
};
Coverage coverageOf(const Layer& layer, const Channel& signal, const SpanSet& gaps);

} // namespace plethora
