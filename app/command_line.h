#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace plethora {

/// Runs a command, or the window, from the arguments that follow the program's name. Returns the exit status: 0
/// done, 1 bad input, 2 bad usage.
int runProgram(std::vector<std::string> arguments, std::ostream& out, std::ostream& err);

} // namespace plethora
