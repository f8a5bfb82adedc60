#pragma once

#include "core/base/progress.h"
#include "io/text/table_layout.h"

namespace plethora {

struct Column : ColumnHead {
    std::vector<double> values; ///< NaN where missing; seconds for stamps; none for text
    /// Of a text column with few different cells, such as the name of each row's sensor: those, and each row's.
    std::vector<std::string> categories;
    std::vector<std::uint8_t> codes;

    /// Adds a cell of text. From the first that is one kind too many, none is kept.
    void addText(std::string_view cell);
};

/// What further rows must look like to be read as plain numbers.
struct PlainRowForm {
    char delimiter = ',';
    std::vector<char> watched; ///< for each column, whether it may still turn out to have thousands separators
};

struct Table {
    std::vector<Column> columns;
    std::int64_t firstLine = 1; ///< that of the first row
    std::vector<std::string> warnings;
    std::optional<PlainRowForm> plainForm; ///< if all columns are numbers
};

/// Lines that hold a message in the place of samples.
struct SkippedLines {
    std::int64_t count = 0;
    std::string first;

    void add(std::int64_t number, std::string_view line);
    std::string warning() const;
};

/// Reads a delimited table of numbers as people save it; docs/formats.md lists the forms. A single row is taken
/// as a column. Throws FileError, naming the line where there is one.
Table parseTable(const Path& path, std::string_view text, std::int64_t linesBefore, Progress& progress,
                 Guesses guesses = Guesses::Current);

} // namespace plethora
