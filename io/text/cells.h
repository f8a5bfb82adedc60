#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

/// Lines, cells and numbers of delimited text. Nothing here depends on the locale.
namespace plethora {

/// Hands out the lines of a text, whatever their ends. The text must outlive it.
class Lines {
public:
    explicit Lines(std::string_view text, std::int64_t linesBefore = 0) : m_rest(text), m_number(linesBefore) {}

    std::optional<std::string_view> next();
    /// The same, but a quoted cell may hold line breaks.
    std::optional<std::string_view> nextRow();
    /// That of the line last handed out, from 1.
    std::int64_t number() const { return m_number; }
    std::string_view rest() const { return m_rest; }

private:
    std::string_view m_rest;
    std::int64_t m_number;
};

using Cells = std::vector<std::string_view>;

/// Stands for "no delimiter": the line is one cell.
constexpr char noDelimiter = '\n';

/// Splits a line into `cells`, trimmed and without their outer quotes. A space as delimiter means any run of
/// blanks.
void splitCells(std::string_view line, char delimiter, Cells& cells);
Cells splitCells(std::string_view line, char delimiter);
/// The text of a cell, with doubled quotes made single.
std::string cellText(std::string_view cell);

bool isComment(std::string_view line);
/// Empty, or one of the usual words for a missing value.
bool isMissing(std::string_view cell);
/// A number with a decimal point or a decimal comma.
std::optional<double> cellNumber(std::string_view cell);

/// Text as a CSV cell that a spreadsheet shows as text: quoted where needed, and with an apostrophe before
/// anything that would start a formula.
std::string csvCell(std::string_view text);
/// The text of a cell that csvCell() wrote, once its quotes are gone.
std::string unguarded(std::string_view text);
/// A piece of input for a message: in quotes, and shortened.
std::string excerpt(std::string_view text);

} // namespace plethora
