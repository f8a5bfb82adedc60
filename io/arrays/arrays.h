#pragma once

#include "core/signal/span.h"
#include "io/base/files.h"

#include <optional>

/// The named arrays of MAT, HDF5 and NumPy files, whatever they stand for.
namespace plethora {

struct StoredArray {
    std::string name; ///< "data/ppg" within a structure or a group; an attribute is "data/@rate"
    Index rows = 0;
    Index columns = 0;
    /// One row, or one column. Null for text. It may read the file, and throws FileError.
    std::function<std::vector<double>(Index index, bool row)> read;
    std::vector<std::string> texts;
    /// A part of a row or a column, where the file lets that be read alone.
    std::function<std::vector<double>(Index index, bool row, Span part)> readPart;
    bool isBehindReference = false; ///< in a cell or a struct array of MAT 7.3, which earlier guesses did not see

    /// Signals and lists run along the longer side.
    Index length() const { return std::max(rows, columns); }
    Index count() const { return std::min(rows, columns); }
    std::vector<double> vector(Index index) const { return read(index, columns > rows); }
    bool isScalar() const { return read && rows == 1 && columns == 1; }
    std::string lastName() const { return name.substr(name.find_last_of("/@") + 1); }
};
using Arrays = std::vector<StoredArray>;

/// An array that is in memory, column after column.
StoredArray arrayOf(std::string name, Index rows, Index columns, std::vector<double> values);

/// MAT 4 has no signature, so it is told by a first header that makes sense.
bool hasMatSignature(std::string_view head);
bool hasNpySignature(std::string_view head);

/// Nothing for a file that is not MAT, HDF5, NumPy or an archive of NumPy arrays. Each throws FileError.
std::optional<Arrays> readArrays(const Path& path, std::string_view head);
Arrays readMatArrays(const Path& path);
Arrays readHdf5Arrays(const Path& path);
Arrays readNpyArrays(const Path& path);
std::optional<Arrays> readNpzArrays(const Path& path);

/// A MAT 5 file, whole or not at all. Texts become cell arrays.
void writeMatArrays(const Path& path, const Arrays& arrays);

} // namespace plethora
