#include "io/store/review_file.h"

#include "core/base/version.h"
#include "core/text/text.h"
#include "io/store/log_tables.h"
#include "io/store/sqlite.h"

namespace plethora {
namespace {

using sqlite::Database;
using sqlite::Statement;

constexpr std::int64_t applicationId = 0x504C5448; // "PLTH"

constexpr std::string_view viewKey = "view:";

FileError damagedReview(const Path& path, const std::string& fault) {
    return {path, "it is damaged (" + fault + ")"};
}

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

std::int64_t versionOf(Database& database) {
    return database.integer("PRAGMA user_version");
}

Values readMeta(Database& database) {
    Values meta;
    for (Statement rows(database, "SELECT key, value FROM meta"); rows.next();) {
        const std::string key = rows.text();
        meta[key] = rows.text();
    }
    return meta;
}

struct LogEnd {
    Index entries = 0;
    std::string hash; ///< of the last entry; of the signal where there is none
};

LogEnd logEndOf(Database& database) {
    Statement last(database, "SELECT entry, hash FROM log ORDER BY entry DESC LIMIT 1");
    return last.next() ? LogEnd{last.integer(), last.text()} : LogEnd{0, readMeta(database)["signal_sha256"]};
}

/// It covers all of `meta` but what may change with no effect on the labels.
std::string sealFor(Values meta, const LogEnd& end) {
    std::erase_if(meta, [](const auto& entry) {
        return entry.first.starts_with(viewKey) || isOneOf(entry.first, "seal written_by recording");
    });
    meta["last_log_sha256"] = end.hash;
    return sealOf(meta);
}

void requireSealed(Database& database, const Path& path) {
    Values meta = readMeta(database);
    if (versionOf(database) < 3 && !meta.contains("seal"))
        return;
    const LogEnd end = logEndOf(database);
    if (textIn(meta, "log_entries") != std::to_string(end.entries))
        throw damagedReview(path, "its log ends at entry " + std::to_string(end.entries) + ", but " +
                                      textIn(meta, "log_entries") + " were written");
    if (sealFor(meta, end) != meta["seal"])
        throw damagedReview(path, "its import settings or the end of its log do not match their hash");
}

ReviewHeader readHeader(Database& database) {
    Values meta = readMeta(database);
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
    Values meta = textsOf(header.settings);
    meta.insert({{"recording", header.recordingName},
                 {"signal_sha256", header.signalHash},
                 {"resampling", header.resampling},
                 {"written_by", std::string("Plethora ") + programVersion()}});
    for (const auto& [rater, view] : header.views)
        meta[std::string(viewKey).append(rater)] = std::to_string(view.begin) + " " + std::to_string(view.end);
    Statement insert(database, "INSERT OR REPLACE INTO meta VALUES (?, ?)");
    for (const auto& [key, value] : meta)
        insert.bind(key).bind(value).run();
    if (versionOf(database) < 3)
        return;
    const LogEnd end = logEndOf(database);
    insert.bind("log_entries").bind(std::to_string(end.entries)).run();
    const std::string seal = sealFor(readMeta(database), end);
    insert.bind("seal").bind(seal).run();
}

/// The database within a transaction, so that another program's write cannot come between two queries.
std::optional<Database> openToRead(const Path& path) {
    std::error_code error;
    if (!std::filesystem::exists(path, error))
        return std::nullopt;
    Database database(path, Database::Mode::Existing);
    database.execute("BEGIN");
    if (!holdsReview(database, path))
        return std::nullopt;
    requireSealed(database, path);
    return database;
}

void appendInPlace(const Path& path, const ReviewHeader& header, const Log& log, const LogChain& chain) {
    Database database(path, Database::Mode::Create);
    // The default rollback journal leaves one file at rest and works on network drives, which WAL does not.
    // EXTRA also syncs the folder, without which a power cut can bring the journal back and undo the commit.
    database.execute("PRAGMA synchronous = EXTRA; BEGIN IMMEDIATE");
    Index stored = 0;
    if (holdsReview(database, path)) {
        requireSealed(database, path);
        const LogEnd end = logEndOf(database);
        stored = end.entries;
        if (stored < 0 || !chain.startsWith(stored, end.hash))
            throw FileError(path, "it holds other edits, perhaps from another window");
    } else {
        database.execute("CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;"
                         "PRAGMA user_version = 0; PRAGMA application_id = " +
                         std::to_string(applicationId));
    }
    // An older file that is only looked at stays readable by the release that wrote it.
    if (stored < std::ssize(log) || stored == 0) {
        upgradeLogTables(database, versionOf(database));
        database.execute("PRAGMA user_version = " + std::to_string(reviewFormatVersion));
        appendLogTables(database, log, stored, chain);
    }
    writeHeader(database, header);
    database.execute("COMMIT");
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
        const Log log = readLogTables(*database, versionOf(*database), hashes);
        LogChain chain(header.signalHash);
        chain.extend(log);
        for (Index n = 1; n <= chain.entries(); ++n)
            if (chain.after(n) != hashes[n - 1])
                throw std::invalid_argument("entry " + std::to_string(n) + " of the log does not match its hash");
        return StoredReview{header, Review(log), std::move(chain), static_cast<int>(versionOf(*database))};
    } catch (const std::invalid_argument& fault) {
        throw damagedReview(path, fault.what());
    }
}

void appendToReview(const Path& path, const ReviewHeader& header, const Log& log, const LogChain& chain) {
    // A new file appears whole, so that a crash never leaves an empty one.
    if (!createWhole(path, [&](const Path& temporary) { appendInPlace(temporary, header, log, chain); }))
        appendInPlace(path, header, log, chain);
}

} // namespace plethora
