#pragma once

#include "core/detect/registry.h"
#include "core/stats/agreement.h"
#include "tests/support/support.h"

namespace plethora::test {

inline Layer run(const std::string& id, const Channel& signal, const Parameters& changes = {}) {
    return plethora::Run{*findAlgorithm(id), signal, changes}.whole();
}

inline Agreement score(const Recording& recording, const Layer& found, PointKind kind = PointKind::Peak,
                       double toleranceMs = 50) {
    const Channel& signal = recording.channels[0];
    return compareLayers(recording.labels.at(0), found, signal, findGaps(signal), {kind, toleranceMs});
}

inline std::vector<double> samplesOf(const Recording& recording) {
    return recording.channels[0].read(recording.channels[0].whole());
}

/// A pulse that every method should manage: little noise, and no dicrotic wave to mistake for a beat.
inline Script plain(double durationS = 60, double rateHz = 125) {
    return {.durationS = durationS, .rateHz = rateHz, .dicroticWave = 0.1, .noise = 0.0005};
}

} // namespace plethora::test
