#pragma once

#include "core/signal/span.h"

#include <cmath>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <string>

namespace plethora {

constexpr double missingValue = std::numeric_limits<double>::quiet_NaN();

/// Where a channel's samples are kept: in memory, or in a file that is read by window.
class SampleSource {
public:
    virtual ~SampleSource() = default;
    virtual Index length() const = 0;
    /// Fills `out` with physical values from `first` on, NaN where missing. The window lies within the
    /// source. Called from several threads at once.
    virtual void read(Index first, std::span<double> out) const = 0;
};

/// Infinite values count as missing.
std::shared_ptr<const SampleSource> inMemory(std::vector<double> samples);

/// One evenly sampled signal. Copies are cheap and share the samples, which never change.
struct Channel {
    std::string name;
    std::string unit;
    double rateHz = 0; ///< 0 where a file does not give it; never so in an opened recording
    std::shared_ptr<const SampleSource> source;
    bool inverted = false; ///< read() negates the source's values

    Index length() const { return source->length(); }
    Span whole() const { return {0, length()}; }
    double seconds(Index samples) const { return static_cast<double>(samples) / rateHz; }
    Index samples(double duration) const { return std::llround(duration * rateHz); }

    /// NaN for missing samples, and for positions outside the channel.
    std::vector<double> read(Span span) const;
    double at(Index position) const { return read({position, position + 1}).front(); }
    /// Reads a long span in blocks of bounded size, each given with the position of its first sample.
    void scan(Span span, const std::function<void(Index, std::span<const double>)>& visit) const;
};

/// Up to `count` pieces of this length, spread over the channel; those that are flat or have a gap are left out.
std::vector<std::vector<double>> probesOf(const Channel& channel, double seconds, int count);

/// The runs of missing samples. Reads the whole channel.
SpanSet findGaps(const Channel& channel);

} // namespace plethora
