#pragma once

#include "app/commands/commands.h"

namespace plethora {

struct WindowOptions {
    std::optional<double> atS;
    std::optional<double> spanS;
    std::vector<std::string> shown; ///< of windowParts()
    bool blind = false;
    std::string screenshot;
};

std::vector<std::string> windowParts();

/// Runs the window until it is closed, or its picture is saved. Returns the exit status.
int runWindow(const Options& options, const WindowOptions& window, Console& console);

} // namespace plethora
