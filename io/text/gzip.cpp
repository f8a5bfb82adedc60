#include "io/text/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#include <memory>

namespace plethora {

bool hasGzipSignature(std::string_view head) {
    return head.starts_with("\x1F\x8B\x08");
}

std::string gunzip(const Path& path, std::string_view bytes, bool& isWhole) {
    constexpr std::size_t step = 1 << 18;
    const std::size_t limit = std::max<std::size_t>(1 << 28, 100 * bytes.size());
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);
    std::string text;
    for (int status = Z_OK; status == Z_OK;) {
        const std::size_t done = text.size();
        if (done > limit)
            throw FileError(path, "it unpacks to more than 100 times its size; unpack it first");
        text.resize(done + step);
        stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
        const uInt offered = stream.avail_in = static_cast<uInt>(std::min(step, bytes.size()));
        stream.next_out = reinterpret_cast<Bytef*>(&text[done]);
        stream.avail_out = step;
        status = inflate(&stream, Z_NO_FLUSH);
        bytes.remove_prefix(offered - stream.avail_in);
        text.erase(text.size() - stream.avail_out);
        isWhole = status == Z_STREAM_END;
        if (isWhole && hasGzipSignature(bytes)) // files that were joined end to end
            status = inflateReset(&stream);
        if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR)
            throw FileError(path, "it is a gzip file that is damaged");
    }
    return text;
}

} // namespace plethora
