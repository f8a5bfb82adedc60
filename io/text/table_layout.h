#pragma once

#include "core/recording/import_settings.h"
#include "io/base/files.h"
#include "io/text/cells.h"

namespace plethora {

enum class ColumnType : std::uint8_t { Number, Stamp, Text };

struct ColumnHead {
    std::string name; ///< empty where the table has no header
    std::string unit;
    ColumnType type = ColumnType::Number;
    bool isBlank = false; ///< no value has shown its type yet, as in a column for comments
};

/// How a table of numbers is written, worked out from its first lines.
struct TableLayout {
    char delimiter = noDelimiter;
    std::vector<ColumnHead> columns;
    Lines data{""}; ///< about to hand out the first row; points into the text
    std::vector<std::string> warnings;
};

/// Throws FileError where the text holds no table of numbers, or can be read in two ways.
TableLayout findLayout(const Path& path, std::string_view text, std::int64_t linesBefore, Guesses guesses);

/// Such as "ms", "mV" or anything in brackets.
bool isUnit(std::string_view cell);

} // namespace plethora
