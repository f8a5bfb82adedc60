#include "core/edits/point_edits.h"

#include <iterator>
#include <utility>

namespace plethora {
namespace {

using enum PointKind;

/// No beat is longer: 2 s is 30 beats a minute.
constexpr double longestBeatSeconds = 2;
constexpr double samePeakSeconds = 0.1;

std::string named(const char* verb, PointKind kind) {
    return std::string(verb) + " " + proseName(kind);
}

void requireSignal(const Channel& signal, Index position) {
    if (std::isnan(signal.at(position)))
        throw EditRefused("There is no signal here.");
}

Edit pointEdit(EditCode code, PointKind kind) {
    return {code, {{"point", nameOf(kind)}}};
}

Edit stateEdit(PointKind kind, PointState state) {
    return {EditCode::MarkPoint, {{"point", nameOf(kind)}, {"state", nameOf(state)}}};
}

Change withPoint(Edit edit, const Layer& layer, PointRef ref, Point point) {
    Beat beat = layer.beats[ref.beat];
    beat[ref.kind] = point;
    return beatChange(std::move(edit), {layer.beats[ref.beat]},
                      beat.wellFormed() ? std::vector{beat} : std::vector<Beat>{});
}

/// The last beat before a position, a new and empty one, and the first beat at or after the position. A beat
/// that does not exist is empty too.
using Neighbourhood = std::array<Beat, 3>;
constexpr std::size_t before = 0;
constexpr std::size_t fresh = 1;
constexpr std::size_t after = 2;

std::vector<Beat> existing(const Neighbourhood& beats) {
    std::vector<Beat> result;
    std::ranges::copy_if(beats, std::back_inserter(result), &Beat::wellFormed);
    return result;
}

bool fits(Beat beat, PointKind kind, Point point) {
    beat[kind] = point;
    return beat.wellFormed();
}

/// Which beat of the neighbourhood a new point joins.
std::size_t ownerOf(const Neighbourhood& beats, const Channel& signal, PointKind kind, Point point) {
    const auto within = [&](std::size_t side, double seconds) {
        return beats[side].wellFormed() &&
               std::abs(beats[side].anchor() - point.position()) <= signal.samples(seconds);
    };
    const auto hasPeak = [&](std::size_t side) { return beats[side][Peak].placed(); };
    for (const std::size_t side : {after, before})
        if (beats[side][kind].placed() && within(side, samePeakSeconds))
            if (kind == Peak || !hasPeak(side))
                return side;
    // A beat with no peak takes only what it lacks, so that a row of bare onsets can be labelled.
    const auto takes = [&](std::size_t side) {
        if (!within(side, longestBeatSeconds))
            return false;
        if (!hasPeak(side))
            return !beats[side][kind].placed() && fits(beats[side], kind, point);
        return side == after ? kind < Peak : kind > Peak;
    };
    if (takes(before))
        return before;
    return takes(after) ? after : fresh;
}

/// A new beat takes those points of its neighbours that now lie on its side of its peak. A detector that
/// misses a beat often takes it for the dicrotic wave of the one before; that notch is then the onset.
void adoptPoints(Neighbourhood& beats, Index peak) {
    Beat& previous = beats[before];
    if (previous[Diastolic].position() == peak && previous[Peak].placed()) {
        previous[Diastolic] = {};
        if (previous[Notch].state() == PointState::Observed)
            std::swap(previous[Notch], beats[fresh][Onset]);
    }
    for (const PointKind kind : {Notch, Diastolic})
        if (previous[kind].position() > peak)
            std::swap(previous[kind], beats[fresh][kind]);
    if (Point& onset = beats[after][Onset]; onset.placed() && onset.position() < peak)
        beats[fresh][Onset] = std::exchange(onset, {});
}

/// Unmarks the points that are on the wrong side of beats[owner][kind].
void clearTheWay(Neighbourhood& beats, std::size_t owner, PointKind kind) {
    const Index position = beats[owner][kind].position();
    for (std::size_t side = 0; side < beats.size(); ++side) {
        for (const PointKind otherKind : pointKinds) {
            Point& other = beats[side][otherKind];
            const auto order = std::pair(side, otherKind) <=> std::pair(owner, kind);
            if (!other.placed() || std::is_eq(order) || order == (other.position() <=> position))
                continue;
            if (otherKind == Peak || other.origin() == Origin::Rater)
                throw EditRefused(named("The", kind) + " must come " + (std::is_lt(order) ? "after" : "before") +
                                  named(" the", otherKind) + ".");
            other = {};
        }
    }
}

} // namespace

Change placePoint(const Layer& layer, const Channel& signal, PointKind kind, Placement place) {
    requireSignal(signal, place.position);
    const Point point(place.position, place.state, Origin::Rater);
    const Index next = layer.beats.lowerBound(place.position);
    Neighbourhood beats;
    if (next > 0)
        beats[before] = layer.beats[next - 1];
    if (next < layer.beats.size())
        beats[after] = layer.beats[next];
    const std::vector<Beat> original = existing(beats);

    const std::size_t owner = ownerOf(beats, signal, kind, point);
    if (owner == fresh && kind > Peak)
        throw EditRefused(named("A", kind) + " needs a peak before it.");
    const bool replaces = beats[owner][kind].placed();
    if (owner == fresh && kind == Peak)
        adoptPoints(beats, place.position);
    beats[owner][kind] = point;
    clearTheWay(beats, owner, kind);
    return beatChange(pointEdit(replaces ? EditCode::MovePoint : EditCode::AddPoint, kind), original,
                      existing(beats));
}

Span roomFor(const Layer& layer, const Channel& signal, PointRef point) {
    Span room = signal.whole();
    const Index position = layer.beats[point.beat][point.kind].position();
    for (const Beat& beat : layer.beats.slice({point.beat - 1, point.beat + 2})) {
        for (const Point& other : beat.points) {
            if (other.placed() && other.position() < position)
                room.begin = other.position() + 1;
            else if (other.position() > position)
                room.end = std::min(room.end, other.position());
        }
    }
    return room;
}

Change movePoint(const Layer& layer, const Channel& signal, PointRef point, Placement place) {
    const Point old = layer.beats[point.beat][point.kind];
    if (!old.placed())
        throw EditRefused(named("This beat has no", point.kind) + " to move.");
    const Index position = roomFor(layer, signal, point).clamp(place.position);
    if (position == old.position())
        return {};
    requireSignal(signal, position);
    const PointState state = old.state() == PointState::Uncertain ? old.state() : place.state;
    return withPoint(pointEdit(EditCode::MovePoint, point.kind), layer, point, {position, state, Origin::Rater});
}

Change deletePoint(const Layer& layer, PointRef point) {
    return withPoint(pointEdit(EditCode::DeletePoint, point.kind), layer, point, {});
}

Change deleteBeat(const Layer& layer, Index beat) {
    return {{EditCode::DeleteBeat}, {layer.beats[beat]}};
}

Change toggleAbsent(const Layer& layer, PointRef point) {
    if (layer.beats[point.beat][point.kind].state() == PointState::Absent)
        return withPoint(pointEdit(EditCode::UnmarkPoint, point.kind), layer, point, {});
    Change change =
        withPoint(stateEdit(point.kind, PointState::Absent), layer, point, {-1, PointState::Absent, Origin::Rater});
    if (change.addedBeats.empty())
        throw EditRefused("This is the beat's only point. Delete the beat instead.");
    return change;
}

Change toggleUncertain(const Layer& layer, PointRef point) {
    const Point old = layer.beats[point.beat][point.kind];
    if (!old.placed())
        throw EditRefused(named("Place the", point.kind) + " first.");
    const PointState state = old.state() == PointState::Uncertain ? PointState::Observed : PointState::Uncertain;
    return withPoint(stateEdit(point.kind, state), layer, point, {old.position(), state, Origin::Rater});
}

} // namespace plethora
