#pragma once

#include "core/signal/span.h"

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

    Index missing() const;
    /// The rows' values with NaN in the gaps.
    std::vector<double> place(std::vector<double> values) const;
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

} // namespace plethora
