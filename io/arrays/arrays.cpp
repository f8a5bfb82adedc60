#include "io/arrays/arrays.h"
#include "io/hdf5/hdf5.h"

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
    return hasMatSignature(head) ? std::optional(readMatArrays(path)) : std::nullopt;
}

} // namespace plethora
