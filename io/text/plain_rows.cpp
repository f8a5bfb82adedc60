#include "io/text/plain_rows.h"

#include "core/base/parallel.h"

#include <fast_float/fast_float.h>

#include <array>
#include <cmath>

namespace plethora {
namespace {

/// Reads a number at `at`, in text that ends in a line end. Up to 15 digits make a whole number that a double holds
/// exactly, so one division rounds it rightly, and sooner than the library does.
fast_float::from_chars_result readNumber(const char* at, const char* end, double& value) {
    static constexpr std::array tens{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                     1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    const bool negative = *at == '-';
    const char* next = at + static_cast<int>(negative);
    std::uint64_t whole = 0;
    const auto readDigits = [&] {
        const char* first = next;
        for (; *next >= '0' && *next <= '9'; ++next)
            whole = 10 * whole + static_cast<unsigned>(*next - '0');
        return next - first;
    };
    const Index before = readDigits();
    next += *next == '.' ? 1 : 0;
    const Index decimals = readDigits();
    if (before == 0 || before + decimals > 15 || *next == 'e' || *next == 'E')
        return fast_float::from_chars(at, end, value);
    value = static_cast<double>(static_cast<Index>(whole)) / (negative ? -tens[decimals] : tens[decimals]);
    return {next, std::errc()};
}

/// The values of whole lines, row after row, if each holds just `width` plain numbers; else none. A column that is
/// still watched for thousands separators must hold whole numbers.
std::vector<double> parsePlain(std::string_view lines, char delimiter, const std::vector<char>& watched) {
    std::vector<double> values;
    values.reserve(lines.size() / 6);
    const char* at = lines.data();
    const char* const end = at + lines.size();
    while (at < end) {
        for (std::size_t column = 0; column < watched.size(); ++column) {
            double value = 0;
            const auto result = readNumber(at, end, value);
            at = result.ptr;
            const bool isLast = column + 1 == watched.size();
            at += isLast && at < end && *at == '\r' ? 1 : 0;
            if (result.ec != std::errc() || !std::isfinite(value) || at == end ||
                *at != (isLast ? '\n' : delimiter) || (watched[column] != 0 && value != std::trunc(value)))
                return {};
            ++at;
            values.push_back(value);
        }
    }
    return values;
}

constexpr Index chunkBytes = 1 << 19;

/// Adds the parts' rows. `times` is about how many such batches the table will still get.
Index appendRows(const std::vector<std::vector<double>>& parts, std::size_t times, Table& table) {
    const std::size_t width = table.columns.size();
    std::size_t rows = 0;
    for (const std::vector<double>& part : parts)
        rows += part.size() / width;
    parallelFor(rows > 0 ? std::ssize(table.columns) : 0, [&](Index column) {
        std::vector<double>& values = table.columns[column].values;
        // Not reserveLarge(): in a virtual machine, this many fresh large pages slow the reading by half.
        if (values.size() + rows > values.capacity())
            values.reserve(values.size() + rows * (times + 1));
        values.resize(values.size() + rows);
        auto out = values.end() - static_cast<Index>(rows);
        for (const std::vector<double>& part : parts)
            for (std::size_t i = column; i < part.size(); i += width)
                *out++ = part[i];
    });
    return static_cast<Index>(rows);
}

/// The whole lines that start after `begin`, up to and at `end`. The file's last line gets a line end.
std::string linesAfter(const ByteFile& file, Index begin, Index end) {
    constexpr Index longestLine = 1 << 14;
    std::string text = file.read(begin, std::min(end + longestLine, file.size()) - begin);
    if (begin + std::ssize(text) == file.size())
        text.erase(text.find_last_not_of("\r\n") + 1) += '\n';
    const std::size_t last =
        end < file.size() ? text.find('\n', std::min<std::size_t>(end - begin, text.size() - 1)) : text.size() - 1;
    return last == std::string::npos ? "" : std::move(text.erase(last + 1).erase(0, text.find('\n') + 1));
}

} // namespace

Index readPlainRows(Lines& lines, const PlainRowForm& form, Table& table) {
    std::vector<std::string_view> chunks;
    for (std::string_view rest = lines.rest();
         std::ssize(chunks) < 8L * threadCount() && std::ssize(rest) > chunkBytes;)
        rest.remove_prefix(chunks.emplace_back(rest.substr(0, rest.rfind('\n', chunkBytes) + 1)).size());
    std::vector<std::vector<double>> parsed(chunks.size());
    parallelFor(std::ssize(chunks),
                [&](Index i) { parsed[i] = parsePlain(chunks[i], form.delimiter, form.watched); });
    parsed.erase(std::ranges::find_if(parsed, &std::vector<double>::empty), parsed.end());
    std::size_t bytes = 0;
    for (std::size_t i = 0; i < parsed.size(); ++i)
        bytes += chunks[i].size();
    const Index rows = appendRows(parsed, lines.rest().size() / std::max<std::size_t>(bytes, 1), table);
    lines = Lines(lines.rest().substr(bytes), lines.number() + rows);
    return rows;
}

bool appendPlainRows(const ByteFile& file, Index offset, Table& table, Progress& progress) {
    if (!table.plainForm)
        return false;
    const PlainRowForm form = *table.plainForm;
    const Index first = offset - 1;                                              // a line end
    const Index chunks = std::max<Index>(1, (file.size() - first) / chunkBytes); // the last is longer
    for (Index done = 0; done < chunks;) {
        progress.report(static_cast<double>(done) / static_cast<double>(chunks));
        std::vector<std::vector<double>> parsed(std::min<Index>(4L * threadCount(), chunks - done));
        parallelFor(std::ssize(parsed), [&](Index i) {
            const Index begin = first + (done + i) * chunkBytes;
            parsed[i] =
                parsePlain(linesAfter(file, begin, done + i + 1 == chunks ? file.size() : begin + chunkBytes),
                           form.delimiter, form.watched);
        });
        if (std::ranges::any_of(parsed, &std::vector<double>::empty))
            return false;
        appendRows(parsed, (chunks - done) / parsed.size(), table);
        done += std::ssize(parsed);
    }
    return true;
}

} // namespace plethora
