#pragma once

#include "core/detect/stretches.h"

/// The first half of `consensus`: which rises of the signal are beats.
namespace plethora {

/// Both halves work at this rate, and place points between its samples.
constexpr double consensusRateHz = 125;

/// One rise of the band-passed signal, from a minimum to the next maximum.
struct Rise {
    Index foot = 0;
    Index steepest = 0;
    Index top = 0;
    Index dicroticUntil = 0; ///< if this is a pulse, its dicrotic wave rises before here
    double strength = 0;     ///< the geometric mean of its slope and its height
    double relative = 0;     ///< to the strong rises around it
    int votes = 0;           ///< how many of the three detectors have a peak on it
    float confidence = 0;
};

/// The rises that are beats, in order. `noise` is the deviation of the white noise at each sample.
std::vector<Rise> chooseBeats(const Job& job, const Stretch& stretch, std::span<const double> noise);

/// The deviation of the white noise around each sample, judged from the fourth differences in blocks of 2 s.
std::vector<double> noiseLevel(const Stretch& stretch);

} // namespace plethora
