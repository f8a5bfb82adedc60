#include "io/store/log_chain.h"

#include "core/review/wording.h"
#include "io/base/hash.h"
#include "io/store/entry_values.h"

namespace plethora {

namespace {

// The recipe of format versions 1 and 2: values by their place, and sentences.

void addBeatsByPlace(Sha256& hash, const std::vector<Beat>& beats) {
    hash.addInteger(std::ssize(beats));
    for (const Beat& beat : beats) {
        for (const Point& point : beat.points) {
            hash.addInteger(point.position());
            hash.addInteger(static_cast<int>(point.state()));
            hash.addInteger(static_cast<int>(point.origin()));
        }
        hash.addValues(std::array<double, 1>{beat.confidence});
    }
}

void addRecordsByPlace(Sha256& hash, const std::vector<Record>& records) {
    hash.addInteger(std::ssize(records));
    for (const Record& record : records) {
        hash.addInteger(spanOf(record).begin);
        hash.addInteger(spanOf(record).end);
        hash.addText(recordLabel(record));
        hash.addInteger(static_cast<int>(originOf(record)));
        hash.addInteger(static_cast<int>(kindOf(record)));
    }
}

std::string sentenceHash(const std::string& previous, const LogEntry& entry) {
    Sha256 hash;
    hash.addText(previous);
    hash.addInteger(entry.number);
    for (const std::string& text : {entry.timeUtc, entry.rater, entry.layer, std::string(nameOf(entry.action)),
                                    editText(entry.change.edit), startedFromText(entry)})
        hash.addText(text);
    addBeatsByPlace(hash, entry.change.removedBeats);
    addBeatsByPlace(hash, entry.change.addedBeats);
    addRecordsByPlace(hash, entry.change.removedRecords);
    addRecordsByPlace(hash, entry.change.addedRecords);
    return hash.finish();
}

// The recipe of version 3: each value after its name. What is empty is left out, so a later kind of point or field
// leaves these hashes valid.

void addNamedValues(Sha256& hash, std::string_view what, const Values& values) {
    hash.addText(what);
    hash.addInteger(std::ranges::count_if(values, [](const auto& entry) { return !entry.second.empty(); }));
    for (const auto& [name, value] : values) {
        if (!value.empty()) {
            hash.addText(name);
            hash.addText(value);
        }
    }
}

void addNamedBeat(Sha256& hash, std::string_view what, const Beat& beat) {
    hash.addText(what);
    for (const PointKind kind : pointKinds) {
        if (!beat[kind].marked())
            continue;
        hash.addText(nameOf(kind));
        hash.addInteger(beat[kind].position());
        hash.addText(nameOf(beat[kind].state()));
        hash.addText(nameOf(beat[kind].origin()));
    }
    if (beat.confidence != Beat::noConfidence) {
        hash.addText("confidence");
        hash.addValues(std::array<double, 1>{beat.confidence});
    }
}

void addNamedRecord(Sha256& hash, std::string_view what, const Record& record) {
    Values values = fieldsOf(record);
    values.insert({{"kind", nameOf(kindOf(record))},
                   {"start", std::to_string(spanOf(record).begin)},
                   {"end", std::to_string(spanOf(record).end)},
                   {"origin", nameOf(originOf(record))}});
    addNamedValues(hash, what, values);
}

std::string namedHash(const std::string& previous, const LogEntry& entry) {
    Values values = entryValues(entry);
    values.insert({{"previous", previous},
                   {"entry", std::to_string(entry.number)},
                   {"time_utc", entry.timeUtc},
                   {"rater", entry.rater},
                   {"layer", entry.layer},
                   {"action", nameOf(entry.action)}});
    Sha256 hash;
    addNamedValues(hash, "entry", values);
    for (const Beat& beat : entry.change.removedBeats)
        addNamedBeat(hash, "removed beat", beat);
    for (const Beat& beat : entry.change.addedBeats)
        addNamedBeat(hash, "added beat", beat);
    for (const Record& record : entry.change.removedRecords)
        addNamedRecord(hash, "removed record", record);
    for (const Record& record : entry.change.addedRecords)
        addNamedRecord(hash, "added record", record);
    return hash.finish();
}

} // namespace

void LogChain::extend(const Log& log) {
    while (entries() < std::ssize(log)) {
        const LogEntry& entry = *log[entries()];
        m_hashes.push_back(
            (entry.hashVersion == sentenceHashVersion ? sentenceHash : namedHash)(m_hashes.back(), entry));
    }
}

std::string sealOf(const Values& values) {
    Sha256 hash;
    addNamedValues(hash, "seal", values);
    return hash.finish();
}

} // namespace plethora
