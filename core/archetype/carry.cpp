#include "core/archetype/carry.h"

#include "core/edits/checked_time.h"
#include "core/edits/snap.h"
#include "core/text/text.h"

namespace plethora {
namespace {

using enum PointKind;

/// Places one point between the peak and `end`, and unmarks the other dicrotic point if that is in the way.
bool carryOne(Beat& beat, PointKind kind, Index target, Index end, const Channel& signal, bool otherIsCarried) {
    Point& other = beat[kind == Notch ? Diastolic : Notch];
    const bool otherIsFixed = other.placed() && (other.origin() == Origin::Rater || otherIsCarried);
    Span room{beat.anchor() + 1, end};
    if (otherIsFixed)
        room = room.clippedTo(kind == Notch ? Span{0, other.position()} : Span{other.position() + 1, end});
    if (beat[kind].origin() == Origin::Rater || !room.widened(signal.samples(0.03)).contains(target) ||
        room.empty())
        return false;
    const Index near = room.clamp(target);
    Placement place = snapPoint(signal, kind, near, room);
    // With nothing to snap to, nobody has seen the point in this beat.
    if (!place.snapped)
        place.state = PointState::Inferred;
    if (other.placed() && (kind == Notch ? other.position() <= place.position : other.position() >= place.position))
        other = {};
    beat[kind] = {place.position, place.state, Origin::Carried};
    return true;
}

} // namespace

Carry carryPoints(const Layer& layer, const Channel& signal, const BeatFrames& frames, const Archetype& group,
                  const CarriedPoints& points, Progress& progress) {
    Carry carry;
    std::vector<Beat> before;
    std::vector<Beat> after;
    for (const Index member : group.members) {
        progress.throwIfCancelled();
        const Frame& frame = frames.frames()[member];
        const Index index = layer.beats.lowerBound(frame.beat.anchor());
        if (index == layer.beats.size() || layer.beats[index][Peak].position() != frame.beat.anchor())
            continue;
        const Index end = index + 1 < layer.beats.size() ? layer.beats[index + 1].extent().begin : signal.length();
        Beat beat = before.emplace_back(layer.beats[index]);
        bool carried = false;
        for (const auto& [kind, timeS] : points) {
            const bool placed = carryOne(beat, kind, BeatFrames::positionOf(frame, timeS), end, signal, carried);
            carry.kept += placed ? 0 : 1;
            carried = carried || placed;
        }
        carry.beats += carried ? 1 : 0;
        after.push_back(beat);
    }
    Edit edit{EditCode::Carry, {{"count", std::to_string(carry.beats)}}};
    for (const auto& [kind, timeS] : points)
        edit.values[nameOf(kind)] = numberText(timeS);
    carry.change = beatChange(std::move(edit), before, after);
    const SpanSet checked = checkedFor(layer, PointScope::All);
    std::vector<Span> changed;
    for (const Beat& beat : carry.change.addedBeats)
        if (checked.overlaps(beat.extent()))
            changed.push_back(beat.extent());
    carry.unchecked = std::ssize(changed);
    carry.change =
        withRecordsOf(std::move(carry.change), markUnchecked(layer, SpanSet(std::move(changed)), PointScope::All));
    return carry;
}

} // namespace plethora
