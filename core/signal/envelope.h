#pragma once

#include "core/signal/channel.h"

namespace plethora {

/// The lowest and highest of some values. Empty until one that is not NaN is added.
struct Range {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    bool empty() const { return low > high; }
    double height() const { return high - low; }
    void add(double value) { add(Range{value, value}); }
    void add(Range other) {
        low = other.low < low ? other.low : low;
        high = other.high > high ? other.high : high;
    }
    friend bool operator==(const Range&, const Range&) = default;
};

/// A pyramid of minima and maxima, so that drawing costs pixels and not samples. Building it reads the whole
/// channel; it takes a third of a byte for each sample, and never changes.
class Envelope {
public:
    explicit Envelope(Channel channel);

    const Channel& channel() const { return m_channel; }
    /// Exact, and logarithmic in the span's length.
    Range rangeOf(Span span) const;
    /// The ranges of `count` equal parts of the span. They tile it, so no extreme is lost; where parts are
    /// long, the borders between them are rounded by up to an eighth of a part.
    std::vector<Range> columns(Span span, int count) const;

private:
    Channel m_channel;
    std::vector<std::vector<Range>> m_levels;
};

/// The values that a plot of `view` should show: all of them, but for brief excursions far beyond the pulses
/// around them. Empty where the view holds no sample.
Range displayRange(const Envelope& envelope, Span view);

} // namespace plethora
