#include "io/text/plain_rows.h"

#include "core/base/parallel.h"
#include "core/base/system.h"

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

} // namespace

Index readPlainRows(TableLayout& layout, const std::vector<char>& watched, Table& table) {
    constexpr std::size_t chunkBytes = 1 << 19;
    const std::size_t width = table.columns.size();
    std::vector<std::string_view> chunks;
    for (std::string_view rest = layout.data.rest();
         std::ssize(chunks) < 8L * threadCount() && rest.size() > chunkBytes;)
        rest.remove_prefix(chunks.emplace_back(rest.substr(0, rest.rfind('\n', chunkBytes) + 1)).size());
    std::vector<std::vector<double>> parsed(chunks.size());
    parallelFor(std::ssize(chunks), [&](Index i) { parsed[i] = parsePlain(chunks[i], layout.delimiter, watched); });
    parsed.erase(std::ranges::find_if(parsed, &std::vector<double>::empty), parsed.end());
    std::size_t rows = 0;
    std::size_t bytes = 0;
    for (std::size_t i = 0; i < parsed.size(); ++i) {
        rows += parsed[i].size() / width;
        bytes += chunks[i].size();
    }
    const std::string_view rest = layout.data.rest();
    parallelFor(rows > 0 ? std::ssize(table.columns) : 0, [&](Index column) {
        std::vector<double>& values = table.columns[column].values;
        if (values.size() + rows > values.capacity()) // a little more than the rest promises
            reserveLarge(values, values.size() + rows * (rest.size() / bytes + 1));
        values.resize(values.size() + rows);
        auto out = values.end() - static_cast<Index>(rows);
        for (const std::vector<double>& part : parsed)
            for (std::size_t i = column; i < part.size(); i += width)
                *out++ = part[i];
    });
    layout.data = Lines(rest.substr(bytes), layout.data.number() + static_cast<Index>(rows));
    return static_cast<Index>(rows);
}

} // namespace plethora
