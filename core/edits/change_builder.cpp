#include "core/edits/change_builder.h"

namespace plethora {

void ChangeBuilder::apply(const Change& change) {
    applyChange(m_layer, change);
    for (const auto* beats : {&change.removedBeats, &change.addedBeats})
        for (const Beat& beat : *beats)
            m_touched.push_back(beat.extent());
    for (const Record& record : change.removedRecords)
        --m_counts[record];
    for (const Record& record : change.addedRecords)
        ++m_counts[record];
}

Change ChangeBuilder::finish(Edit edit) const {
    const SpanSet touched(m_touched);
    const auto beatsOf = [&](const BeatList& list) {
        std::vector<Beat> beats;
        for (const Span span : touched.spans())
            std::ranges::copy(list.slice(list.indicesIn(span)), std::back_inserter(beats));
        return beats;
    };
    Change change = beatChange(std::move(edit), beatsOf(m_before), beatsOf(m_layer.beats));
    for (const auto& [record, count] : m_counts) {
        auto& records = count < 0 ? change.removedRecords : change.addedRecords;
        records.insert(records.end(), std::abs(count), record);
    }
    return change;
}

} // namespace plethora
