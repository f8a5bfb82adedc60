#include "core/archetype/beat_frames.h"

#include "core/labels/cycles.h"
#include "core/signal/descriptive.h"
#include "core/signal/filter.h"

namespace plethora {
namespace {

/// The time to the next beat; none for the last, or before a pause.
std::optional<double> cycleOf(const BeatList& beats, Index index, const Channel& signal) {
    if (index + 1 >= beats.size())
        return std::nullopt;
    const double seconds = signal.seconds(beats[index + 1].anchor() - beats[index].anchor());
    return seconds <= longestCycleSeconds ? std::optional(seconds) : std::nullopt;
}

} // namespace

BeatFrames::BeatFrames(const Layer& layer, Channel signal, const SpanSet& gaps, Span span, ShapeOptions options)
    : m_signal(std::move(signal)), m_options(options) {
    const Span indices = layer.beats.indicesIn(span);
    std::vector<double> cycles;
    for (Index i = indices.begin; i < indices.end; ++i)
        if (const auto cycle = cycleOf(layer.beats, i, m_signal))
            cycles.push_back(*cycle);
    // In steps of 50 ms, so that one edit does not shift the axis under every beat.
    m_cycleS = cycles.empty() ? 1 : std::max(0.2, std::round(median(cycles) * 20) / 20);
    m_firstS = (options.alignOnPeak ? -0.35 : -0.08) * m_cycleS;
    m_stepS = 1.05 * m_cycleS / (shapeLength - 1);

    const SpanSet artifacts(layer.artifactSpans());
    for (Index i = indices.begin; i < indices.end; ++i) {
        const auto frame = frameOf(layer.beats, i);
        const Span cycle =
            frame ? Span{frame->onset,
                         std::min<Index>(frame->end, frame->onset + std::llround(0.9 * m_cycleS * frame->pace))}
                  : Span();
        if (frame && !artifacts.overlaps(cycle) && !gaps.overlaps(cycle) && cycle.end < m_signal.length())
            m_frames.push_back(*frame);
    }
    m_leftOut = indices.length() - std::ssize(m_frames);
}

std::optional<Frame> BeatFrames::frameOf(const BeatList& beats, Index index) const {
    const Beat& beat = beats[index];
    const auto onset = beat[PointKind::Peak].placed() ? startOf(beats, index, m_signal) : std::nullopt;
    if (!onset)
        return std::nullopt;
    const double stretch = m_options.scaleTime ? cycleOf(beats, index, m_signal).value_or(m_cycleS) / m_cycleS : 1;
    const auto next = index + 1 < beats.size() ? startOf(beats, index + 1, m_signal) : std::nullopt;
    return Frame{beat, *onset, next.value_or(m_signal.length()), m_options.alignOnPeak ? beat.anchor() : *onset,
                 m_signal.rateHz * stretch};
}

Shape BeatFrames::shapeOf(const Frame& frame, bool scaleHeight) const {
    const Span span{std::min(frame.onset, positionOf(frame, m_firstS) - 1),
                    std::max(frame.beat.anchor(), std::min(frame.end, positionOf(frame, timeS(shapeLength)))) + 1};
    std::vector<double> values = m_signal.read(span);
    const auto known = std::ranges::find_if_not(values, [](double value) { return std::isnan(value); });
    double last = known == values.end() ? 0 : *known;
    for (double& value : values)
        value = last = std::isnan(value) ? last : value;

    const double base = values[frame.onset - span.begin];
    const double height = values[frame.beat.anchor() - span.begin] - base;
    const double scale = scaleHeight && height > 0 ? 1 / height : 1;
    Shape shape(shapeLength);
    for (int i = 0; i < shapeLength; ++i)
        shape[i] =
            scale * (valueAt(values, static_cast<double>(frame.zero - span.begin) + timeS(i) * frame.pace) - base);
    return shape;
}

} // namespace plethora
