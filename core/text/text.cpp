#include "core/text/text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>

namespace plethora {
namespace {

std::string padded(std::int64_t value, std::size_t width) {
    const std::string digits = std::to_string(value);
    return std::string(width - std::min(width, digits.size()), '0') + digits;
}

} // namespace

std::string_view trimmed(std::string_view text) {
    const auto isSpace = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
    while (!text.empty() && isSpace(text.front()))
        text.remove_prefix(1);
    while (!text.empty() && isSpace(text.back()))
        text.remove_suffix(1);
    return text;
}

std::string lowered(std::string_view text) {
    std::string result(text);
    for (char& c : result)
        if (c >= 'A' && c <= 'Z')
            c = static_cast<char>(c - 'A' + 'a');
    return result;
}

std::vector<std::string> wordsOf(std::string_view name) {
    std::vector<std::string> words;
    bool inWord = false;
    for (const char c : lowered(name)) {
        const bool letter = c >= 'a' && c <= 'z';
        if (letter && !inWord)
            words.emplace_back();
        if (letter)
            words.back() += c;
        inWord = letter;
    }
    return words;
}

bool isOneOf(std::string_view word, std::string_view words) {
    for (std::size_t begin = 0; begin < words.size();) {
        const std::size_t end = std::min(words.find(' ', begin), words.size());
        if (words.substr(begin, end - begin) == word)
            return true;
        begin = end + 1;
    }
    return false;
}

bool hasWord(std::string_view name, std::string_view words) {
    return std::ranges::any_of(wordsOf(name), [&](const std::string& word) { return isOneOf(word, words); });
}

std::string_view shortened(std::string_view text, std::size_t bytes) {
    while (bytes > 0 && bytes < text.size() && (static_cast<unsigned char>(text[bytes]) & 0xC0) == 0x80)
        --bytes;
    return text.substr(0, bytes);
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string result;
    for (std::size_t i = 0; i < parts.size(); ++i)
        result.append(i > 0 ? separator : "").append(parts[i]);
    return result;
}

std::string counted(std::int64_t count, std::string_view noun) {
    return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string numberText(double value) {
    if (std::isnan(value))
        return "nan";
    std::array<char, 64> buffer{};
    // Left to itself, to_chars writes 100000 as 1e+05.
    const bool plain = value == 0 || (std::abs(value) >= 1e-5 && std::abs(value) < 1e16);
    const auto format = plain ? std::chars_format::fixed : std::chars_format::scientific;
    return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format).ptr};
}

std::string fixedText(double value, int decimals) {
    std::array<char, 64> buffer{};
    const auto result =
        std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::fixed, decimals);
    return result.ec == std::errc() ? std::string(buffer.data(), result.ptr) : numberText(value);
}

std::optional<double> parseNumber(std::string_view text) {
    double value = 0;
    const auto result = std::from_chars(text.data(), text.data() + text.size(), value);
    if (result.ec != std::errc() || result.ptr != text.data() + text.size() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

std::string elapsedText(double seconds, int decimals) {
    const std::int64_t scale = std::llround(std::pow(10, decimals));
    const std::int64_t ticks = std::llround(std::abs(seconds) * static_cast<double>(scale));
    const std::int64_t whole = ticks / scale;
    std::string text = seconds < 0 && ticks > 0 ? "-" : "";
    text += whole >= 3600 ? std::to_string(whole / 3600) + ":" + padded(whole / 60 % 60, 2)
                          : std::to_string(whole / 60);
    text += ":" + padded(whole % 60, 2);
    return decimals > 0 ? text + "." + padded(ticks % scale, decimals) : text;
}

std::optional<double> parseElapsed(std::string_view text) {
    std::string plain(trimmed(text));
    std::ranges::replace(plain, ',', '.');
    std::string_view rest = plain;
    double seconds = 0;
    for (int field = 0; field < 3; ++field) {
        const std::size_t colon = rest.find(':');
        const auto part = parseNumber(rest.substr(0, colon));
        if (!part || std::signbit(*part) || (field > 0 && *part > 60))
            return std::nullopt;
        seconds = seconds * 60 + *part;
        if (colon == std::string_view::npos)
            return seconds;
        rest.remove_prefix(colon + 1);
    }
    return std::nullopt;
}

std::string utcNow() {
    using namespace std::chrono;
    const auto now = floor<milliseconds>(system_clock::now());
    const auto midnight = floor<days>(now);
    const year_month_day date(midnight);
    const hh_mm_ss time(now - midnight);
    return padded(static_cast<int>(date.year()), 4) + "-" + padded(static_cast<unsigned>(date.month()), 2) + "-" +
           padded(static_cast<unsigned>(date.day()), 2) + "T" + padded(time.hours().count(), 2) + ":" +
           padded(time.minutes().count(), 2) + ":" + padded(time.seconds().count(), 2) + "." +
           padded(time.subseconds().count(), 3) + "Z";
}

} // namespace plethora
