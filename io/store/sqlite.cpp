#include "io/store/sqlite.h"

#include <sqlite3.h>

namespace plethora::sqlite {

Database::Database(Path path, Mode mode) : m_path(std::move(path)) {
    // Even a reader opens for writing where it may: it must roll back what a killed writer left half done.
    const int flags = SQLITE_OPEN_READWRITE | (mode == Mode::Create ? SQLITE_OPEN_CREATE : 0);
    sqlite3* handle = nullptr;
    const int status = sqlite3_open_v2(toText(std::filesystem::absolute(m_path)).c_str(), &handle, flags, nullptr);
    m_handle.reset(handle, sqlite3_close_v2);
    check(status);
    sqlite3_busy_timeout(handle, 5000);
}

void Database::check(int status) const {
    if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE)
        return;
    if (status == SQLITE_NOTADB)
        throw FileError(m_path, "it is damaged, or not a review file");
    if (status == SQLITE_CORRUPT)
        throw FileError(m_path, "it is damaged");
    throw FileError(m_path, status == SQLITE_FULL ? "the disk is full" : sqlite3_errmsg(m_handle.get()));
}

void Database::execute(const std::string& sql) {
    check(sqlite3_exec(m_handle.get(), sql.c_str(), nullptr, nullptr, nullptr));
}

std::int64_t Database::integer(const std::string& sql) {
    Statement query(*this, sql);
    return query.next() ? query.integer() : 0;
}

Statement::Statement(Database& database, const std::string& sql) : m_database(database) {
    sqlite3_stmt* handle = nullptr;
    database.check(sqlite3_prepare_v2(database.m_handle.get(), sql.c_str(), -1, &handle, nullptr));
    m_handle.reset(handle, sqlite3_finalize);
}

Statement& Statement::bind(std::int64_t value) {
    m_database.check(sqlite3_bind_int64(m_handle.get(), ++m_bound, value));
    return *this;
}

Statement& Statement::bind(double value) {
    m_database.check(sqlite3_bind_double(m_handle.get(), ++m_bound, value));
    return *this;
}

Statement& Statement::bind(std::string_view value) {
    m_database.check(sqlite3_bind_text64(m_handle.get(), ++m_bound, value.empty() ? "" : value.data(), value.size(),
                                         SQLITE_TRANSIENT, SQLITE_UTF8));
    return *this;
}

Statement& Statement::bindNull() {
    m_database.check(sqlite3_bind_null(m_handle.get(), ++m_bound));
    return *this;
}

void Statement::run() {
    next();
    sqlite3_reset(m_handle.get());
    m_bound = 0;
}

bool Statement::next() {
    const int status = sqlite3_step(m_handle.get());
    m_database.check(status);
    m_read = 0;
    return status == SQLITE_ROW;
}

std::int64_t Statement::integer(std::int64_t ifNull) {
    const int column = m_read++;
    return sqlite3_column_type(m_handle.get(), column) == SQLITE_NULL
               ? ifNull
               : sqlite3_column_int64(m_handle.get(), column);
}

double Statement::real(double ifNull) {
    const int column = m_read++;
    return sqlite3_column_type(m_handle.get(), column) == SQLITE_NULL
               ? ifNull
               : sqlite3_column_double(m_handle.get(), column);
}

std::string Statement::text() {
    const int column = m_read++;
    const auto* bytes = static_cast<const char*>(sqlite3_column_blob(m_handle.get(), column));
    return bytes ? std::string(bytes, sqlite3_column_bytes(m_handle.get(), column)) : std::string();
}

} // namespace plethora::sqlite
