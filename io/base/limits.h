#pragma once

#include "core/signal/span.h"
#include "io/base/files.h"

/// What a recording may be; docs/formats.md states these. A reader checks them before it allocates.
namespace plethora {

constexpr double lowestRateHz = 1;
constexpr double highestRateHz = 100000;
constexpr Index mostChannels = 512;
/// 30 days at 1 kHz.
constexpr Index mostSamples = Index{30} * 86400 * 1000;

/// What packed bytes may unpack to: 100 times their size, but at least 256 MB.
inline std::size_t unpackedLimit(std::size_t packedBytes) {
    return std::max<std::size_t>(1 << 28, 100 * packedBytes);
}

inline void requireChannels(const Path& path, Index count) {
    if (count > mostChannels)
        throw FileError(path, "it has " + std::to_string(count) + " channels, and the limit is " +
                                  std::to_string(mostChannels));
}

/// A double, so that a product that would overflow can be checked.
inline void requireSamples(const Path& path, double count) {
    if (!(count <= static_cast<double>(mostSamples)))
        throw FileError(path, "a channel would have more than " + std::to_string(mostSamples) +
                                  " samples (30 days at 1 kHz), which is the limit");
}

} // namespace plethora
