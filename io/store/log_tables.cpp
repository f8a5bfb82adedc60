#include "io/store/log_tables.h"

#include "core/review/wording.h"
#include "io/store/entry_values.h"

namespace plethora {

namespace {

using sqlite::Database;
using sqlite::Statement;

/// Those of versions 1 and 2.
constexpr const char* firstLogTables = R"(
CREATE TABLE log (
    entry INTEGER PRIMARY KEY, time_utc TEXT NOT NULL, rater TEXT NOT NULL, layer TEXT NOT NULL,
    action TEXT NOT NULL, description TEXT NOT NULL, started_from TEXT NOT NULL, hash TEXT NOT NULL);
CREATE TABLE beat_changes (
    entry INTEGER NOT NULL REFERENCES log, sign INTEGER NOT NULL,
    onset INTEGER, onset_state INTEGER NOT NULL, onset_origin INTEGER NOT NULL,
    peak INTEGER, peak_state INTEGER NOT NULL, peak_origin INTEGER NOT NULL,
    notch INTEGER, notch_state INTEGER NOT NULL, notch_origin INTEGER NOT NULL,
    diastolic INTEGER, diastolic_state INTEGER NOT NULL, diastolic_origin INTEGER NOT NULL,
    confidence REAL);
CREATE TABLE interval_changes (
    entry INTEGER NOT NULL REFERENCES log, sign INTEGER NOT NULL,
    start INTEGER NOT NULL, end INTEGER NOT NULL, label TEXT NOT NULL, origin INTEGER NOT NULL,
    kind INTEGER NOT NULL);
)";

constexpr const char* logTablesOfVersion3 = R"(
ALTER TABLE log ADD COLUMN hash_version INTEGER NOT NULL DEFAULT 2;
CREATE TABLE change_values (
    entry INTEGER NOT NULL REFERENCES log, record INTEGER NOT NULL, name TEXT NOT NULL, value TEXT NOT NULL,
    PRIMARY KEY (entry, record, name)) WITHOUT ROWID;
)";

/// By entry and record. Record 0 is the entry itself, and its rows of interval_changes count from 1.
using ChangeValues = std::map<std::pair<Index, Index>, Values>;

template <typename Enum>
Enum readCode(Statement& row) {
    const std::int64_t code = row.integer();
    if (code < 0 || code >= std::ssize(EnumNames<Enum>::values))
        throw std::invalid_argument("it has an unknown code");
    return static_cast<Enum>(code);
}

Beat readBeat(Statement& row) {
    Beat beat;
    for (Point& point : beat.points) {
        const Index position = row.integer(-1);
        const auto state = readCode<PointState>(row);
        point = Point(position, state, readCode<Origin>(row));
    }
    beat.confidence = static_cast<float>(row.real(Beat::noConfidence));
    return beat;
}

void writeBeat(Statement& insert, const Beat& beat) {
    for (const Point& point : beat.points)
        (point.placed() ? insert.bind(point.position()) : insert.bindNull())
            .bind(static_cast<Index>(point.state()))
            .bind(static_cast<Index>(point.origin()));
    (beat.confidence == Beat::noConfidence ? insert.bindNull() : insert.bind(beat.confidence)).run();
}

ChangeValues readChangeValues(Database& database) {
    ChangeValues values;
    for (Statement row(database, "SELECT * FROM change_values"); row.next();) {
        Values& owner = values[{row.integer(), row.integer()}];
        const std::string name = row.text();
        owner[name] = row.text();
    }
    return values;
}

void requireNoSentence(const LogEntry& entry, const std::string& text) {
    if (!text.empty())
        throw std::invalid_argument("entry " + std::to_string(entry.number) +
                                    " of the log has text that its hash does not cover");
}

LogEntry readEntry(Statement& row, std::int64_t version, ChangeValues& values, std::vector<std::string>& hashes) {
    LogEntry entry{row.integer(), row.text(), row.text(), row.text(), enumNamed<LogAction>(row.text())};
    const std::string description = row.text();
    const std::string startedFrom = row.text();
    hashes.push_back(row.text());
    const std::int64_t recipe = version < 3 ? sentenceHashVersion : row.integer();
    if (recipe == sentenceHashVersion) {
        setEntrySentences(entry, description, startedFrom);
    } else if (recipe == currentHashVersion) {
        requireNoSentence(entry, description + startedFrom);
        setEntryValues(entry, values[{entry.number, 0}]);
    } else {
        throw std::invalid_argument("it has an unknown recipe of hashes");
    }
    return entry;
}

