#include "core/edits/change.h"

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

/// The stretches that hold the change's beats. Those of one page of the gallery may lie days apart.
std::vector<Span> changedStretches(const BeatList& list, const Change& change) {
    constexpr Index fewestBeatsBetween = 1024;
    std::vector<Span> extents;
    for (const auto* beats : {&change.removedBeats, &change.addedBeats})
        for (const Beat& beat : *beats)
            extents.push_back(beat.extent());
    if (std::ranges::any_of(extents, &Span::empty))
        throw std::invalid_argument("a beat has no point");
    std::ranges::sort(extents, {}, &Span::begin);
    std::vector<Span> stretches;
    for (const Span extent : extents) {
        if (stretches.empty() ||
            (extent.begin - stretches.back().end > fewestBeatsBetween &&
             list.indicesIn({stretches.back().end, extent.begin}).length() > fewestBeatsBetween))
            stretches.push_back(extent);
        else
            stretches.back() = stretches.back().joinedWith(extent);
    }
    return stretches;
}

void replaceBeats(BeatList& list, const Change& change) {
    if (change.removedBeats.empty() && change.addedBeats.empty())
        return;
    const std::vector<Span> stretches = changedStretches(list, change);
    BeatList changed = list; // which stays as it is if this throws
    for (const Span stretch : stretches) {
        const auto within = [&](const std::vector<Beat>& beats) {
            std::vector<Beat> part;
            std::ranges::copy_if(beats, std::back_inserter(part), [&](const Beat& beat) {
                return stretches.size() == 1 || stretch.contains(beat.anchor());
            });
            return part;
        };
        const std::vector<Beat> removed = within(change.removedBeats);
        const Span indices = changed.indicesIn(stretch);
        const std::vector<Beat> kept = without(changed.slice(indices), removed);
        if (std::ssize(kept) + std::ssize(removed) != indices.length())
            throw std::invalid_argument("a beat that is to be removed is not there");
        std::vector<Beat> beats;
        std::ranges::merge(kept, within(change.addedBeats), std::back_inserter(beats), {}, &Beat::anchor,
                           &Beat::anchor);
        changed.replace(indices, beats);
    }
    list = std::move(changed);
}

} // namespace

bool Change::empty() const {
    return removedBeats == addedBeats && removedRecords == addedRecords;
}

Span Change::extent() const {
    Span all = beatExtent(*this);
    for (const auto* records : {&removedRecords, &addedRecords})
        for (const Record& record : *records)
            all = all.joinedWith(spanOf(record));
    return all;
}

bool Change::operator==(const Change& other) const = default;

void applyChange(Layer& layer, const Change& change) {
    for (const Record& record : change.addedRecords)
        if (spanOf(record).empty() || spanOf(record).begin < 0)
            throw std::invalid_argument("an interval is empty or starts before the recording");
    std::size_t erased = 0;
    try {
        for (; erased < change.removedRecords.size(); ++erased)
            if (!layer.erase(change.removedRecords[erased]))
                throw std::invalid_argument("an interval that is to be removed is not there");
        replaceBeats(layer.beats, change);
    } catch (const std::invalid_argument&) {
        for (std::size_t i = 0; i < erased; ++i)
            layer.insert(change.removedRecords[i]);
        throw;
    }
    for (const Record& record : change.addedRecords)
        layer.insert(record);
}

Change withRecordsOf(Change change, const Change& other) {
    for (const auto list : {&Change::removedRecords, &Change::addedRecords})
        (change.*list).insert((change.*list).end(), (other.*list).begin(), (other.*list).end());
    return change;
}

Change beatChange(Edit edit, const std::vector<Beat>& before, const std::vector<Beat>& after) {
    return {std::move(edit), without(before, after), without(after, before)};
}

} // namespace plethora
