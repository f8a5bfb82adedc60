#pragma once

#include "core/demo/synthetic.h"

namespace plethora::evaluation {

/// Three minutes. From `startS` on, one beat in `beats` comes early, with a full pause after it: 2 is bigeminy.
inline Script ectopicScript(double bpm, int beats, double startS = 45) {
    // With no other change of rate, the beats keep to an even grid.
    Script script{.durationS = 180, .bpm = bpm, .breathing = 0, .irregularity = 0, .dicroticWave = 0.2};
    for (int beat = 0; beat * 60 / bpm < script.durationS; beat += beats)
        if (beat * 60 / bpm >= startS)
            script.prematureS.push_back(beat * 60 / bpm);
    return script;
}

} // namespace plethora::evaluation
