#include "core/labels/beat.h"

namespace plethora {

const char* proseName(PointKind kind) {
    return kind == PointKind::Diastolic ? "diastolic peak" : nameOf(kind);
}

Origin copied(Origin origin) {
    return origin == Origin::Rater ? Origin::CopiedRater : origin;
}

Span Beat::extent() const {
    Span span;
    for (const Point& point : points)
        if (point.placed())
            span = {span.empty() ? point.position() : span.begin, point.position() + 1};
    return span;
}

Index Beat::anchor() const {
    const Point& peak = (*this)[PointKind::Peak];
    return peak.placed() ? peak.position() : extent().begin;
}

bool Beat::wellFormed() const {
    Index previous = -1;
    for (const Point& point : points) {
        if (!point.placed())
            continue;
        if (point.position() <= previous)
            return false;
        previous = point.position();
    }
    return previous >= 0;
}

Beat shifted(Beat beat, Index by) {
    for (Point& point : beat.points)
        point = Point(point.position() + by, point.state(), point.origin());
    return beat;
}

Beat beatWithPeak(Index position, Origin origin) {
    Beat beat;
    beat[PointKind::Peak] = Point(position, PointState::Observed, origin);
    return beat;
}

} // namespace plethora
