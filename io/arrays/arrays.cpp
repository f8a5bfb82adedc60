#include "io/arrays/arrays.h"
#include "io/hdf5/hdf5.h"
#include "io/zip/zip_archive.h"

namespace plethora {

StoredArray arrayOf(std::string name, Index rows, Index columns, std::vector<double> values) {
    const auto held = std::make_shared<const std::vector<double>>(std::move(values));
    return {std::move(name), rows, columns, [held, rows, columns](Index index, bool row) {
                std::vector<double> part(row ? columns : rows);
                for (Index i = 0; i < std::ssize(part); ++i)
                    part[i] = (*held)[row ? i * rows + index : index * rows + i];
                return part;
            }};
}

std::optional<Arrays> readArrays(const Path& path, std::string_view head) {
    if (hdf5::hasSignature(head))
        return readHdf5Arrays(path);
    if (hasNpySignature(head))
        return readNpyArrays(path);
    if (hasZipSignature(head))
        return readNpzArrays(path);
    if (hasMatSignature(head))
        return readMatArrays(path);
    return hdf5::hasUserBlock(path) ? std::optional(readHdf5Arrays(path)) : std::nullopt;
}

} // namespace plethora
