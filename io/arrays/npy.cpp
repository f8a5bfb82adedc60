#include "core/text/text.h"
#include "io/arrays/arrays.h"
#include "io/base/byte_file.h"
#include "io/text/cells.h"

#include <bit>
#include <cstring>
#include <map>

namespace plethora {
namespace {

template <typename Stored>
double valueAt(const char* bytes) {
    Stored value{};
    std::memcpy(&value, bytes, sizeof value);
    return static_cast<double>(value);
}

/// What follows a key of the header's dictionary, between two marks.
std::string_view between(std::string_view header, std::string_view key, char open, char close) {
    const std::size_t begin = header.find(open, header.find(':', header.find(key)));
    const std::size_t end = begin == std::string_view::npos ? begin : header.find(close, begin + 1);
    return end == std::string_view::npos ? "?" : header.substr(begin + 1, end - begin - 1);
}

} // namespace

bool hasNpySignature(std::string_view head) {
    return head.starts_with("\x93NUMPY");
}

Arrays readNpyArrays(const Path& path) {
    const auto file = std::make_shared<const ByteFile>(path);
    const std::string start = file->read(0, 12);
    const int sizeBytes = start[6] == 1 ? 2 : 4;
    const std::string header = file->read(8 + sizeBytes, unsignedAt(&start[8], sizeBytes));
    const Index first = 8 + sizeBytes + std::ssize(header);

    using Reader = double (*)(const char*);
    static const std::map<std::string, Reader, std::less<>> readers{
        {"f8", valueAt<double>},        {"f4", valueAt<float>},         {"i1", valueAt<std::int8_t>},
        {"i2", valueAt<std::int16_t>},  {"i4", valueAt<std::int32_t>},  {"i8", valueAt<std::int64_t>},
        {"u1", valueAt<std::uint8_t>},  {"u2", valueAt<std::uint16_t>}, {"u4", valueAt<std::uint32_t>},
        {"u8", valueAt<std::uint64_t>}, {"b1", valueAt<std::uint8_t>}};
    const std::string_view type = between(header, "descr", '\'', '\'');
    const auto reader = type.size() == 3 ? readers.find(type.substr(1)) : readers.end();
    if (reader == readers.end() || header.find('[') != std::string::npos)
        throw FileError(path, "it is a NumPy file, but not of plain integers or of 32- or 64-bit real numbers");
    const Index width = type[2] - '0';
    const bool swaps = (type[0] == '>') != (std::endian::native == std::endian::big);

    std::vector<Index> shape;
    double values = 1;
    for (const std::string_view cell : splitCells(between(header, "shape", '(', ')'), ',')) {
        const double extent = cell.empty() ? 1 : parseNumber(cell.substr(0, cell.find('L'))).value_or(0);
        values *= extent;
        if (extent < 1 || values * static_cast<double>(width) > static_cast<double>(file->size() - first))
            throw FileError(path, "it is a NumPy file that is empty, cut short or damaged");
        if (extent >= 2)
            shape.push_back(static_cast<Index>(extent));
    }
    if (shape.size() > 2)
        throw FileError(path, "it is a NumPy array of more than two dimensions");
    shape.resize(2, 1);
    const bool byColumn = between(header, "fortran_order", ':', ',').find("True") != std::string_view::npos;
    return {{"", shape[0], shape[1], [=, valueOf = reader->second](Index index, bool row) {
                 const Index length = shape[row ? 1 : 0];
                 std::string bytes = row != byColumn ? file->read(first + index * length * width, length * width)
                                                     : file->readStrided(first + index * width, width,
                                                                         shape[row ? 0 : 1] * width, length);
                 std::vector<double> line(length);
                 for (Index i = 0; i < length; ++i) {
                     if (swaps)
                         std::reverse(bytes.begin() + i * width, bytes.begin() + (i + 1) * width);
                     line[i] = valueOf(&bytes[i * width]);
                 }
                 return line;
             }}};
}

} // namespace plethora
