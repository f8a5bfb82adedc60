#pragma once

#include "core/signal/sources.h"
#include "io/wfdb/header.h"

/// The sample formats of WFDB, after signal(5).
namespace plethora {

/// One signal as its file stores it: before skew, gain and baseline.
struct WfdbCounts {
    Index frames = 0; ///< the whole ones that the file holds
    CountLoader load;
    std::int32_t invalid = missingCount; ///< the count that means: no sample
};

/// Throws FileError, as does the loader.
WfdbCounts openWfdbSignal(const WfdbHeader& header, std::size_t index);

} // namespace plethora
