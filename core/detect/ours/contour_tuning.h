#pragma once

namespace plethora {

/// The numbers for contour points that come from data. Times are for a heart that beats no faster than 100 a
/// minute.
struct ContourTuning {
    /// The upstroke is found where its slope is this share of the way from the trough's to the steepest. A flat or
    /// double trough does not move that place, as it does the minimum.
    double onsetSlopeShare = 0;
    double onsetLeadSeconds = 0; ///< the onset is this much earlier

    double bendSigmaSeconds = 0; ///< of the smoothing before the curvature
    /// The usual time from onset to notch is this, plus 12% of the cycle; and its standard deviation.
    double ejectionSeconds = 0;
    double ejectionSigmaSeconds = 0;
    /// The notch is where the curvature has come down to this share of its maximum.
    double notchCurvatureShare = 0;
    /// A gentler bend is no notch. In pulse heights per second squared.
    double leastCurvature = 0;
    /// There is no notch if a second bend has this share of the first one's weight.
    double rivalShare = 0;
    /// After a knee the curvature soon falls to this share of its maximum. In a fall that only eases off, it does
    /// not.
    double kneeCurvatureShare = 0;
};

/// In contour_fitted.cpp, which scripts/fit_tuning.sh writes.
const ContourTuning& fittedContourTuning();

} // namespace plethora
