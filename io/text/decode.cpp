#include "io/text/decode.h"

#include "io/text/gzip.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <iconv.h>
#include <optional>

namespace plethora {
namespace {

using namespace std::string_view_literals;

std::string fromWide(std::string_view bytes, std::size_t width, bool bigEndian) {
    std::string out;
    out.reserve(bytes.size() / width);
    char32_t highSurrogate = 0;
    for (; bytes.size() >= width; bytes.remove_prefix(width)) {
        char32_t code = 0;
        for (std::size_t i = 0; i < width; ++i)
            code = code << 8 | static_cast<unsigned char>(bytes[bigEndian ? i : width - 1 - i]);
        if (code >= 0xD800 && code < 0xDC00)
            highSurrogate = code;
        else if (code >= 0xDC00 && code < 0xE000)
            appendUtf8(out, 0x10000 + ((highSurrogate & 0x3FF) << 10) + (code & 0x3FF));
        else
            appendUtf8(out, code <= 0x10FFFF ? code : 0xFFFD);
    }
    return out;
}

bool isUtf8(std::string_view bytes) {
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        for (std::uint64_t word = 0; i + 8 < bytes.size(); i += 8) { // ASCII, eight at a time
            std::memcpy(&word, &bytes[i], 8);
            if ((word & 0x8080808080808080) != 0)
                break;
        }
        int length = std::countl_one(static_cast<unsigned char>(bytes[i]));
        if (length == 1 || length > 4)
            return false;
        for (; length > 1; --length, ++i)
            if (i + 1 == bytes.size() || std::countl_one(static_cast<unsigned char>(bytes[i + 1])) != 1)
                return false;
    }
    return true;
}

std::string fromWindows1252(std::string_view bytes) {
    constexpr std::u16string_view from0x80 = u"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
    std::string out;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const auto byte = static_cast<unsigned char>(bytes[i]);
        // One stray byte does not spoil the rest of a UTF-8 file.
        if (const std::string_view letter = bytes.substr(i, std::countl_one(byte));
            byte >= 0xC2 && isUtf8(letter)) {
            out += letter;
            i += letter.size() - 1;
        } else {
            appendUtf8(out, byte >= 0x80 && byte < 0xA0 ? from0x80[byte - 0x80] : byte);
        }
    }
    return out;
}

/// GBK has two bytes for each character, and the common ones start with 0xB0 to 0xD7. In a Western text, such
/// bytes stand alone among ASCII letters.
std::optional<std::string> fromChinese(std::string bytes) {
    std::size_t pairs = 0;
    std::size_t common = 0;
    for (std::size_t i = 0; i + 1 < bytes.size(); ++i) {
        if (const auto lead = static_cast<unsigned char>(bytes[i]); lead >= 0x80) {
            ++pairs;
            common += static_cast<unsigned char>(bytes[++i]) >= 0xA1 && lead >= 0xA1 && lead <= 0xD7 ? 1 : 0;
        }
    }
    iconv_t converter = pairs >= 2 && 10 * common >= 9 * pairs ? iconv_open("UTF-8", "GB18030") : nullptr;
    if (!converter || reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    std::string text(2 * bytes.size(), '\0');
    char* in = bytes.data();
    char* out = text.data();
    std::size_t unread = bytes.size();
    std::size_t room = text.size();
    iconv(converter, &in, &unread, &out, &room);
    iconv_close(converter);
    return unread == 0 ? std::optional(text.substr(0, text.size() - room)) : std::nullopt;
}

/// What has no mark of Unicode stays as it is.
std::string withoutMarks(std::string bytes) {
    const auto unmarkedWide = [&](std::size_t zero) {
        return bytes.size() >= 4 && bytes[zero] == 0 && bytes[zero + 2] == 0 && bytes[1 - zero] != 0;
    };
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        bytes = fromWide(bytes, 4, bytes[0] == 0);
    else if (bytes.starts_with("\xFF\xFE") || unmarkedWide(1))
        bytes = fromWide(bytes, 2, false);
    else if (bytes.starts_with("\xFE\xFF") || unmarkedWide(0))
        bytes = fromWide(bytes, 2, true);
    while (bytes.starts_with("\xEF\xBB\xBF"))
        bytes.erase(0, 3);
    if (bytes.ends_with('\x1A')) // the end-of-file mark of DOS
        bytes.pop_back();
    // A serial port gives zeros as it opens, and a memory card leaves them after the last line.
    if (const std::size_t first = bytes.find_first_not_of('\0'); first != std::string::npos)
        bytes.erase(bytes.find_last_not_of('\0') + 1).erase(0, first);
    return bytes;
}

bool hasControlBytes(std::string_view text) {
    return std::ranges::any_of(text.substr(0, 4096),
                               [](unsigned char c) { return c < '\t' || (c > '\r' && c < 0x1A); });
}

std::string readUnpacked(const Path& path, std::vector<std::string>* warnings) {
    std::string text = readBytes(path);
    bool isWhole = true;
    text = withoutMarks(hasGzipSignature(text) ? gunzip(path, text, isWhole) : std::move(text));
    if (!isWhole && !warnings)
        throw FileError(path, "it is a gzip file that is cut short");
    if (!isWhole) {
        text.erase(text.find_last_of("\r\n") + 1);
        warnings->emplace_back("The gzip file is cut short; what it still holds was read.");
    }
    if (hasControlBytes(text))
        throw FileError(path, "it is not a text file");
    return text;
}

} // namespace

void appendUtf8(std::string& out, char32_t code) {
    if (code < 0x80) {
        out += static_cast<char>(code);
        return;
    }
    const int following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    out += static_cast<char>((0xFF80U >> following) | (code >> (6 * following)));
    for (int i = following - 1; i >= 0; --i)
        out += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

std::string toUtf8(std::string_view bytes) {
    return isUtf8(bytes) ? std::string(bytes) : fromWindows1252(bytes);
}

std::string decodedText(std::string bytes) {
    bytes = withoutMarks(std::move(bytes));
    return isUtf8(bytes) ? std::move(bytes) : fromWindows1252(bytes);
}

bool looksLikeText(std::string_view head) {
    return hasGzipSignature(head) || !hasControlBytes(decodedText(std::string(head)));
}

std::string readText(const Path& path, std::vector<std::string>* warnings) {
    std::string text = readUnpacked(path, warnings);
    return isUtf8(text) ? std::move(text) : fromWindows1252(text);
}

std::string readWords(const Path& path, std::vector<std::string>& warnings) {
    std::string text = readUnpacked(path, nullptr);
    if (isUtf8(text))
        return text;
    const auto chinese = fromChinese(text);
    warnings.push_back(toText(path.filename()) + " is not UTF-8, and is read as " +
                       (chinese ? "GBK (Chinese)" : "Windows-1252 (Western European)") + ".");
    return chinese ? *chinese : fromWindows1252(text);
}

} // namespace plethora
