#pragma once

#include "core/detect/algorithm.h"

namespace plethora {

/// Every built-in algorithm, the default one first.
const std::vector<Algorithm>& algorithms();
/// Null for an unknown id.
const Algorithm* findAlgorithm(std::string_view id);
/// The layer that is shown, printed and exported where none is named.
const std::string& defaultLayerName();

} // namespace plethora
