#pragma once

#include "app/commands/commands.h"

namespace plethora {

struct WindowOptions {
    std::optional<double> atS;
    std::optional<double> spanS;
    std::string screenshot;
};

/// Runs the window until it is closed, or its picture is saved. Returns the exit status.
int runWindow(const Options& options, const WindowOptions& window, Console& console);

} // namespace plethora
