#pragma once

#include "tests/evaluation/evaluation.h"

/// The marked pulses of PPG-BP, as recorded and with troughs that are harder to read.
namespace plethora::evaluation {

/// One marked pulse, in ms, which at 1000 Hz are samples: onset, peak, notch and next onset.
struct MarkedPulse {
    Channel signal;
    std::array<double, 4> marks{};

    double cycle() const { return marks[3] - marks[0]; }
};

/// Each is of another person. A mark is the annotators' mean, or NaN.
std::vector<MarkedPulse> loadPpgBp(const Path& shared);
/// From the raw signals.
ContourErrors consensusOn(const std::vector<MarkedPulse>& pulses);

enum class Distortion : std::uint8_t { None, RisingDrift, FallingDrift, FlatTrough, DoubleTrough };
inline constexpr std::array distortions{Distortion::None, Distortion::RisingDrift, Distortion::FallingDrift,
                                        Distortion::FlatTrough, Distortion::DoubleTrough};

std::string describeDistortion(Distortion distortion);
/// The marks stay where they are.
std::vector<MarkedPulse> distorted(std::vector<MarkedPulse> pulses, Distortion distortion);

} // namespace plethora::evaluation
