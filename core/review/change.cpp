#include "core/review/change.h"

#include <iterator>

namespace plethora {
namespace {

/// The beats of `from` that `other` lacks. Both are in time order.
std::vector<Beat> without(const std::vector<Beat>& from, const std::vector<Beat>& other) {
    std::vector<Beat> rest;
    for (const Beat& beat : from) {
        const auto twin = std::ranges::lower_bound(other, beat.anchor(), {}, &Beat::anchor);
        if (twin == other.end() || *twin != beat)
            rest.push_back(beat);
    }
    return rest;
}

Span beatExtent(const Change& change) {
    Span all;
    for (const auto* beats : {&change.removedBeats, &change.addedBeats})
        for (const Beat& beat : *beats)
            all = all.joinedWith(beat.extent());
    return all;
}

std::vector<Interval> changedIntervals(std::vector<Interval> intervals, IntervalKind kind, const Change& change) {
    for (const Interval& interval : change.removedIntervals) {
        if (interval.kind != kind)
            continue;
        const auto found = std::ranges::lower_bound(intervals, interval);
        if (found == intervals.end() || *found != interval)
            throw std::invalid_argument("an interval that is to be removed is not there");
        intervals.erase(found);
    }
    for (const Interval& interval : change.addedIntervals) {
        if (interval.span.empty() || interval.span.begin < 0)
            throw std::invalid_argument("an interval is empty or starts before the recording");
        if (interval.kind == kind)
            intervals.insert(std::ranges::upper_bound(intervals, interval), interval);
    }
    return intervals;
}

} // namespace

Span Change::extent() const {
    Span all = beatExtent(*this);
    for (const auto* intervals : {&removedIntervals, &addedIntervals})
        for (const Interval& interval : *intervals)
            all = all.joinedWith(interval.span);
    return all;
}

void applyChange(Layer& layer, const Change& change) {
    std::map<IntervalKind, std::vector<Interval>> changed;
    for (const auto* intervals : {&change.removedIntervals, &change.addedIntervals})
        for (const Interval& interval : *intervals)
            if (!changed.contains(interval.kind))
                changed[interval.kind] = changedIntervals(layer.ofKind(interval.kind), interval.kind, change);
    if (!change.removedBeats.empty() || !change.addedBeats.empty()) {
        const Span indices = layer.beats.indicesIn(beatExtent(change));
        const std::vector<Beat> kept = without(layer.beats.slice(indices), change.removedBeats);
        if (std::ssize(kept) + std::ssize(change.removedBeats) != indices.length())
            throw std::invalid_argument("a beat that is to be removed is not there");
        std::vector<Beat> beats;
        std::ranges::merge(kept, change.addedBeats, std::back_inserter(beats), {}, &Beat::anchor, &Beat::anchor);
        layer.beats.replace(indices, beats);
    }
    for (auto& [kind, intervals] : changed)
        layer.ofKind(kind) = std::move(intervals);
}

Change withIntervalsOf(Change change, const Change& other) {
    for (const auto list : {&Change::removedIntervals, &Change::addedIntervals})
        (change.*list).insert((change.*list).end(), (other.*list).begin(), (other.*list).end());
    return change;
}

Change beatChange(std::string description, const std::vector<Beat>& before, const std::vector<Beat>& after) {
    return {std::move(description), without(before, after), without(after, before)};
}

} // namespace plethora
