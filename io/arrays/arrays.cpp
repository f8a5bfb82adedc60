#include "io/arrays/arrays.h"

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

} // namespace plethora
