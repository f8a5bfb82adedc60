#pragma once

#include "core/signal/sources.h"

#include <span>
#include <stdexcept>

namespace plethora {

/// An even grid of samples, fitted to the time stamps of a table's rows.
struct TimeAxis {
    /// Samples that are missing before a row.
    struct Gap {
        Index row = 0;
        Index length = 0;
    };

    double rateHz = 0;
    std::vector<Gap> gaps;
    double strayS = 0; ///< 99% of the stamps lie within this of their place on the grid

    std::vector<double> irregularStamps; ///< where the rows are resampled, and not placed

    /// The rows' values on the grid.
    SharedSource place(std::vector<double> values) const;
};

/// Stamps that cannot be a time axis. The message completes "the time column ...".
struct BadStamps : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The usual step from row to row, in the stamps' unit, even where stamps are rounded or repeat.
double usualStep(std::span<const double> stamps);

/// Finds the jumps that persist, and fits one rate to the stretches between them. Stamps are in seconds, with
/// none missing, and may be rounded, repeated or jittered. Throws BadStamps.
TimeAxis fitTimeAxis(std::span<const double> stamps);

/// Whether the samples themselves came at uneven times, as a camera's frames do: each has a stamp of its own, the
/// steps are no multiples of one step, and they do not make up for each other as jitter does.
bool isIrregular(std::span<const double> stamps, const TimeAxis& fitted);
/// At the mean rate. A pause of over half a second, and of over ten steps, stays a gap.
TimeAxis resamplingAxis(std::vector<double> stamps);

} // namespace plethora
