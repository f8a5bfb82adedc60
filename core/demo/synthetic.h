#pragma once

#include "core/recording/recording.h"

namespace plethora {

/// What to generate. Episodes are in seconds.
struct Script {
    struct Episode {
        double startS = 0;
        double endS = 0;
    };

    double durationS = 60;
    double rateHz = 125;
    double bpm = 70;
    double breathing = 1;       ///< scales the breath's effect on baseline, amplitude and rate; 0 for none
    double irregularity = 0.01; ///< the standard deviation of a beat's length, as a share of it
    double dicroticWave = 0.34; ///< its height, as a share of the pulse's
    double noise = 0.002;       ///< the standard deviation of white noise, as a share of the pulse's height
    unsigned seed = 1;

    std::vector<Episode> faster;    ///< the rate rises by half, and comes down again
    std::vector<Episode> notchless; ///< the dicrotic wave fades away
    std::vector<Episode> motion;
    std::vector<Episode> gaps;
    std::vector<Episode> irregular; ///< as in fibrillation: a beat that comes sooner is weaker
    std::vector<Episode> dead;      ///< the sensor gives noise and no pulse
    std::vector<double> prematureS; ///< the first beat after each of these times comes early, and is weak
};

/// A recording with the channels PPG and ECG, whose labels are the truth. The PPG's are the turns of the signal
/// before noise and motion are added, with a notch that is no minimum marked absent, and the motion as
/// intervals. The ECG's are its R peaks. The same script gives the same recording.
Recording synthesize(const Script& script);

/// Ten minutes with one of everything.
Script demoScript();

} // namespace plethora
