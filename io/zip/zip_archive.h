#pragma once

#include "io/base/files.h"

#include <vector>

struct zip;

namespace plethora {

inline bool hasZipSignature(std::string_view head) {
    return head.starts_with("PK\x03\x04");
}

/// Reads members into memory; nothing is written to the disk. Each function throws FileError.
class ZipArchive {
public:
    /// Refuses at once an archive whose members claim more than unpackedLimit().
    explicit ZipArchive(const Path& path);

    const Path& path() const { return m_path; }
    /// Without what macOS adds for itself.
    const std::vector<std::string>& names() const { return m_names; }
    std::string read(const std::string& name) const;

private:
    Path m_path;
    std::shared_ptr<zip> m_zip;
    std::vector<std::string> m_names;
};

} // namespace plethora
