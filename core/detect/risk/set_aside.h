#pragma once

#include "core/labels/layer.h"

/// Which time to set aside, and how many errors are left in the rest. Neither function reads the signal.
namespace plethora {

/// That of `quality`'s own artifacts.
constexpr double defaultStrictness = 0.5;

inline bool isSetAside(Grade grade, double strictness) {
    return grade.level == 0 || grade.level < strictness * Grade::best;
}

/// The artifacts of a `consensus` or `quality` layer at a strictness from 0 to 1, in order. No two overlap or
/// touch, and each lies within one of any higher strictness. At 0 they are only the time with no pulse in it. Takes
/// about a millisecond for a day. A layer without grades, such as one from a file, has its own artifacts at any
/// strictness.
std::vector<Artifact> setAside(const Layer& layer, double strictness);

/// The expected number of false and missed peaks of a `consensus` layer, outside `leftOut`.
double expectedErrors(const Layer& layer, const SpanSet& leftOut);

} // namespace plethora
