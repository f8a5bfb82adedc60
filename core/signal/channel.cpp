#include "core/signal/channel.h"
#include "core/signal/kernels.h"

namespace plethora {
namespace {

class MemorySource : public SampleSource {
public:
    explicit MemorySource(std::vector<double> samples) : m_samples(std::move(samples)) {
        std::ranges::replace_if(m_samples, [](double value) { return !std::isfinite(value); }, missingValue);
    }
    Index length() const override { return std::ssize(m_samples); }
    void read(Index first, std::span<double> out) const override {
        std::copy_n(m_samples.begin() + first, out.size(), out.begin());
    }

private:
    std::vector<double> m_samples;
};

} // namespace

std::shared_ptr<const SampleSource> inMemory(std::vector<double> samples) {
    return std::make_shared<MemorySource>(std::move(samples));
}

std::vector<double> Channel::read(Span span) const {
    std::vector<double> values(std::max<Index>(span.length(), 0), missingValue);
    const Span inside = span.clippedTo(whole());
    if (!inside.empty())
        source->read(inside.begin, std::span(values).subspan(inside.begin - span.begin, inside.length()));
    if (inverted)
        for (double& value : values)
            value = 0.0 - value; // unlike -value, never a negative zero
    return values;
}

void Channel::scan(Span span, const std::function<void(Index, std::span<const double>)>& visit) const {
    constexpr Index blockLength = 1 << 16;
    for (Index first = span.begin; first < span.end; first += blockLength)
        visit(first, read({first, std::min(span.end, first + blockLength)}));
}

std::vector<std::vector<double>> probesOf(const Channel& channel, double seconds, int count) {
    const Index length = std::min(channel.length(), channel.samples(seconds));
    std::vector<std::vector<double>> probes;
    for (int probe = 0; probe < count; ++probe) {
        std::vector<double> values =
            channel.read(Span{0, length}.shifted((channel.length() - length) * probe / count));
        const bool varies = std::ranges::adjacent_find(values, std::not_equal_to()) != values.end();
        if (varies && std::ranges::none_of(values, [](double value) { return std::isnan(value); }))
            probes.push_back(std::move(values));
    }
    return probes;
}

SpanSet findGaps(const Channel& channel) {
    std::vector<Span> gaps;
    channel.scan(channel.whole(), [&](Index position, std::span<const double> values) {
        if (firstMissing(values) == values.size())
            return;
        for (const double value : values) {
            if (std::isnan(value)) {
                if (gaps.empty() || gaps.back().end != position)
                    gaps.push_back({position, position});
                ++gaps.back().end;
            }
            ++position;
        }
    });
    return SpanSet(std::move(gaps));
}

} // namespace plethora
