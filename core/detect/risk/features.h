#pragma once

#include "core/detect/stretches.h"

/// What the network sees of a pulse. The fitting script calls this code too, so each feature is defined once.
namespace plethora::risk {

constexpr double featureRateHz = 50;
constexpr Index samplesPerFrame = 4;
constexpr double frameRateHz = featureRateHz / samplesPerFrame;
/// The network halves its rate three times. Frames come in whole groups, which lie on the channel's own grid, so
/// no result depends on where a stretch starts.
constexpr Index framesPerGroup = 8;

/// No feature further from a beat than this has a say in anything that is found about it.
constexpr double networkReachSeconds = 40;

/// The first column of each feature. None depends on the signal's units or offset.
enum Feature : std::uint8_t {
    Wave = 0,         ///< the band-passed signal, at every other sample
    Slope = 2,        ///< its first derivative, at each sample
    Bend = 6,         ///< its second
    Level = 10,       ///< the log of the slope's level over 2 s, against its usual level
    Noise = 11,       ///< the log of what the pass band leaves out at high frequencies, against the slope's level
    Present = 12,     ///< 1 within the stretch, and 0 in the frames that pad it
    Rhythm = 13,      ///< the cosine and sine of the phase of the tracker's beats, times their reliability
    Cleaned = 15,     ///< the tracker's pulse, less what movement explains. These three are 0 without the tracker
    Echo = 16,        ///< the mean slope one and two periods away, for each half of the frame
    Mismatch = 18,    ///< how far the slope is from that a period away, over about a second
    Periodicity = 19, ///< the slope's autocorrelation at the period, over 8 s
    Unlikeness = 20,  ///< of the nearest wave's shape to that of the waves around it
    Unevenness = 21,  ///< the same for its height
    Pause = 22,       ///< the log of the time between the waves on each side, against the shorter such times around
    FeatureCount = 23,
};

/// Numbers in rows, one row for each frame.
struct Frames {
    Index first = 0; ///< counted from the channel's start; negative in the padding before it
    Index width = 0;
    std::vector<float> values;

    /// The time in the recording of a frame's middle.
    double timeS(Index frame) const {
        return (static_cast<double>((first + frame) * samplesPerFrame) + (samplesPerFrame - 1) / 2.0) /
               featureRateHz;
    }
    Index count() const { return std::ssize(values) / width; }
    float at(Index frame, Index column) const { return values[frame * width + column]; }
    float& at(Index frame, Index column) { return values[frame * width + column]; }
};

/// The band-passed signal. `input` is at featureRateHz, and not empty.
std::vector<double> pulseWave(const Stretch& input);

/// The frames reach a little beyond both ends of `input`. The tracker runs only if the job has further pulses or
/// movement channels.
Frames pulseFeatures(const Job& job, const Stretch& input, std::span<const double> wave);

} // namespace plethora::risk
