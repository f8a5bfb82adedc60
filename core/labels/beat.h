#pragma once

#include "core/signal/span.h"
#include "core/text/enum_names.h"

#include <array>

namespace plethora {

/// In the order in which they come within a beat.
enum class PointKind : std::uint8_t { Onset, Peak, Notch, Diastolic };
constexpr std::array pointKinds{PointKind::Onset, PointKind::Peak, PointKind::Notch, PointKind::Diastolic};

enum class PointState : std::uint8_t {
    Unmarked,  ///< nobody has said anything about it
    Observed,  ///< at an extremum of the signal, or where a person saw it
    Inferred,  ///< placed by a rule, or at a mere change of slope
    Uncertain, ///< placed, but in doubt
    Absent,    ///< looked for, and not there
};

/// Who put a point or a record there.
enum class Origin : std::uint8_t {
    Algorithm,
    Imported,    ///< it came in a file that does not say
    Rater,       ///< the rater of the layer that holds it
    CopiedRater, ///< the rater of a layer that it was copied from
    Carried,     ///< a rater placed it once, on the archetype of a group of beats
    Assisted,    ///< the program placed it at a rater's request: with a new peak, or by snapping a span
};

template <>
struct EnumNames<PointKind> {
    static constexpr std::array values{"onset", "peak", "notch", "diastolic"};
};
template <>
struct EnumNames<PointState> {
    static constexpr std::array values{"unmarked", "observed", "inferred", "uncertain", "absent"};
};
template <>
struct EnumNames<Origin> {
    static constexpr std::array values{"algorithm", "imported", "rater", "copied-rater", "carried", "assisted"};
};

/// The name in a sentence: "diastolic peak", where a column has "diastolic".
const char* proseName(PointKind kind);
/// What an origin becomes in another layer.
Origin copied(Origin origin);

/// Eight bytes, since ten days hold a million beats in each layer.
class Point {
public:
    Point() = default;
    /// The position is dropped for a state that has none.
    Point(Index position, PointState state, Origin origin)
        : m_position(hasPosition(state) ? position : -1), m_state(state),
          m_origin(state == PointState::Unmarked ? Origin::Algorithm : origin) {}

    bool placed() const { return hasPosition(m_state); }
    bool marked() const { return m_state != PointState::Unmarked; }
    /// -1 unless placed.
    Index position() const { return m_position; }
    PointState state() const { return m_state; }
    Origin origin() const { return m_origin; }

    friend bool operator==(const Point&, const Point&) = default;

private:
    static bool hasPosition(PointState state) {
        return state != PointState::Unmarked && state != PointState::Absent;
    }

    Index m_position : 48 = -1;
    PointState m_state : 8 = PointState::Unmarked;
    Origin m_origin : 8 = Origin::Algorithm;
};

struct Beat {
    static constexpr float noConfidence = -1;

    std::array<Point, pointKinds.size()> points;
    float confidence = noConfidence; ///< from 0 to 1, where the algorithm gives one

    Point& operator[](PointKind kind) { return points[static_cast<std::size_t>(kind)]; }
    const Point& operator[](PointKind kind) const { return points[static_cast<std::size_t>(kind)]; }

    /// From the first placed point to the last, both included. Empty where none is placed.
    Span extent() const {
        Span span;
        for (const Point& point : points)
            if (point.placed())
                span = {span.empty() ? point.position() : span.begin, point.position() + 1};
        return span;
    }
    /// The position that stands for the beat: its peak, or else its first placed point.
    Index anchor() const {
        const Point& peak = (*this)[PointKind::Peak];
        return peak.placed() ? peak.position() : extent().begin;
    }
    /// Whether at least one point is placed, none before sample 0, and all in strict order.
    bool wellFormed() const;

    friend bool operator==(const Beat&, const Beat&) = default;
};

Beat shifted(Beat beat, Index by);
/// A beat of which only the peak is marked, as observed.
Beat beatWithPeak(Index position, Origin origin);

} // namespace plethora
