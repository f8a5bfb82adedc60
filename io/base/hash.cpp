#include "io/base/hash.h"

#include <openssl/evp.h>

#include <array>
#include <bit>
#include <stdexcept>

namespace plethora {
namespace {

std::uint64_t littleEndian(std::uint64_t value) {
    auto bytes = std::bit_cast<std::array<char, sizeof value>>(value);
    if constexpr (std::endian::native == std::endian::big)
        std::ranges::reverse(bytes);
    return std::bit_cast<std::uint64_t>(bytes);
}

} // namespace

Sha256::Sha256() : m_context(EVP_MD_CTX_new(), EVP_MD_CTX_free) {
    if (!m_context || EVP_DigestInit_ex(m_context.get(), EVP_sha256(), nullptr) != 1)
        throw std::runtime_error("OpenSSL offers no SHA-256");
}

void Sha256::addBytes(std::string_view bytes) {
    EVP_DigestUpdate(m_context.get(), bytes.data(), bytes.size());
}

void Sha256::addInteger(std::int64_t value) {
    const std::uint64_t word = littleEndian(static_cast<std::uint64_t>(value));
    EVP_DigestUpdate(m_context.get(), &word, sizeof word);
}

void Sha256::addText(std::string_view text) {
    addInteger(std::ssize(text));
    addBytes(text);
}

void Sha256::addValues(std::span<const double> values) {
    std::vector<std::uint64_t> words(values.size());
    std::ranges::transform(values, words.begin(), [](double value) {
        return littleEndian(std::isnan(value) ? 0x7FF8000000000000 : std::bit_cast<std::uint64_t>(value + 0.0));
    });
    EVP_DigestUpdate(m_context.get(), words.data(), words.size() * sizeof(std::uint64_t));
}

std::string Sha256::finish() {
    std::array<unsigned char, 32> digest{};
    EVP_DigestFinal_ex(m_context.get(), digest.data(), nullptr);
    constexpr std::string_view digits = "0123456789abcdef";
    std::string hex;
    for (const unsigned char byte : digest)
        hex.append({digits[byte / 16], digits[byte % 16]});
    return hex;
}

std::string hashOf(const Channel& channel) {
    Sha256 hash;
    channel.scan(channel.whole(), [&](Index, std::span<const double> values) { hash.addValues(values); });
    return hash.finish();
}

} // namespace plethora
