#include "io/store/review_file.h"

#include "core/text/text.h"
#include "core/version.h"
#include "io/store/sqlite.h"

namespace plethora {
namespace {

using sqlite::Database;
using sqlite::Statement;

constexpr std::int64_t applicationId = 0x504C5448; // "PLTH"

constexpr std::string_view viewKey = "view:";

constexpr const char* schema = R"(
CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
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

/// False for a database with nothing in it yet. Throws for one that this program must not touch.
bool holdsReview(Database& database, const Path& path) {
    const std::int64_t id = database.integer("PRAGMA application_id");
    if (id == 0 && database.integer("SELECT count(*) FROM sqlite_master") == 0)
        return false;
    if (id != applicationId)
        throw FileError(path, "it is not a review file");
    if (const std::int64_t version = database.integer("PRAGMA user_version"); version > reviewFormatVersion)
        throw FileError(path,
                        "it has format version " + std::to_string(version) + ", which needs a newer Plethora");
    return true;
}

ReviewHeader readHeader(Database& database) {
    std::map<std::string, std::string> meta;
    for (Statement rows(database, "SELECT key, value FROM meta"); rows.next();) {
        const std::string key = rows.text();
        meta[key] = rows.text();
    }
    ReviewHeader header{meta["recording"], settingsFrom(meta), meta["signal_sha256"], meta["resampling"]};
    for (const auto& [key, value] : meta) {
        const std::size_t space = value.find(' ');
        const auto begin = parseNumber(value.substr(0, space));
        const auto end = parseNumber(value.substr(space + 1));
        if (key.starts_with(viewKey) && begin >= 0 && end > begin && end < 1e15)
            header.views[key.substr(viewKey.size())] = {std::llround(begin.value_or(0)),
                                                        std::llround(end.value_or(0))};
    }
    return header;
}

void writeHeader(Database& database, const ReviewHeader& header) {
    std::map<std::string, std::string> meta = textsOf(header.settings);
    meta.insert({{"recording", header.recordingName},
                 {"signal_sha256", header.signalHash},
                 {"resampling", header.resampling},
                 {"written_by", std::string("Plethora ") + programVersion()}});
    for (const auto& [rater, view] : header.views)
        meta[std::string(viewKey).append(rater)] = std::to_string(view.begin) + " " + std::to_string(view.end);
    Statement insert(database, "INSERT OR REPLACE INTO meta VALUES (?, ?)");
    for (const auto& [key, value] : meta)
        insert.bind(key).bind(value).run();
}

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

/// Throws std::invalid_argument for rows that make no sense.
std::vector<LogEntry> readEntries(Database& database, std::vector<std::string>& hashes) {
    std::vector<LogEntry> entries;
    for (Statement row(database, "SELECT * FROM log ORDER BY entry"); row.next();) {
        LogEntry& entry = entries.emplace_back(LogEntry{row.integer(), row.text(), row.text(), row.text()});
        const auto action = fromName<LogAction>(row.text());
        if (!action)
            throw std::invalid_argument("it has an unknown action");
        entry.action = *action;
        entry.change.description = row.text();
        entry.startedFrom = row.text();
        hashes.push_back(row.text());
    }
    const auto changeOf = [&](Statement& row) -> Change& {
        const Index number = row.integer();
        if (number < 1 || number > std::ssize(entries))
            throw std::invalid_argument("entry " + std::to_string(number) + " of the log is missing");
        return entries[number - 1].change;
    };
    for (Statement row(database, "SELECT * FROM beat_changes ORDER BY rowid"); row.next();) {
        Change& change = changeOf(row);
        auto& beats = row.integer() > 0 ? change.addedBeats : change.removedBeats;
        beats.push_back(readBeat(row));
    }
    for (Statement row(database, "SELECT * FROM interval_changes ORDER BY rowid"); row.next();) {
        Change& change = changeOf(row);
        auto& intervals = row.integer() > 0 ? change.addedIntervals : change.removedIntervals;
        intervals.push_back(
            {{row.integer(), row.integer()}, row.text(), readCode<Origin>(row), readCode<IntervalKind>(row)});
    }
    return entries;
}

void writeBeat(Statement& insert, const Beat& beat) {
    for (const Point& point : beat.points)
        (point.placed() ? insert.bind(point.position()) : insert.bindNull())
            .bind(static_cast<Index>(point.state()))
            .bind(static_cast<Index>(point.origin()));
    (beat.confidence == Beat::noConfidence ? insert.bindNull() : insert.bind(beat.confidence)).run();
}

void writeEntries(Database& database, const Log& log, Index first, const LogChain& chain) {
    Statement entries(database, "INSERT INTO log VALUES (?, ?, ?, ?, ?, ?, ?, ?)");
    Statement beats(database, "INSERT INTO beat_changes VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    Statement intervals(database, "INSERT INTO interval_changes VALUES (?, ?, ?, ?, ?, ?, ?)");
    for (Index i = first; i < std::ssize(log); ++i) {
        const LogEntry& entry = *log[i];
        const Change& change = entry.change;
        entries.bind(entry.number)
            .bind(entry.timeUtc)
            .bind(entry.rater)
            .bind(entry.layer)
            .bind(nameOf(entry.action));
        entries.bind(change.description).bind(entry.startedFrom).bind(chain.after(entry.number)).run();
        for (const Index sign : {-1, 1}) {
            for (const Beat& beat : sign > 0 ? change.addedBeats : change.removedBeats)
                writeBeat(beats.bind(entry.number).bind(sign), beat);
            for (const auto& [span, label, origin, kind] :
                 sign > 0 ? change.addedIntervals : change.removedIntervals) {
                intervals.bind(entry.number).bind(sign).bind(span.begin).bind(span.end).bind(label);
                intervals.bind(static_cast<Index>(origin)).bind(static_cast<Index>(kind)).run();
            }
        }
    }
}

/// The database within a transaction, so that another program's write cannot come between two queries.
std::optional<Database> openToRead(const Path& path) {
    std::error_code error;
    if (!std::filesystem::exists(path, error))
        return std::nullopt;
    Database database(path, Database::Mode::Existing);
    database.execute("BEGIN");
    return holdsReview(database, path) ? std::optional(database) : std::nullopt;
}

} // namespace

std::optional<ReviewHeader> readReviewHeader(const Path& path) {
    auto database = openToRead(path);
    return database ? std::optional(readHeader(*database)) : std::nullopt;
}

std::optional<StoredReview> readReview(const Path& path) {
    auto database = openToRead(path);
    if (!database)
        return std::nullopt;
    try {
        const ReviewHeader header = readHeader(*database);
        std::vector<std::string> hashes;
        Log log;
        for (LogEntry& entry : readEntries(*database, hashes))
            log.push_back(std::make_shared<const LogEntry>(std::move(entry)));
        LogChain chain(header.signalHash);
        chain.extend(log);
        for (Index n = 1; n <= chain.entries(); ++n)
            if (chain.after(n) != hashes[n - 1])
                throw std::invalid_argument("entry " + std::to_string(n) + " of the log does not match its hash");
        return StoredReview{header, Review(log), std::move(chain)};
    } catch (const std::invalid_argument& fault) {
        throw FileError(path, std::string("it is damaged (") + fault.what() + ")");
    }
}

void appendToReview(const Path& path, const ReviewHeader& header, const Log& log, const LogChain& chain) {
    Database database(path, Database::Mode::Create);
    // The default rollback journal leaves one file at rest and works on network drives, which WAL does not.
    // EXTRA also syncs the folder, without which a power cut can bring the journal back and undo the commit.
    database.execute("PRAGMA synchronous = EXTRA; BEGIN IMMEDIATE");
    Index stored = 0;
    if (holdsReview(database, path)) {
        Statement last(database, "SELECT entry, hash FROM log ORDER BY entry DESC LIMIT 1");
        const bool any = last.next();
        stored = any ? last.integer() : 0;
        if (stored < 0 || !chain.startsWith(stored, any ? last.text() : readHeader(database).signalHash))
            throw FileError(path, "it holds other edits, perhaps from another window");
    } else {
        database.execute(std::string(schema) + "PRAGMA application_id = " + std::to_string(applicationId));
    }
    // Version 2 has the tables of version 1, and more codes.
    if (stored < std::ssize(log) || stored == 0)
        database.execute("PRAGMA user_version = " + std::to_string(reviewFormatVersion));
    writeHeader(database, header);
    writeEntries(database, log, stored, chain);
    database.execute("COMMIT");
}

} // namespace plethora
