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

void replaceBeats(BeatList& list, const Change& change) {
    if (change.removedBeats.empty() && change.addedBeats.empty())
        return;
    const Span indices = list.indicesIn(beatExtent(change));
    const std::vector<Beat> kept = without(list.slice(indices), change.removedBeats);
    if (std::ssize(kept) + std::ssize(change.removedBeats) != indices.length())
        throw std::invalid_argument("a beat that is to be removed is not there");
    std::vector<Beat> beats;
    std::ranges::merge(kept, change.addedBeats, std::back_inserter(beats), {}, &Beat::anchor, &Beat::anchor);
    list.replace(indices, beats);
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
