#pragma once

#include "core/signal/span.h"
#include "io/base/files.h"

#include <fstream>
#include <mutex>
#include <optional>

namespace plethora {

/// A file that is read in pieces, from any thread. It stays open, so it may be moved or renamed meanwhile.
class ByteFile {
public:
    /// Throws FileError if it is missing, unreadable, a folder or empty.
    explicit ByteFile(Path path);

    /// A member of an archive, which is in memory.
    ByteFile(Path path, std::string bytes)
        : m_path(std::move(path)), m_size(std::ssize(bytes)), m_bytes(std::move(bytes)) {}

    const Path& path() const { return m_path; }
    /// As it was when opened.
    Index size() const { return m_size; }
    /// Throws FileError where the file does not hold these bytes, or no longer does.
    std::string read(Index offset, Index count) const;
    /// `pieces` runs of `count` bytes, `stride` apart, end to end.
    std::string readStrided(Index offset, Index count, Index stride, Index pieces) const;

private:
    Path m_path;
    Index m_size = 0;
    std::optional<std::string> m_bytes;
    mutable std::mutex m_mutex;
    mutable std::ifstream m_stream;
};

/// A little-endian number of up to four bytes.
inline std::uint32_t unsignedAt(const char* bytes, int width) {
    std::uint32_t value = 0;
    for (int i = 0; i < width; ++i)
        value |= static_cast<std::uint32_t>(static_cast<unsigned char>(bytes[i])) << (8 * i);
    return value;
}

/// The low `bits` of a word, as two's complement.
inline std::int32_t signExtended(std::uint32_t word, int bits) {
    return static_cast<std::int32_t>(word << (32 - bits)) >> (32 - bits);
}

inline void appendWord(std::string& bytes, std::uint32_t word) {
    bytes.append({static_cast<char>(word & 0xFF), static_cast<char>(word >> 8 & 0xFF)});
}

} // namespace plethora
