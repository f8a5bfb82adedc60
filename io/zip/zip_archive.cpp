#include "io/zip/zip_archive.h"

#include "core/text/text.h"
#include "io/base/limits.h"

#include <zip.h>

namespace plethora {

ZipArchive::ZipArchive(const Path& path) : m_path(path) {
    zip_t* opened = zip_open(toText(path).c_str(), ZIP_RDONLY, nullptr);
    if (!opened)
        throw FileError(path, "it is a ZIP archive that is cut short or damaged");
    m_zip.reset(opened, zip_discard);
    std::error_code error;
    std::size_t room = unpackedLimit(std::filesystem::file_size(path, error));
    for (zip_int64_t i = 0; i < zip_get_num_entries(opened, 0); ++i) {
        zip_stat_t member{};
        if (zip_stat_index(opened, i, 0, &member) != 0 || !member.name)
            throw FileError(path, "it is a ZIP archive that is damaged");
        if (member.size > room)
            throw FileError(path, "it unpacks to more than 100 times its size; unpack it first");
        room -= member.size;
        if (!std::string_view(member.name).starts_with("__MACOSX/"))
            m_names.emplace_back(member.name);
    }
}

std::string ZipArchive::read(const std::string& name) const {
    zip_stat_t member{};
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
        zip_stat(m_zip.get(), name.c_str(), 0, &member) == 0 ? zip_fopen_index(m_zip.get(), member.index, 0)
                                                             : nullptr,
        zip_fclose);
    if (!file)
        throw FileError(m_path,
                        "its member " + name + " cannot be read (" + lowered(zip_strerror(m_zip.get())) + ")");
    // It grows with what is really there. The read that meets the end checks the sum.
    std::string bytes;
    zip_int64_t count = 1;
    while (count > 0 && bytes.size() <= member.size) {
        constexpr std::size_t step = 1 << 16;
        const std::size_t done = bytes.size();
        bytes.resize(done + step);
        count = zip_fread(file.get(), &bytes[done], step);
        bytes.resize(done + std::max<zip_int64_t>(count, 0));
    }
    if (count != 0 || bytes.size() != member.size)
        throw FileError(m_path, "its member " + name + " is damaged");
    return bytes;
}

} // namespace plethora
