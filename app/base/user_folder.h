#pragma once

#include "io/base/files.h"

namespace plethora {

/// Where reviews go that cannot lie beside their recordings.
Path userDataFolder();

} // namespace plethora
