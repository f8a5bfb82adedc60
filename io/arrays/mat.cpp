#include "io/arrays/arrays.h"
#include "io/base/byte_file.h"
#include "io/hdf5/hdf5.h"
#include "io/text/decode.h"

#include <matio.h>

#include <map>

namespace plethora {
namespace {

using File = std::unique_ptr<mat_t, decltype(&Mat_Close)>;
using Variable = std::unique_ptr<matvar_t, decltype(&Mat_VarFree)>;

constexpr const char* damaged = "it is a MAT file that is cut short or damaged";
constexpr int deepestMatNesting = 16;

thread_local bool libraryComplained = false;

void listenForComplaints() {
    libraryComplained = false;
    Mat_LogInitFunc("plethora", [](int level, char*) {
        libraryComplained = libraryComplained || level <= MATIO_LOG_LEVEL_CRITICAL;
    });
}

Index wordAt(std::string_view bytes, std::size_t at, bool bigEndian) {
    std::string word(bytes.substr(at, 4));
    if (bigEndian)
        std::ranges::reverse(word);
    return unsignedAt(word.data(), 4);
}

/// Of a MAT 4 variable with this header; 0 where the header makes no sense.
double version4Bytes(std::string_view header) {
    constexpr std::array widths{8, 4, 4, 2, 2, 1};
    const bool bigEndian = wordAt(header, 0, false) > 52;
    const auto word = [&](std::size_t index) { return wordAt(header, 4 * index, bigEndian); };
    const Index type = word(0) - (bigEndian ? 1000 : 0);
    if (type < 0 || type > 52 || type % 10 > 2 || word(3) > 1 || word(4) < 2 || word(4) > 64)
        return 0;
    return static_cast<double>(20 + word(4)) +
           static_cast<double>(word(1)) * static_cast<double>(word(2) * (1 + word(3)) * widths.at(type / 10));
}

/// matio fills what a cut file lacks with zeros, so the sizes of the top-level elements are checked first.
void requireWhole(const ByteFile& file) {
    const std::string head = file.read(0, std::min<Index>(128, file.size()));
    const bool isVersion5 = head.starts_with("MATLAB") && head.size() == 128;
    const Index tagBytes = isVersion5 ? 8 : 20;
    Index position = isVersion5 ? 128 : 0;
    while (position + tagBytes <= file.size()) {
        const std::string tag = file.read(position, tagBytes);
        const double bytes =
            isVersion5 ? static_cast<double>(8 + wordAt(tag, 4, head[126] == 'M')) : version4Bytes(tag);
        if (bytes == 0 || bytes > static_cast<double>(file.size()))
            break;
        position += static_cast<Index>(bytes);
    }
    if (position != file.size())
        throw FileError(file.path(), damaged);
}

template <typename Stored>
std::vector<double> valuesAs(const matvar_t& variable) {
    const auto* first = static_cast<const Stored*>(variable.data);
    return {first, first + variable.nbytes / sizeof(Stored)};
}

/// Column by column, or a text's code units.
std::vector<double> valuesOf(const matvar_t& variable) {
    using Reader = std::vector<double> (*)(const matvar_t&);
    static const std::map<matio_types, Reader> readers{
        {MAT_T_DOUBLE, valuesAs<double>},      {MAT_T_SINGLE, valuesAs<float>},
        {MAT_T_INT8, valuesAs<std::int8_t>},   {MAT_T_UINT8, valuesAs<std::uint8_t>},
        {MAT_T_INT16, valuesAs<std::int16_t>}, {MAT_T_UINT16, valuesAs<std::uint16_t>},
        {MAT_T_INT32, valuesAs<std::int32_t>}, {MAT_T_UINT32, valuesAs<std::uint32_t>},
        {MAT_T_INT64, valuesAs<std::int64_t>}, {MAT_T_UINT64, valuesAs<std::uint64_t>},
        {MAT_T_UTF8, valuesAs<std::uint8_t>},  {MAT_T_UTF16, valuesAs<std::uint16_t>}};
    const auto reader = readers.find(variable.data_type);
    const bool isReal = reader != readers.end() && variable.data && variable.isComplex == 0;
    return isReal ? reader->second(variable) : std::vector<double>();
}

/// A text for each row.
std::vector<std::string> textsOf(const matvar_t& variable) {
    const std::vector<double> units = valuesOf(variable);
    std::vector<std::string> texts(
        std::clamp<std::size_t>(variable.dims[0], 1, std::max<std::size_t>(1, units.size())));
    for (std::size_t i = 0; i < units.size(); ++i) {
        const auto unit = static_cast<char32_t>(units[i] > 0 && units[i] < 0x10000 ? units[i] : '?');
        if (variable.data_size == 1)
            texts[i % texts.size()] += static_cast<char>(unit);
        else
            appendUtf8(texts[i % texts.size()], unit);
    }
    for (std::string& text : texts)
        text = toUtf8(text.substr(0, text.find_last_not_of(' ') + 1));
    return texts;
}

void collect(matvar_t* variable, const std::string& name, int depth, Arrays& arrays);

void collectMembers(matvar_t& variable, const std::string& name, int depth, Arrays& arrays) {
    const std::span members(static_cast<matvar_t**>(variable.data),
                            variable.data ? variable.nbytes / sizeof(void*) : 0);
    const auto isText = [](const matvar_t* cell) {
        return cell && cell->class_type == MAT_C_CHAR && cell->rank == 2;
    };
    if (variable.class_type == MAT_C_CELL && std::ranges::all_of(members, isText)) {
        StoredArray& list = arrays.emplace_back(StoredArray{name, std::ssize(members), 1});
        for (const matvar_t* cell : members)
            list.texts.push_back(textsOf(*cell).front());
        return;
    }
    const std::size_t fields = variable.class_type == MAT_C_CELL ? 0 : Mat_VarGetNumberOfFields(&variable);
    char* const* names = Mat_VarGetStructFieldnames(&variable);
    for (std::size_t i = 0; i < members.size(); ++i) {
        std::string path = name;
        if (members.size() > fields)
            path.append("/").append(std::to_string(i / std::max<std::size_t>(1, fields) + 1));
        if (fields > 0 && names && names[i % fields])
            path.append("/").append(toUtf8(names[i % fields]));
        collect(members[i], path, depth + 1, arrays);
    }
}

void collect(matvar_t* variable, const std::string& name, int depth, Arrays& arrays) {
    if (!variable || variable->rank != 2 || !variable->dims || depth > deepestMatNesting)
        return;
    const auto rows = static_cast<Index>(variable->dims[0]);
    const auto columns = static_cast<Index>(variable->dims[1]);
    if (variable->class_type == MAT_C_STRUCT || variable->class_type == MAT_C_CELL) {
        collectMembers(*variable, name, depth, arrays);
    } else if (variable->class_type == MAT_C_CHAR) {
        arrays.push_back({name, rows, 1, {}, textsOf(*variable)});
    } else if (variable->class_type >= MAT_C_DOUBLE && variable->class_type <= MAT_C_UINT64) {
        if (std::vector<double> values = valuesOf(*variable);
            values.size() == variable->dims[0] * variable->dims[1])
            arrays.push_back(arrayOf(name, rows, columns, std::move(values)));
    }
}

Variable variableOf(const StoredArray& array) {
    std::array dims{static_cast<std::size_t>(array.rows), static_cast<std::size_t>(array.columns)};
    if (array.read) {
        std::vector<double> values;
        for (Index column = 0; column < array.columns; ++column)
            std::ranges::copy(array.read(column, false), std::back_inserter(values));
        return {Mat_VarCreate(array.name.c_str(), MAT_C_DOUBLE, MAT_T_DOUBLE, 2, dims.data(), values.data(), 0),
                Mat_VarFree};
    }
    Variable cells(Mat_VarCreate(array.name.c_str(), MAT_C_CELL, MAT_T_CELL, 2, dims.data(), nullptr, 0),
                   Mat_VarFree);
    for (std::size_t i = 0; i < array.texts.size(); ++i) {
        std::u16string text = toPath(toUtf8(array.texts[i])).u16string();
        dims = {1, text.size()};
        Mat_VarSetCell(cells.get(), static_cast<int>(i),
                       Mat_VarCreate(nullptr, MAT_C_CHAR, MAT_T_UTF16, 2, dims.data(), text.data(), 0));
    }
    return cells;
}

} // namespace

bool hasMatSignature(std::string_view head) {
    if (head.starts_with("MATLAB 5"))
        return true;
    const std::size_t nameEnd = head.size() > 21 && version4Bytes(head) > 0 ? head.find('\0', 20) : 0;
    return nameEnd > 20 && nameEnd != std::string_view::npos &&
           std::isalpha(static_cast<unsigned char>(head[20])) != 0;
}

Arrays readMatArrays(const Path& path) {
    requireWhole(ByteFile(path));
    Arrays arrays;
    hdf5::withLibrary(path, damaged, [&] {
        listenForComplaints();
        const File file(Mat_Open(toText(path).c_str(), MAT_ACC_RDONLY), Mat_Close);
        while (const Variable variable{file ? Mat_VarReadNext(file.get()) : nullptr, Mat_VarFree})
            if (variable->name && *variable->name != '\0') // the nameless one holds MATLAB's objects
                collect(variable.get(), toUtf8(variable->name), 0, arrays);
        if (!file || libraryComplained)
            throw FileError(path, damaged);
    });
    return arrays;
}

void writeMatArrays(const Path& path, const Arrays& arrays) {
    replaceWhole(path, [&](const Path& temporary) {
        hdf5::withLibrary(path, "it could not be written", [&] {
            listenForComplaints();
            const File file(Mat_CreateVer(toText(temporary).c_str(), nullptr, MAT_FT_MAT5), Mat_Close);
            for (const StoredArray& array : file ? std::span(arrays) : std::span<const StoredArray>())
                Mat_VarWrite(file.get(), variableOf(array).get(), MAT_COMPRESSION_NONE);
        });
        // matio does not report a write that failed, so the file is read back.
        try {
            if (readMatArrays(temporary).size() == arrays.size())
                return;
        } catch (const FileError&) { // NOLINT(bugprone-empty-catch): it names the temporary file
        }
        throw std::runtime_error("the disk may be full");
    });
}

} // namespace plethora
