#pragma once

#include "core/signal/span.h"
#include "io/base/files.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace plethora {

enum class NumberType : std::uint8_t { Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64, Float, Double };

inline Index widthOf(NumberType type) {
    return std::array{1, 1, 2, 2, 4, 4, 8, 8, 4, 8}.at(static_cast<std::size_t>(type));
}

/// `bytes` must hold widthOf(type).
double numberAt(const char* bytes, NumberType type, std::endian order = std::endian::little);

/// Takes fields off the front of bytes in memory, which must outlive it. Where they run out, it throws its error.
class ByteReader {
public:
    ByteReader(std::string_view bytes, FileError cutShort, std::endian order = std::endian::little)
        : m_rest(bytes), m_cutShort(std::move(cutShort)), m_order(order) {}

    Index left() const { return std::ssize(m_rest); }
    std::string_view rest() const { return m_rest; }
    std::string_view take(Index count);
    /// A reader of the next bytes.
    ByteReader part(Index count) { return {take(count), m_cutShort, m_order}; }
    /// A reader of the bytes from this far ahead on.
    ByteReader at(Index offset) const;
    double number(NumberType type) { return numberAt(&take(widthOf(type)).front(), type, m_order); }
    Index integer(NumberType type) { return static_cast<Index>(std::clamp(number(type), -9e15, 9e15)); }
    [[noreturn]] void fail() const { throw FileError(m_cutShort); }

private:
    std::string_view m_rest;
    FileError m_cutShort;
    std::endian m_order;
};

} // namespace plethora
