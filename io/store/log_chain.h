#pragma once

#include "core/edits/log.h"

namespace plethora {

/// The hashes that chain a log: each covers its entry and the hash before it, and the first link is the hash of
/// the signal. So one hash vouches for a whole history on one signal. The recipe is part of the review file's
/// format; docs/review-file.md gives it.
class LogChain {
public:
    explicit LogChain(std::string signalHash = {}) : m_hashes{std::move(signalHash)} {}

    /// Catches up with a log that continues the one that it has seen.
    void extend(const Log& log);
    /// The hash after this many entries.
    const std::string& after(Index entries) const { return m_hashes.at(entries); }
    Index entries() const { return std::ssize(m_hashes) - 1; }
    /// Whether a log of this length, and with this last hash, is the start of the chain's.
    bool startsWith(Index length, const std::string& hash) const {
        return length <= entries() && after(length) == hash;
    }

private:
    std::vector<std::string> m_hashes;
};

/// The hash of named values, for what lies beside the chain: the import settings and the log's length.
std::string sealOf(const Values& values);

} // namespace plethora
