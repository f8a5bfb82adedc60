#pragma once

#include "core/labels/layer.h"
#include "core/signal/channel.h"

/// Beats laid on a common axis, so that they can be overlaid, averaged and compared.
namespace plethora {

struct ShapeOptions {
    bool alignOnPeak = false; ///< else on the onset
    bool scaleTime = false;   ///< stretch each beat to the usual cycle length
    bool scaleHeight = true;  ///< from 0 at the onset to 1 at the peak; else only the onset is put at 0

    friend bool operator==(const ShapeOptions&, const ShapeOptions&) = default;
};

constexpr int shapeLength = 80;
/// Values at the times of BeatFrames::timeS().
using Shape = std::vector<double>;

/// Where one beat lies on the common axis.
struct Frame {
    Beat beat;
    Index onset = 0; ///< marked, or else the lowest sample before the peak
    Index end = 0;   ///< where the next beat starts, or the recording ends
    Index zero = 0;  ///< the sample at time 0
    double pace = 0; ///< samples for each second of the common axis
};

/// The frames of a layer's beats in a span. A beat with no peak, or that touches an artifact or a gap, is left out.
/// It shares nothing that can change.
class BeatFrames {
public:
    BeatFrames(const Layer& layer, Channel signal, const SpanSet& gaps, Span span, ShapeOptions options);

    const std::vector<Frame>& frames() const { return m_frames; }
    Index leftOut() const { return m_leftOut; }
    const ShapeOptions& options() const { return m_options; }
    /// The time of a shape's value, from the point of alignment.
    double timeS(double index) const { return m_firstS + index * m_stepS; }

    /// The frame of any beat of the layer, also one that was left out; none for one with no peak.
    std::optional<Frame> frameOf(const BeatList& beats, Index index) const;
    /// Missing samples, and those that belong to the next beat, take the value before them.
    Shape shapeOf(const Frame& frame) const { return shapeOf(frame, m_options.scaleHeight); }
    Shape shapeOf(const Frame& frame, bool scaleHeight) const;

    static double timeOf(const Frame& frame, Index position) {
        return static_cast<double>(position - frame.zero) / frame.pace;
    }
    static Index positionOf(const Frame& frame, double timeS) {
        return frame.zero + std::llround(timeS * frame.pace);
    }

private:
    Channel m_signal;
    ShapeOptions m_options;
    double m_cycleS = 1; ///< the median
    double m_firstS = 0;
    double m_stepS = 0;
    std::vector<Frame> m_frames;
    Index m_leftOut = 0;
};

} // namespace plethora
