#pragma once

namespace plethora {

/// The tracker's numbers that come from data.
struct TrackerTuning {
    /// A regression on the movement channels covers this time on each side. Over too short a time, a pulse near the
    /// cadence keeps step with it, and is removed too.
    double fitReachSeconds = 0;
    /// Added to each regressor's power, as a share of it, so that the channels' units do not matter.
    double ridgeShare = 0;
    /// Pulses are brought to an even level with this sigma, so that a jolt counts no more than a beat.
    double levelSigmaSeconds = 0;

    /// Sway and breathing outweigh the pulse at low rates. Below tiltEndBpm, power is weighted by the rate to this
    /// power.
    double tiltPower = 0;
    double tiltEndBpm = 0;
    /// The tilt would favour the harmonics of a clean, slow pulse. It fades out from this autocorrelation on.
    double periodicCorrelation = 0;
    /// At the strongest rate of the removed movement, power is divided by up to one plus this.
    double movementDamping = 0;
    /// A rate gains this share of the power at its double, but at most as much as it has itself.
    double harmonicShare = 0;
    /// Added to the power, as a share of the window's strongest, so that a path can cross windows with no pulse.
    double powerFloor = 0;
    /// Power at half a rate shows it to be a harmonic, or the steps of a runner whose arm swings. Its logarithm
    /// counts against the rate with these weights.
    double halfRateWeightWithMotion = 0;
    double halfRateWeightAlone = 0;
    /// The standard deviation of the rate's change in 2 s.
    double changeSigmaBpm = 0;
    /// Smooths the demodulated pulse. A sigma of 1 s passes about 8 bpm on each side of the path.
    double phaseSigmaSeconds = 0;

    /// Reliability is a logistic curve in the concentration, with this midpoint and scale.
    double evenConcentration = 0;
    double concentrationScale = 1;
};

/// In tracker_fitted.cpp, which scripts/fit_tuning.sh writes.
const TrackerTuning& fittedTrackerTuning();

} // namespace plethora
