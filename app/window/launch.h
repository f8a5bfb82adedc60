#pragma once

#include "io/labels/own_detector.h"
#include "io/open/workspace.h"

#include <ostream>

namespace plethora {

struct WindowOptions {
    std::optional<double> atS;
    std::optional<double> spanS;
    std::vector<std::string> shown; ///< of windowParts()
    bool blind = false;
    std::string screenshot;
    std::vector<OwnDetector> detectors;
};

std::vector<std::string> windowParts();

/// Runs the window until it is closed, or its picture is saved. Returns the exit status.
int runWindow(const std::optional<OpenRequest>& request, const WindowOptions& window, std::ostream& errors);

} // namespace plethora
