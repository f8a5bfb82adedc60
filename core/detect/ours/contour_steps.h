#pragma once

#include "core/detect/ours/contour.h"

/// The steps of findContours().
namespace plethora::contouring {

/// The sigma of the smoothing that shows waves, in seconds, for a heart that beats no faster than 100 a minute.
constexpr double waveSigma = 0.026;

/// Whether two beats with this ratio of amplitudes may be taken to have one shape.
inline bool isAlikeInHeight(double ratio) {
    return ratio > 0.7 && ratio < 1.43;
}

/// One beat's surroundings. Indices are those of `values`, from which the level at the upstroke is taken out.
struct Window {
    std::vector<double> values;
    Index offset = 0; ///< of values[0] in the stretch
    Index upstroke = 0;
    Index end = 0;     ///< where the next beat's foot is, or the signal ends
    double period = 0; ///< in samples
    double pace = 1;   ///< scales the sigmas, in seconds, to samples, and down for a fast heart
    double centre = 0; ///< the upstroke's place in the stretch, between samples
    double peak = 0;
    double onset = 0;
    double base = 0;
    double amplitude = 0;
    std::vector<double> wave; ///< smoothedInPlace()
};

/// Where the values, followed from `from` in steps of +1 or -1, first come down to `level`. Empty at an end.
std::optional<double> crossing(std::span<const double> x, Index from, int step, double level);
/// Smoothing that adds back what it took from the curvature, so that a small wave on a slope keeps its place.
std::vector<double> smoothedInPlace(std::span<const double> x, double sigma);
/// Where a notch may lie: after the peak, and within the longest ejection time for the cycle.
Span notchRange(const Window& window, const Stretch& stretch);

/// A beat's fall, with as much of its neighbours' mean mixed in as noise calls for.
struct Fall {
    std::vector<double> values; ///< as the window's
    double noise = 0;           ///< what is left of it
};

/// Places an observed notch and diastolic peak if there is a dicrotic wave, and otherwise gives the fall.
/// `leastWave` is a share of the amplitude.
std::optional<Fall> placeDicroticWave(const std::vector<Window>& windows, Index i, double noise, double leastWave,
                                      const Stretch& stretch, Contour& contour);
/// Infers a notch and a diastolic point from the bends of a fall with no wave.
void placeBend(const Window& window, const Fall& fall, const Stretch& stretch, const ContourTuning& tuning,
               Contour& contour);
/// Keeps an inferred notch or diastolic point only where most beats around have theirs at about one time after the
/// upstroke. There, a like beat that has none, or has it elsewhere, gets it at that time. The points are in the
/// stretch's indices.
void steadyInferredPoints(PointKind kind, const std::vector<Window>& windows, const Stretch& stretch,
                          std::vector<Contour>& contours);

} // namespace plethora::contouring
