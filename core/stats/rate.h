#pragma once

#include "core/labels/layer.h"
#include "core/signal/channel.h"

namespace plethora {

/// As in oximeters, and in the vocoder paper's reference.
constexpr double rateWindowSeconds = 20;

/// The vocoder paper leaves out the methods' run-in, and lets each artifact count for a while longer.
constexpr Index rateRunInSeconds = 50;
constexpr double artifactAftermathSeconds = 5;

/// At each of `seconds`, the mean rate of the beat intervals that end in the 20 s up to then. An interval that
/// crosses a gap or lasts over 4 s does not count, and 4 s after the last beat there is no rate.
std::vector<RatePoint> meanRate(std::span<const Index> beats, double rateHz, const SpanSet& gaps, Span seconds);

/// A layer's rate at each whole second from 0, NaN where it has none: an algorithm's own series if it gives one,
/// and else the mean rate of the beats.
std::vector<double> ratePerSecond(const Layer& layer, const Channel& signal, const SpanSet& gaps);

/// A rate for each second, with NaN outside the layer's artifacts and their aftermath.
std::vector<double> withinArtifacts(std::vector<double> rate, const Layer& layer, const Channel& signal);

/// The RMS error over the mean reference, in the seconds where both have a value. Empty where there is none.
std::optional<double> normalisedRmsError(std::span<const double> reference, std::span<const double> test);

} // namespace plethora
