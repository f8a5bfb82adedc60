#pragma once

#include "app/base/json.h"
#include "app/commands/commands.h"

namespace plethora {

/// As a JSON object with --json, and else as a "name: value" line each.
void printFields(const Options& options, const Console& console, const Fields& fields);

} // namespace plethora
