#pragma once

#include "core/detect/algorithm.h"

namespace plethora {

/// A program of the user's that prints a label table. It comes only from their command line or settings.
struct OwnDetector {
    static constexpr double usualLimitS = 3600;

    std::string name;
    std::string command; ///< docs/bench.md gives its form
    double limitS = usualLimitS;

    friend bool operator==(const OwnDetector&, const OwnDetector&) = default;
};

/// Throws std::invalid_argument, with a clause, for a name that is taken or a command that cannot be split.
std::vector<Algorithm> algorithmsOf(const std::vector<OwnDetector>& detectors);

} // namespace plethora
