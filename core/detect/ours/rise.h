#pragma once

#include "core/detect/stretches.h"

/// What the contour rules of `consensus` are given.
namespace plethora {

/// They work at this rate, and place points between its samples.
constexpr double consensusRateHz = 125;

/// One rise of the band-passed signal, from a minimum to the next maximum.
struct Rise {
    Index foot = 0;
    Index steepest = 0;
    Index top = 0;
};

/// The deviation of the white noise around each sample, judged from the fourth differences in blocks of 2 s.
std::vector<double> noiseLevel(const Stretch& stretch);

} // namespace plethora
