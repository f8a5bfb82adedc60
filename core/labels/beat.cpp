#include "core/labels/beat.h"

namespace plethora {

const char* proseName(PointKind kind) {
    return kind == PointKind::Diastolic ? "diastolic peak" : nameOf(kind);
}

Origin copied(Origin origin) {
    return origin == Origin::Rater ? Origin::CopiedRater : origin;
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