void readRecord(Statement& row, LogEntry& entry, ChangeValues& values) {
    Change& change = entry.change;
    const Index number = std::ssize(change.removedRecords) + std::ssize(change.addedRecords) + 1;
    auto& records = row.integer() > 0 ? change.addedRecords : change.removedRecords;
    const Span span{row.integer(), row.integer()};
    const std::string label = row.text();
    const auto origin = readCode<Origin>(row);
    const auto kind = readCode<RecordKind>(row);
    if (entry.hashVersion == sentenceHashVersion) {
        records.push_back(recordFromLabel(kind, span, origin, label));
    } else {
        requireNoSentence(entry, label);
        records.push_back(recordFrom(kind, span, origin, values[{entry.number, number}]));
    }
}

} // namespace

void upgradeLogTables(Database& database, std::int64_t version) {
    if (version < 1)
        database.execute(firstLogTables);
    if (version < 3)
        database.execute(logTablesOfVersion3);
}

Log readLogTables(Database& database, std::int64_t version, std::vector<std::string>& hashes) {
    ChangeValues values = version < 3 ? ChangeValues() : readChangeValues(database);
    std::vector<LogEntry> entries;
    for (Statement row(database, "SELECT * FROM log ORDER BY entry"); row.next();)
        entries.push_back(readEntry(row, version, values, hashes));
    const auto entryOf = [&](Statement& row) -> LogEntry& {
        const Index number = row.integer();
        if (number < 1 || number > std::ssize(entries))
            throw std::invalid_argument("entry " + std::to_string(number) + " of the log is missing");
        return entries[number - 1];
    };
    for (Statement row(database, "SELECT * FROM beat_changes ORDER BY rowid"); row.next();) {
        Change& change = entryOf(row).change;
        auto& beats = row.integer() > 0 ? change.addedBeats : change.removedBeats;
        beats.push_back(readBeat(row));
    }
    for (Statement row(database, "SELECT * FROM interval_changes ORDER BY rowid"); row.next();)
        readRecord(row, entryOf(row), values);
    Log log;
    for (LogEntry& entry : entries)
        log.push_back(std::make_shared<const LogEntry>(std::move(entry)));
    return log;
}

void appendLogTables(Database& database, const Log& log, Index first, const LogChain& chain) {
    Statement entries(database, "INSERT INTO log VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)");
    Statement beats(database, "INSERT INTO beat_changes VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    Statement records(database, "INSERT INTO interval_changes VALUES (?, ?, ?, ?, ?, ?, ?)");
    Statement values(database, "INSERT INTO change_values VALUES (?, ?, ?, ?)");
    for (const auto& entry : std::span(log).subspan(first)) {
        const Change& change = entry->change;
        const bool hasSentences = entry->hashVersion == sentenceHashVersion;
        const auto writeValues = [&](Index record, const Values& named) {
            for (const auto& [name, value] : hasSentences ? Values() : named)
                values.bind(entry->number).bind(record).bind(name).bind(value).run();
        };
        entries.bind(entry->number)
            .bind(entry->timeUtc)
            .bind(entry->rater)
            .bind(entry->layer)
            .bind(nameOf(entry->action));
        entries.bind(hasSentences ? editText(change.edit) : "").bind(hasSentences ? startedFromText(*entry) : "");
        entries.bind(chain.after(entry->number)).bind(Index{entry->hashVersion}).run();
        writeValues(0, entryValues(*entry));
        Index number = 0;
        for (const Index sign : {-1, 1}) {
            for (const Beat& beat : sign > 0 ? change.addedBeats : change.removedBeats)
                writeBeat(beats.bind(entry->number).bind(sign), beat);
            for (const Record& record : sign > 0 ? change.addedRecords : change.removedRecords) {
                records.bind(entry->number).bind(sign).bind(spanOf(record).begin).bind(spanOf(record).end);
                records.bind(hasSentences ? recordLabel(record) : "");
                records.bind(static_cast<Index>(originOf(record))).bind(static_cast<Index>(kindOf(record))).run();
                writeValues(++number, fieldsOf(record));
            }
        }
    }
}

} // namespace plethora
