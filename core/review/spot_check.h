#pragma once

#include "core/edits/log.h"
#include "core/signal/channel.h"

namespace plethora {

/// What a random sample of 5 s windows says about a layer. docs/review.md gives the method.

constexpr double spotSeconds = 5;
constexpr double spotConfidence = 0.95;

/// The seed puts all windows in an order, the same on any machine. The sample is the start of that order, as far as
/// each window that reaches into unchecked, kept time has a verdict. A wrong verdict counts wherever it lies.
struct SpotSample {
    Index windows = 0;
    Index wrong = 0;        ///< with those that were judged right and edited afterwards
    Index editedUnseen = 0; ///< other windows, edited since the first verdict and not checked
    Index keptWindows = 0;
    Index uncheckedWindows = 0;
    std::vector<Span> stillWrong; ///< of the wrong ones, those that are kept and not checked since
    Index waiting = 0;            ///< right ones that do not count yet, since a window before them is to be judged
    std::vector<Span> next;       ///< the windows that are still to be judged, in their order

    /// The greatest share of windows that may hold an error, at spotConfidence, whenever the rater stops. Checked
    /// time is taken as right. Empty with no sample.
    std::optional<double> sampleBound() const;
    /// That, or the share that is unchecked if it is less. Empty with no sample, unless all is checked.
    std::optional<double> bound() const;
    /// Whether it is the share that is unchecked.
    bool isBoundByChecking() const { return bound() && bound() < sampleBound().value_or(1); }
    /// The sample's size at which bound() would reach the target, if windows turn out wrong at about the rate seen
    /// so far and `expectedShare` before it. Empty where that rate is itself too near the target or above it.
    std::optional<Index> windowsNeeded(double target, double expectedShare) const;
    /// The same, if just this share of the windows to come is wrong.
    std::optional<Index> windowsNeededAt(double target, double share) const;
};

/// That of the verdicts so far; else `chosen`.
unsigned spotSeedOf(const Layer& layer, unsigned chosen = 1);

/// `log` has the layer's entries, from which later edits are seen.
SpotSample spotSampleOf(const Layer& layer, const Channel& signal, const SpanSet& gaps, const Log& log,
                        PointScope points, unsigned seed);

enum class SpotVerdict : std::uint8_t { Right, Wrong, Mended };
/// Records the verdict on a window as it was drawn. It is marked as checked unless it is still wrong.
Change judgeSpot(const Layer& layer, Span window, SpotVerdict verdict, unsigned seed, PointScope points,
                 CheckMethod method);

} // namespace plethora
