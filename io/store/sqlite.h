#pragma once

#include "io/base/files.h"

#include <memory>

struct sqlite3;
struct sqlite3_stmt;

/// The little of SQLite that the review file needs. Every failure is a FileError that names the file.
namespace plethora::sqlite {

class Database {
public:
    enum class Mode : std::uint8_t { Existing, Create };

    /// An open transaction is rolled back when the object goes.
    Database(Path path, Mode mode);
    void execute(const std::string& sql);
    /// The first column of a query's first row.
    std::int64_t integer(const std::string& sql);

private:
    friend class Statement;
    void check(int status) const;

    Path m_path;
    std::shared_ptr<sqlite3> m_handle;
};

/// Values are bound, and columns read, from left to right. The database must outlive it.
class Statement {
public:
    Statement(Database& database, const std::string& sql);

    Statement& bind(std::int64_t value);
    Statement& bind(double value);
    Statement& bind(std::string_view value);
    Statement& bindNull();
    /// Runs a statement that gives no rows, and makes it ready for new values.
    void run();

    /// Moves to the next row, if there is one.
    bool next();
    /// A null reads as `ifNull`.
    std::int64_t integer(std::int64_t ifNull = 0);
    double real(double ifNull = 0);
    std::string text();

private:
    Database& m_database;
    std::shared_ptr<sqlite3_stmt> m_handle;
    int m_bound = 0;
    int m_read = 0;
};

} // namespace plethora::sqlite
