#pragma once

#include <cstdint>

namespace plethora {

/// A sample's position, counted from 0, or a number of samples.
using Index = std::int64_t;

} // namespace plethora
