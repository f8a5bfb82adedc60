#pragma once

#include "core/detect/risk/features.h"

#include <cmath>

namespace plethora::risk {

/// The first column of each of the network's outputs, all of which are log odds.
enum Output : std::uint8_t {
    Upstroke = 0,    ///< for each half of the frame: that a pulse is at its steepest just here
    BeatNear = 2,    ///< for each half: that one is within 150 ms
    Movement = 4,    ///< that a person would call this movement
    Dead = 5,        ///< that the sensor sees no pulse at all
    OutputCount = 8, ///< filled up to a whole vector
};

/// What the calibration knows of a place, with or without a beat. places.cpp says what each one is.
using Evidence = std::array<double, 15>;

/// What the second network knows of a doubtful place. candidates.cpp says what each one is.
using Context = std::array<double, 22>;

inline double probabilityOf(double logOdds) {
    return 1 / (1 + std::exp(-logOdds));
}

/// A convolutional network in the shape of a U-Net, a small one that corrects it by the rhythm, and two logistic
/// regressions that calibrate both. scripts/fit/fit_risk.py makes its numbers. It never changes, so any thread may
/// use it.
class Model {
public:
    /// `numbers` are in 1024ths, in the order of the script. Throws std::invalid_argument for the wrong count.
    explicit Model(std::span<const std::int16_t> numbers);
    /// The one that was fitted to all the development recordings.
    static const Model& shipped();

    /// One row of outputs for each row of features. Gives the same bits on any processor.
    Frames apply(const Frames& features) const;
    /// What to add to the log odds of a beat.
    double correction(const Context& context) const;
    /// The probability that a marked beat is real, with its peak in place.
    double ofBeat(const Evidence& evidence) const { return calibrated(evidence, 0); }
    /// The probability that a beat is missing at a place that has none.
    double ofMissingBeat(const Evidence& evidence) const { return calibrated(evidence, 1); }

private:
    double calibrated(const Evidence& evidence, std::size_t regression) const;

    std::vector<float> m_weights; ///< the two regressions, the small network, and then the layers
};

} // namespace plethora::risk
