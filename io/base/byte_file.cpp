#include "io/base/byte_file.h"

namespace plethora {

ByteFile::ByteFile(Path path) : m_path(std::move(path)) {
    readBytes(m_path, 1);
    m_stream.rdbuf()->pubsetbuf(nullptr, 0);
    m_stream.open(m_path, std::ios::binary | std::ios::ate);
    m_size = m_stream.tellg();
    if (!m_stream)
        throw FileError(m_path, "it cannot be read");
}

std::string ByteFile::read(Index offset, Index count) const {
    if (offset < 0 || count < 0 || count > m_size - offset)
        throw FileError(m_path, "it is cut short");
    if (m_bytes)
        return m_bytes->substr(offset, count);
    std::string bytes(count, '\0');
    const std::scoped_lock lock(m_mutex);
    m_stream.clear();
    if (!m_stream.seekg(offset).read(bytes.data(), count))
        throw FileError(m_path, "it was cut short, or became unreadable, while it was open");
    return bytes;
}

std::string ByteFile::readStrided(Index offset, Index count, Index stride, Index pieces) const {
    // Skipping a few kilobytes costs more than reading them.
    const Index together = stride - count < 16384 ? std::max<Index>(1, (1 << 18) / stride) : 1;
    std::string bytes;
    for (Index first = 0; first < pieces; first += together) {
        const Index some = std::min(together, pieces - first);
        const std::string block = read(offset + first * stride, (some - 1) * stride + count);
        for (Index i = 0; i < some; ++i)
            bytes.append(block, i * stride, count);
    }
    return bytes;
}

} // namespace plethora
