#pragma once

#include "core/wavelet/scalogram.h"
#include "io/base/files.h"

namespace plethora {

/// Writes one picture of a scalogram as HDF5, with its axes; docs/scalogram.md gives the layout. Columns that lie
/// in a gap are NaN. Throws FileError.
void writeScalogram(const Path& path, const Channel& signal, const SpanSet& gaps, const WaveletSettings& settings,
                    Columns columns, bool ofArchetype);

} // namespace plethora
