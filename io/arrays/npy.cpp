#include "core/text/text.h"
#include "io/arrays/arrays.h"
#include "io/base/byte_file.h"
#include "io/base/byte_reader.h"
#include "io/base/limits.h"
#include "io/text/cells.h"
#include "io/zip/zip_archive.h"

#include <map>
#include <numeric>

namespace plethora {
namespace {

constexpr const char* damagedNpy = "it is a NumPy file that is empty, cut short or damaged";

/// An array that is whole, but is of no use as a signal.
struct UnusableArray : FileError {
    using FileError::FileError;
};

/// What follows a key of the header's dictionary, between two marks.
std::string_view between(std::string_view header, std::string_view key, char open, char close) {
    const std::size_t begin = header.find(open, header.find(':', header.find(key)));
    const std::size_t end = begin == std::string_view::npos ? begin : header.find(close, begin + 1);
    return end == std::string_view::npos ? "?" : header.substr(begin + 1, end - begin - 1);
}

/// The extents above 1, of a shape such as "3000, 2".
std::vector<double> extentsIn(std::string_view shape, const Path& path) {
    std::vector<double> extents;
    for (const std::string_view cell : splitCells(shape, ',')) {
        const double extent = cell.empty() ? 1 : parseNumber(cell.substr(0, cell.find('L'))).value_or(-1);
        if (extent < 0 || extent != std::floor(extent))
            throw FileError(path, damagedNpy);
        if (extent == 0)
            throw UnusableArray(path, damagedNpy);
        requireSamples(path, extent);
        if (extent > 1)
            extents.push_back(extent);
    }
    return extents;
}

/// One of the values of each item of the array.
struct NpyField {
    std::string name;
    std::optional<NumberType> type; ///< none for text and the like
    std::endian order = std::endian::little;
    Index width = 0;
};

/// `code` is such as "<f8", "|S5" or "<M8[ns]".
NpyField fieldOf(std::string name, std::string_view code, const Path& path) {
    using enum NumberType;
    static const std::map<std::string_view, NumberType> types{
        {"f8", Double}, {"f4", Float},  {"i1", Int8},   {"i2", Int16}, {"i4", Int32}, {"i8", Int64}, {"u1", UInt8},
        {"u2", UInt16}, {"u4", UInt32}, {"u8", UInt64}, {"b1", UInt8}, {"M8", Int64}, {"m8", Int64}};
    const std::size_t bracket = code.find('[');
    const std::string_view kind =
        code.size() < 3 ? "" : code.substr(0, bracket).substr(std::min<std::size_t>(bracket, 1));
    const double size = kind.size() < 2 ? 0 : parseNumber(kind.substr(1)).value_or(0);
    if (!(size >= 1 && size < 1e6))
        throw UnusableArray(path, "it is a NumPy file of Python objects, and not of numbers");
    if (bracket != std::string_view::npos && !name.empty())
        name.append(" ").append(code.substr(bracket));
    return {std::move(name), types.contains(kind) ? std::optional(types.at(kind)) : std::nullopt,
            code.front() == '>' ? std::endian::big : std::endian::little,
            static_cast<Index>(size) * (kind.front() == 'U' ? 4 : 1)};
}

/// Named fields are a list such as [('time', '<f8'), ('acc', '<i2', (3,))].
std::vector<NpyField> fieldsIn(std::string_view header, const Path& path) {
    std::string_view rest = trimmed(header.substr(header.find(':', header.find("descr")) + 1));
    if (!rest.starts_with('['))
        return {fieldOf("", between(header, "descr", '\'', '\''), path)};
    std::vector<NpyField> fields;
    for (rest.remove_prefix(1); (rest = trimmed(rest)).starts_with('(');) {
        const std::string_view entry = rest.substr(1, rest.find(')', rest.find("',")) - 1);
        const Cells cells = splitCells(entry.substr(0, entry.find(", (")), ',');
        if (cells.size() != 2 || cells[1].starts_with('['))
            throw UnusableArray(path, "it is a NumPy file with fields within fields");
        const std::size_t shape = entry.find(", (");
        const std::vector<double> extents =
            extentsIn(shape == std::string_view::npos ? "" : entry.substr(shape + 3), path);
        const double count = std::accumulate(extents.begin(), extents.end(), 1.0, std::multiplies());
        requireChannels(path, std::ssize(fields) + static_cast<Index>(std::min(count, 1e9)));
        for (int k = 1; k <= count; ++k)
            fields.push_back(
                fieldOf(std::string(cells[0]) + (count > 1 ? " " + std::to_string(k) : ""), cells[1], path));
        rest.remove_prefix(std::min(rest.find_first_not_of("), ", entry.size() + 1), rest.size()));
    }
    return fields;
}

Arrays arraysInNpy(const std::shared_ptr<const ByteFile>& file, const std::string& name) {
    const Path& path = file->path();
    const std::string start = file->read(0, 12);
    const int sizeBytes = start[6] == 1 ? 2 : 4;
    const std::string header = file->read(8 + sizeBytes, unsignedAt(&start[8], sizeBytes));
    const std::vector<NpyField> fields = fieldsIn(header, path);
    Index itemBytes = 0;
    for (const NpyField& field : fields)
        itemBytes += field.width;
    std::vector<double> extents = extentsIn(between(header, "shape", '(', ')'), path);
    if (extents.size() > 2)
        throw UnusableArray(path, "it is a NumPy array of more than two dimensions");
    extents.resize(2, 1);
    Index first = 8 + sizeBytes + std::ssize(header);
    if (extents[0] * extents[1] * static_cast<double>(itemBytes) > static_cast<double>(file->size() - first))
        throw FileError(path, damagedNpy);
    const std::array shape{static_cast<Index>(extents[0]), static_cast<Index>(extents[1])};
    const bool byColumn = between(header, "fortran_order", ':', ',').find("True") != std::string_view::npos;

    Arrays arrays;
    for (const NpyField& field : fields) {
        const auto readPart = [=, type = field.type.value_or(NumberType::Double)](Index index, bool row,
                                                                                  Span part) {
            const bool isContiguous = row != byColumn;
            const Index stride = itemBytes * (isContiguous ? 1 : shape.at(row ? 0 : 1));
            const Index from =
                first + index * itemBytes * (isContiguous ? shape.at(row ? 1 : 0) : 1) + part.begin * stride;
            const std::string bytes = stride == field.width
                                          ? file->read(from, part.length() * stride)
                                          : file->readStrided(from, field.width, stride, part.length());
            std::vector<double> line(part.length());
            for (Index i = 0; i < part.length(); ++i)
                line[i] = numberAt(&bytes[i * field.width], type, field.order);
            return line;
        };
        if (field.type)
            arrays.push_back(
                {name + (name.empty() || field.name.empty() ? "" : "/") + field.name,
                 shape[0],
                 shape[1],
                 [=](Index index, bool row) { return readPart(index, row, {0, shape.at(row ? 1 : 0)}); },
                 {},
                 readPart});
        first += field.width;
    }
    if (arrays.empty())
        throw UnusableArray(path, "it is a NumPy file, but not of plain integers or of 32- or 64-bit real numbers");
    return arrays;
}

} // namespace

bool hasNpySignature(std::string_view head) {
    return head.starts_with("\x93NUMPY");
}

Arrays readNpyArrays(const Path& path) {
    return arraysInNpy(std::make_shared<const ByteFile>(path), "");
}

std::optional<Arrays> readNpzArrays(const Path& path) {
    const ZipArchive archive(path);
    std::optional<Arrays> arrays;
    for (const std::string& name : archive.names()) {
        if (!name.ends_with(".npy"))
            continue;
        Arrays& all = arrays ? *arrays : arrays.emplace();
        try {
            const auto member =
                std::make_shared<const ByteFile>(path / toPath(name).relative_path(), archive.read(name));
            std::ranges::move(arraysInNpy(member, name.substr(0, name.size() - 4)), std::back_inserter(all));
        } catch (const UnusableArray&) {
            continue; // text or objects beside the signals
        }
    }
    return arrays;
}

} // namespace plethora
