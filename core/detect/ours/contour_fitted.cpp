// Written by scripts/fit_tuning.sh. docs/accuracy.md names and credits the data.

#include "core/detect/ours/contour_tuning.h"

namespace plethora {

const ContourTuning& fittedContourTuning() {
    static constexpr ContourTuning tuning{
        .onsetSlopeShare = 0.1,
        .onsetLeadSeconds = 0.014,
        .bendSigmaSeconds = 0.034,
        .ejectionSeconds = 0.22,
        .ejectionSigmaSeconds = 0.05,
        .notchCurvatureShare = 0.8,
        .leastCurvature = 12,
        .rivalShare = 0.6,
        .kneeCurvatureShare = 0.45,
    };
    return tuning;
}

} // namespace plethora
