#pragma once

#include "core/detect/algorithm.h"

/// `consensus` and `quality` with another model than the shipped one, as scoring on held-out recordings needs.
namespace plethora {

namespace risk {
class Model;
} // namespace risk

/// The model must outlive the algorithm. A run of it must not share the recording's cache.
Algorithm consensusWith(const risk::Model& model);
/// What `quality` finds, given the layer of `consensus`.
Findings qualityOf(const Layer& consensus);

} // namespace plethora
