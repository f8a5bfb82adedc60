#include "io/text/gzip.h"

#include "io/base/limits.h"

#define ZLIB_CONST
#include <zlib.h>

#include <memory>

namespace plethora {

namespace {

constexpr int gzipWindowBits = MAX_WBITS + 16;

/// Appends to `out` until the stream ends or that holds more than `limit`. Returns zlib's last status.
int inflateInto(std::string& out, std::string_view& bytes, int windowBits, std::size_t limit) {
    z_stream stream{};
    if (inflateInit2(&stream, windowBits) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
    const std::size_t step = std::min<std::size_t>({1 << 18, limit + 1, 1024 + 16 * bytes.size()});
    int status = Z_OK;
    while (status == Z_OK && out.size() <= limit) {
        const std::size_t done = out.size();
        out.resize(done + step);
        stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
        const uInt offered = stream.avail_in = static_cast<uInt>(std::min<std::size_t>(1 << 18, bytes.size()));
        stream.next_out = reinterpret_cast<Bytef*>(&out[done]);
        stream.avail_out = static_cast<uInt>(step);
        status = inflate(&stream, Z_NO_FLUSH);
        bytes.remove_prefix(offered - stream.avail_in);
        out.erase(out.size() - stream.avail_out);
    }
    return status;
}

} // namespace

bool hasGzipSignature(std::string_view head) {
    return head.starts_with("\x1F\x8B\x08");
}

std::string gunzip(const Path& path, std::string_view bytes, bool& isWhole) {
    const std::size_t limit = unpackedLimit(bytes.size());
    std::string text;
    do { // files may have been joined end to end
        const int status = inflateInto(text, bytes, gzipWindowBits, limit);
        if (text.size() > limit)
            throw FileError(path, "it unpacks to more than 100 times its size; unpack it first");
        if (status != Z_STREAM_END && status != Z_BUF_ERROR)
            throw FileError(path, "it is a gzip file that is damaged");
        isWhole = status == Z_STREAM_END;
    } while (isWhole && hasGzipSignature(bytes));
    return text;
}

std::string gunzipStart(std::string_view head, std::size_t count) {
    std::string text;
    inflateInto(text, head, gzipWindowBits, count);
    return text;
}

std::optional<std::string> inflated(std::string_view bytes, DeflateWrapping wrapping, std::size_t limit) {
    std::string out;
    const int status = inflateInto(out, bytes, wrapping == DeflateWrapping::Raw ? -MAX_WBITS : MAX_WBITS, limit);
    return status == Z_STREAM_END && out.size() <= limit ? std::optional(std::move(out)) : std::nullopt;
}

} // namespace plethora
