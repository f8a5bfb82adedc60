#include "io/base/byte_reader.h"

namespace plethora {
namespace {

template <typename Stored>
double storedAt(const char* bytes, std::endian order) {
    std::array<char, sizeof(Stored)> copy{};
    std::memcpy(copy.data(), bytes, copy.size());
    if (order != std::endian::native)
        std::ranges::reverse(copy);
    return static_cast<double>(std::bit_cast<Stored>(copy));
}

} // namespace

double numberAt(const char* bytes, NumberType type, std::endian order) {
    static constexpr std::array readers{storedAt<std::int8_t>,   storedAt<std::uint8_t>,  storedAt<std::int16_t>,
                                        storedAt<std::uint16_t>, storedAt<std::int32_t>,  storedAt<std::uint32_t>,
                                        storedAt<std::int64_t>,  storedAt<std::uint64_t>, storedAt<float>,
                                        storedAt<double>};
    return readers.at(static_cast<std::size_t>(type))(bytes, order);
}

std::string_view ByteReader::take(Index count) {
    if (count < 0 || count > left())
        fail();
    const std::string_view taken = m_rest.substr(0, count);
    m_rest.remove_prefix(count);
    return taken;
}

ByteReader ByteReader::at(Index offset) const {
    ByteReader ahead = *this;
    ahead.take(offset);
    return ahead;
}

} // namespace plethora
