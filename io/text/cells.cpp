#include "io/text/cells.h"

#include "core/text/text.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>

namespace plethora {
namespace {

std::optional<double> plainNumber(std::string_view text) {
    double value = 0;
    const auto result = fast_float::from_chars(text.data(), text.data() + text.size(), value);
    if (result.ec != std::errc() || result.ptr != text.data() + text.size() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

void replaceAll(std::string& text, std::string_view from, std::string_view to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
        text.replace(at, from.size(), to);
}

/// Such as #DIV/0! and #N/A, at the start of `text`.
bool startsWithSpreadsheetError(std::string_view text) {
    static constexpr std::array errors{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"};
    return std::ranges::any_of(errors, [&](const char* error) { return text.starts_with(error); });
}

bool needsGuard(std::string_view text) {
    return text.find_first_of("=+-@'\t\r") == 0;
}

/// Where the quote that opens `text` is closed.
std::size_t closingQuote(std::string_view text) {
    std::size_t at = text.find(text.front(), 1);
    while (at != std::string_view::npos && at + 1 < text.size() && text[at + 1] == text.front())
        at = text.find(text.front(), at + 2);
    return at;
}

/// Whether the text ends within a quoted cell.
bool endsWithinQuotes(std::string_view text) {
    for (std::size_t at = text.find('"'); at != std::string_view::npos; at = text.find('"', at + 1)) {
        if (at > 0 && std::string_view(",;\t|").find(text[at - 1]) == std::string_view::npos)
            continue;
        const std::size_t close = closingQuote(text.substr(at));
        if (close == std::string_view::npos)
            return true;
        at += close;
    }
    return false;
}

} // namespace

std::optional<std::string_view> Lines::nextRow() {
    const auto first = next();
    if (!first || !endsWithinQuotes(*first))
        return first;
    // A quote that is never closed at the end of a cell is only a character.
    constexpr int mostLines = 50;
    Lines ahead = *this;
    for (int count = 0; count < mostLines; ++count) {
        const auto line = ahead.next();
        if (!line)
            break;
        const std::string_view row(first->begin(), line->end());
        if (endsWithinQuotes(row))
            continue;
        if (row.find_first_of(",;\t|", row.rfind('"')) != row.rfind('"') + 1 && !row.ends_with('"'))
            break;
        *this = ahead;
        return row;
    }
    return first;
}

std::optional<std::string_view> Lines::next() {
    if (m_rest.empty())
        return std::nullopt;
    const auto end = std::ranges::find_if(m_rest, [](char c) { return c == '\n' || c == '\r'; });
    const std::string_view line(m_rest.begin(), end);
    m_rest.remove_prefix(line.size());
    // CR CR LF is what Python's csv module writes on Windows.
    m_rest.remove_prefix(m_rest.starts_with("\r\r\n") ? 3
                         : m_rest.starts_with("\r\n") ? 2
                         : m_rest.empty()             ? 0
                                                      : 1);
    ++m_number;
    return line;
}

void splitCells(std::string_view line, char delimiter, Cells& cells) {
    cells.clear();
    if (delimiter == ' ')
        line = trimmed(line);
    while (true) {
        while (!line.empty() && (line.front() == ' ' || (line.front() == '\t' && delimiter != '\t')))
            line.remove_prefix(1);
        const bool quoted = line.starts_with('"') || line.starts_with('\'');
        const std::size_t close = quoted ? closingQuote(line) : std::string_view::npos;
        const std::size_t from = close == std::string_view::npos ? 0 : close;
        const std::size_t end = delimiter == ' ' ? line.find_first_of(" \t", from) : line.find(delimiter, from);
        const std::string_view cell = trimmed(line.substr(0, end));
        cells.push_back(from > 0 && close + 1 == cell.size() ? trimmed(cell.substr(1, close - 1)) : cell);
        if (end == std::string_view::npos)
            return;
        line.remove_prefix(end + 1);
    }
}

Cells splitCells(std::string_view line, char delimiter) {
    Cells cells;
    splitCells(line, delimiter, cells);
    return cells;
}

std::string cellText(std::string_view cell) {
    std::string text(cell);
    replaceAll(text, "\"\"", "\"");
    replaceAll(text, "\u00A0", " ");
    replaceAll(text, "\u200B", "");
    replaceAll(text, "\r\n", "\n");
    return std::string(trimmed(text));
}

bool isComment(std::string_view line) {
    line = trimmed(line);
    return (line.starts_with('#') && !startsWithSpreadsheetError(line)) || line.starts_with('%') ||
           line.starts_with("//");
}

bool isMissing(std::string_view cell) {
    static constexpr std::array words{"",   "-",   "--",   ".",    "?",   "nan",  "-nan", "-nan(ind)",
                                      "na", "n/a", "null", "none", "inf", "-inf", "+inf"};
    return cell.size() <= 9 &&
           (startsWithSpreadsheetError(cell) || std::ranges::count(words, lowered(cellText(cell))) > 0);
}

std::optional<double> cellNumber(std::string_view cell) {
    if (const auto value = plainNumber(cell))
        return value;
    std::string text = cellText(cell);
    std::ranges::replace(text, ',', '.');
    replaceAll(text, "\u2212", "-");
    return plainNumber(std::string_view(text).substr(text.starts_with('+') ? 1 : 0));
}

std::string csvCell(std::string_view text) {
    std::string cell(text);
    if (needsGuard(cell))
        cell.insert(0, "'");
    if (cell.find_first_of(",;\"'\t\r\n") == std::string::npos)
        return cell;
    replaceAll(cell, "\"", "\"\"");
    return "\"" + cell + "\"";
}

std::string unguarded(std::string_view text) {
    return std::string(text.starts_with('\'') && needsGuard(text.substr(1)) ? text.substr(1) : text);
}

std::string excerpt(std::string_view text) {
    std::string shown(shortened(text, 40));
    std::ranges::replace_if(shown, [](unsigned char c) { return c < ' '; }, ' ');
    return "\"" + shown + (shown.size() < text.size() ? "...\"" : "\"");
}

} // namespace plethora
