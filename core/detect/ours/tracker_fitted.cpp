// Written by scripts/fit_tuning.sh. docs/accuracy.md names and credits the data.

#include "core/detect/ours/tracker_tuning.h"

namespace plethora {

const TrackerTuning& fittedTrackerTuning() {
    static constexpr TrackerTuning tuning{
        .fitReachSeconds = 12,
        .ridgeShare = 0.1,
        .levelSigmaSeconds = 0.5,
        .tiltPower = 3,
        .tiltEndBpm = 110,
        .periodicCorrelation = 0.7,
        .movementDamping = 3,
        .harmonicShare = 0.5,
        .powerFloor = 0.05,
        .halfRateWeightWithMotion = 0.2,
        .halfRateWeightAlone = 0.4,
        .changeSigmaBpm = 2,
        .phaseSigmaSeconds = 1.1,
        .evenConcentration = 0.28,
        .concentrationScale = 0.12,
    };
    return tuning;
}

} // namespace plethora
