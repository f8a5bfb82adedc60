#include "io/text/name_search.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <optional>
#include <span>

namespace plethora {
namespace {

/// A letter or digit without its case and accents, and the bytes that it comes from.
struct Letter {
    std::int32_t code = 0;
    std::size_t begin = 0;
    std::size_t end = 0;
    bool startsWord = false;
};

/// Thai, Lao, Burmese, Khmer, Chinese and Japanese put no space between words, and Korean none before a particle.
bool isUnspaced(std::int32_t code) {
    return (code >= 0x0E00 && code < 0x1200) || (code >= 0x1780 && code < 0x1800) ||
           (code >= 0x2E80 && code < 0xD800) || code >= 0x20000;
}

std::vector<Letter> lettersOf(std::string_view text) {
    constexpr auto folding = static_cast<utf8proc_option_t>(UTF8PROC_CASEFOLD | UTF8PROC_DECOMPOSE |
                                                            UTF8PROC_COMPAT | UTF8PROC_STRIPMARK | UTF8PROC_IGNORE);
    std::vector<Letter> letters;
    bool isAfterBreak = true;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
        std::int32_t code = 0;
        const auto size = utf8proc_iterate(reinterpret_cast<const std::uint8_t*>(&text[at]),
                                           static_cast<utf8proc_ssize_t>(text.size() - at), &code);
        end = at + std::max<std::size_t>(1, std::max<utf8proc_ssize_t>(size, 0));
        std::array<std::int32_t, 20> parts{};
        const auto count =
            size > 0 ? utf8proc_decompose_char(code, parts.data(), parts.size(), folding, nullptr) : 1;
        if (count == 0 && !isAfterBreak) // an accent of its own
            letters.back().end = end;
        for (const std::int32_t part :
             std::span(parts).first(std::clamp<utf8proc_ssize_t>(count, 0, parts.size()))) {
            const char category = *utf8proc_category_string(part);
            const bool isLetter = category == 'L' || category == 'N';
            if (isLetter) // Turkish pairs the dotless i with I
                letters.push_back({part == U'ı' ? 'i' : part, at, end,
                                   isAfterBreak || (letters.back().begin != at &&
                                                    (isUnspaced(part) || isUnspaced(letters.back().code)))});
            isAfterBreak = !isLetter;
        }
    }
    return letters;
}

bool isShortLatin(std::span<const Letter> letters) {
    return letters.size() < 3 && std::ranges::all_of(letters, [](const Letter& l) { return l.code < 0x80; });
}

std::string_view bytesOf(std::span<const Letter> letters, std::string_view text) {
    return text.substr(letters.front().begin, letters.back().end - letters.front().begin);
}

} // namespace

std::string replaceNames(std::string_view text, const std::vector<NameReplacement>& names) {
    if (const auto whole = std::ranges::find(names, text, &NameReplacement::name); whole != names.end())
        return whole->replacement;
    std::vector<std::vector<Letter>> wanted;
    for (const NameReplacement& entry : names)
        wanted.push_back(lettersOf(entry.name));
    const std::vector<Letter> letters = lettersOf(text);
    std::string result;
    std::size_t copied = 0;
    for (std::span rest(letters); !rest.empty();) {
        std::pair<std::size_t, bool> best{0, false}; // the length, and whether it is spelt alike
        const NameReplacement* found = nullptr;
        for (std::size_t k = 0; k < names.size() && rest.front().startsWord; ++k) {
            const std::size_t length = wanted[k].size();
            if (length == 0 || length > rest.size() || (length < rest.size() && !rest[length].startsWord) ||
                !std::ranges::equal(wanted[k], rest.first(length), {}, &Letter::code, &Letter::code))
                continue;
            const std::pair match{length, bytesOf(rest.first(length), text) == bytesOf(wanted[k], names[k].name)};
            if (match > best && (match.second || !isShortLatin(wanted[k]))) {
                best = match;
                found = &names[k];
            }
        }
        if (found) {
            result.append(text.substr(copied, rest.front().begin - copied)).append(found->replacement);
            copied = rest[best.first - 1].end;
        }
        rest = rest.subspan(std::max<std::size_t>(1, best.first));
    }
    return result.append(text.substr(copied));
}

std::vector<std::string> partsOfName(std::string_view name) {
    const std::vector<Letter> letters = lettersOf(name);
    std::vector<std::string> parts;
    for (std::size_t first = 0, end = 1; first < letters.size(); ++end) {
        if (end < letters.size() && letters[end].begin <= letters[end - 1].end)
            continue;
        const std::span word = std::span(letters).subspan(first, end - first);
        if (word.size() > 1 && !isShortLatin(word))
            parts.emplace_back(bytesOf(word, name));
        first = end;
    }
    return parts;
}

} // namespace plethora
