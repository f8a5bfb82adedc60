#pragma once

#include "core/signal/channel.h"

struct evp_md_ctx_st;

namespace plethora {

/// SHA-256 over values in a form that is the same on every machine.
class Sha256 {
public:
    Sha256();

    void addBytes(std::string_view bytes);
    /// Eight bytes, little-endian.
    void addInteger(std::int64_t value);
    /// Its length as an integer, then its bytes.
    void addText(std::string_view text);
    /// Little-endian IEEE 754 doubles, with every NaN as 0x7FF8000000000000 and -0 as 0.
    void addValues(std::span<const double> values);
    /// In lower-case hex. Ends the object's use.
    std::string finish();

private:
    std::shared_ptr<evp_md_ctx_st> m_context;
};

/// The hash of a channel's samples, as read() gives them.
std::string hashOf(const Channel& channel);

} // namespace plethora
