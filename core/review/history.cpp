#include "core/review/history.h"

#include "core/text/text.h"

#include <optional>

#include <span>

namespace plethora {
namespace {

/// One beat over a change. It has no `before` if it was added, and no `after` if it was deleted.
struct Lineage {
    std::optional<Beat> before;
    std::optional<Beat> after;
};

std::vector<Lineage> lineagesOf(const Change& change) {
    const std::vector<Beat>& removed = change.removedBeats;
    const std::vector<Beat>& added = change.addedBeats;
    std::vector<Lineage> lineages;
    for (std::size_t i = 0, j = 0; i < removed.size() || j < added.size();) {
        const bool both = i < removed.size() && j < added.size();
        // An added beat may take points from its neighbour, and so overlap what that was.
        const bool nextFitsBetter = both && j + 1 < added.size() && added[j + 1].anchor() == removed[i].anchor();
        if (both && !nextFitsBetter &&
            (removed.size() + added.size() == 2 || removed[i].extent().overlaps(added[j].extent())))
            lineages.push_back({removed[i++], added[j++]});
        else if (j == added.size() || (both && removed[i].anchor() < added[j].anchor()))
            lineages.push_back({removed[i++], {}});
        else
            lineages.push_back({{}, added[j++]});
    }
    return lineages;
}

/// What the beats and records that an entry added have become.
class Descendants {
public:
    Descendants(const std::vector<Lineage>& lineages, std::vector<Record> records) : m_records(std::move(records)) {
        for (const Lineage& lineage : lineages) {
            if (lineage.after)
                m_byAnchor[lineage.after->anchor()] = m_beats.size();
            m_beats.push_back(lineage.after);
        }
    }

    void follow(const Change& later) {
        std::map<Index, std::size_t> moved;
        for (const auto& [before, after] : lineagesOf(later)) {
            // A deleted beat keeps its key, so that it is found again when an undo brings it back.
            const auto found = m_byAnchor.find(before.value_or(after.value_or(Beat())).anchor());
            if (found == m_byAnchor.end() || m_beats[found->second] != before)
                continue;
            m_beats[found->second] = after;
            if (after) {
                moved[after->anchor()] = found->second;
                m_byAnchor.erase(found);
            }
        }
        for (const auto& [anchor, index] : moved)
            m_byAnchor[anchor] = index;

        for (const Record& added : later.addedRecords)
            if (std::erase(m_gone, added) > 0)
                m_records.push_back(added);
        for (const Record& removed : later.removedRecords) {
            if (std::erase(m_records, removed) == 0)
                continue;
            m_gone.push_back(removed);
            for (const Record& added : later.addedRecords)
                if (kindOf(added) == kindOf(removed) && std::ranges::count(m_records, added) == 0 &&
                    (later.addedRecords.size() == 1 || spanOf(added).overlaps(spanOf(removed))))
                    m_records.push_back(added);
        }
    }

    const std::optional<Beat>& beat(std::size_t index) const { return m_beats[index]; }
    const std::vector<Record>& records() const { return m_records; }

private:
    std::vector<std::optional<Beat>> m_beats;
    std::map<Index, std::size_t> m_byAnchor;
    std::vector<Record> m_records;
    std::vector<Record> m_gone;
};

Beat withPointsPutBack(Beat now, const Beat& before, const Beat& after) {
    for (const PointKind kind : pointKinds)
        if (before[kind] != after[kind])
            now[kind] = before[kind];
    return now == after ? before : now;
}

} // namespace

const Layer* latestLayerOf(const Review& review, std::string_view rater) {
    const Log& log = review.log();
    const auto last = std::find_if(log.rbegin(), log.rend(), [&](const auto& entry) {
        return entry->action != LogAction::Unblind && review.belongsTo(entry->layer, rater);
    });
    return last == log.rend() ? nullptr : review.find((*last)->layer);
}

Change revertEntry(const Review& review, Index number) {
    const LogEntry& entry = *review.log().at(number - 1);
    if (entry.action == LogAction::Start || entry.change.empty())
        throw EditRefused("This entry is no edit, so there is nothing to revert.");
    const std::vector<Lineage> lineages = lineagesOf(entry.change);
    Descendants now(lineages, entry.change.addedRecords);
    for (const auto& later : std::span(review.log()).subspan(number))
        if (later->layer == entry.layer)
            now.follow(later->change);

    Layer layer = *review.find(entry.layer);
    std::vector<Beat> present;
    std::vector<Beat> restored;
    for (std::size_t i = 0; i < lineages.size(); ++i) {
        const auto& [before, after] = lineages[i];
        const std::optional<Beat> beat = now.beat(i);
        if (beat)
            present.push_back(*beat);
        if (before && after && beat)
            restored.push_back(withPointsPutBack(*beat, *before, *after));
        else if (before && !after)
            restored.push_back(*before);
        // A peak that was put on the deleted beat's wave since gives way to that beat.
        if (before && !after)
            std::ranges::copy(layer.beats.slice(layer.beats.indicesIn(before->extent())),
                              std::back_inserter(present));
    }
    std::ranges::sort(present, {}, &Beat::anchor);
    present.erase(std::unique(present.begin(), present.end()), present.end());
    std::ranges::sort(restored, {}, &Beat::anchor);
    Edit edit{EditCode::Revert, {{"time_utc", entry.timeUtc}}};
    nest(edit.values, "of", valuesOf(entry.change.edit));
    Change change = beatChange(std::move(edit), present, restored);
    change.removedRecords = now.records();
    std::vector<Span> leaving;
    for (const Record& record : now.records())
        if (kindOf(record) == RecordKind::Checked)
            leaving.push_back(spanOf(record));
    const SpanSet staying = SpanSet(layer.checkedSpans()) - SpanSet(std::move(leaving));
    for (const Record& record : entry.change.removedRecords) {
        if (const auto* checked = std::get_if<CheckedSpan>(&record)) // these must not come to overlap
            for (const Span part : staying.complementIn(checked->span))
                change.addedRecords.emplace_back(
                    CheckedSpan{part, checked->origin, checked->method, checked->points});
        else if (!layer.has(record))
            change.addedRecords.push_back(record);
    }
    if (change.empty())
        throw EditRefused("Later edits have taken this one back already.");
    try {
        applyChange(layer, change);
    } catch (const std::invalid_argument&) {
        throw EditRefused("A later edit has put a point in the way of the earlier ones. Revert that first.");
    }
    return change;
}

} // namespace plethora
