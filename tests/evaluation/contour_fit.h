#pragma once

#include "core/detect/ours/contour.h"
#include "tests/evaluation/ppg_bp.h"
#include "tests/evaluation/tuning_search.h"

/// Fitting the tuning of the contour points, and scoring it on people that it was not fitted to.
namespace plethora::evaluation {

constexpr int contourFolds = 5;

/// In the order of their declaration.
const std::vector<TunedNumber<ContourTuning>>& contourNumbers();

/// Works in the annotators' cycles, so that the fit does not depend on how beats are chosen.
class ContourFitter {
public:
    /// In ms; NaN for a point that is marked but not placed.
    struct PointErrors {
        std::vector<double> onsets;
        std::vector<double> notches;
    };

    explicit ContourFitter(const std::vector<MarkedPulse>& pulses);

    ContourTuning fit(std::optional<int> leftOutFold = {}) const;
    /// Adds those of one fold.
    void addErrors(const ContourTuning& tuning, Distortion distortion, int fold, PointErrors& errors) const;

private:
    /// At consensusRateHz.
    struct Example {
        Distortion distortion = Distortion::None;
        int fold = 0;
        MarkedPulse pulse;
        std::vector<double> values;
        std::vector<double> noise;
        std::vector<Rise> rises;
    };

    std::vector<Example> m_examples;
};

/// How the inferred notches of `consensus` behave from one beat to the next, as shares of all beats.
struct Steadiness {
    double inferred = 0;
    double jumps = 0; ///< its time after the onset is over 40 ms from that of the notch before
    double flips = 0; ///< only one of this beat and the one before has a notch
};

Steadiness notchSteadiness(const Channel& signal);

/// The tables of docs/accuracy.md.
void printContourTuning(const Path& shared);

} // namespace plethora::evaluation
