#pragma once

#include "core/signal/channel.h"

/// Holding a reading of a label file against the signal. Positions are in samples, and may be NaN.
namespace plethora {

struct MarkFit {
    Index count = 0;
    /// Whether most lie in the recording, and come as often as heartbeats can.
    bool isPlausible = false;
    /// How alike the signal is around the marks: near 0 for marks that have nothing to do with the pulse, and up
    /// to 1.
    double likeness = 0;

    bool followsPulse() const { return isPlausible && likeness > 0.3; }
    bool ignoresPulse() const { return count >= 10 && likeness < 0.1; }
};

MarkFit fitOf(std::vector<double> positions, const Channel& signal);

/// The shift, of up to 3 s, that puts the marks highest on the pulses.
double shiftOntoPeaks(const std::vector<double>& positions, const Channel& signal);

} // namespace plethora
