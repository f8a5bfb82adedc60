#include "core/text/text.h"
#include "io/hdf5/hdf5.h"
#include "io/recordings/readers.h"

#include <matio.h>

#include <fstream>

namespace plethora {
namespace {

/// A shorter array is a setting or a list, and not a signal.
constexpr std::size_t fewestSamples = 32;

thread_local bool libraryComplained = false;

/// matio fills what a cut file lacks with zeros, so the sizes of the top-level elements are checked first.
void requireWhole(const Path& path) {
    std::ifstream in(path, std::ios::binary);
    std::array<char, 128> header{};
    in.read(header.data(), header.size());
    const bool bigEndian = header[126] == 'M';
    const std::uintmax_t size = std::filesystem::file_size(path);
    std::uintmax_t position = header.size();
    for (std::array<char, 8> tag{};
         position < size && in.seekg(static_cast<std::streamoff>(position)).read(tag.data(), tag.size());) {
        std::uintmax_t length = 0;
        for (int i = 0; i < 4; ++i)
            length = length << 8 | static_cast<unsigned char>(tag.at(bigEndian ? 4 + i : 7 - i));
        position += tag.size() + length;
    }
    if (position != size)
        throw FileError(path, "it is a MAT 5 file that is cut short or damaged");
}

template <typename Stored>
std::vector<double> valuesAs(const matvar_t& variable) {
    const auto* first = static_cast<const Stored*>(variable.data);
    return {first, first + std::min(variable.dims[0] * variable.dims[1], variable.nbytes / sizeof(Stored))};
}

/// Column by column; nothing for a variable that is no real matrix.
std::vector<double> valuesOf(const matvar_t& variable) {
    using Reader = std::vector<double> (*)(const matvar_t&);
    static const std::map<matio_classes, Reader> readers{
        {MAT_C_DOUBLE, valuesAs<double>},      {MAT_C_SINGLE, valuesAs<float>},
        {MAT_C_INT8, valuesAs<std::int8_t>},   {MAT_C_UINT8, valuesAs<std::uint8_t>},
        {MAT_C_INT16, valuesAs<std::int16_t>}, {MAT_C_UINT16, valuesAs<std::uint16_t>},
        {MAT_C_INT32, valuesAs<std::int32_t>}, {MAT_C_UINT32, valuesAs<std::uint32_t>},
        {MAT_C_INT64, valuesAs<std::int64_t>}, {MAT_C_UINT64, valuesAs<std::uint64_t>}};
    const auto reader = readers.find(variable.class_type);
    const bool isMatrix = reader != readers.end() && variable.rank == 2 && variable.data && variable.isComplex == 0;
    return isMatrix ? reader->second(variable) : std::vector<double>();
}

struct Contents {
    std::vector<Column> columns;
    int matrices = 0;
    double rateHz = 0;
};

/// Signals run along a matrix's longer side.
void collect(const matvar_t& variable, Contents& contents) {
    const std::string name = variable.name ? variable.name : "";
    const std::vector<double> values = valuesOf(variable);
    const std::array rateNames{"fs", "srate", "samplerate", "sample_rate", "samplingrate", "sampling_rate"};
    if (values.size() == 1 && std::ranges::count(rateNames, lowered(name)) > 0)
        contents.rateHz = values.front();
    if (values.size() < fewestSamples || values.size() != variable.dims[0] * variable.dims[1])
        return;
    const auto [count, length] = std::minmax(variable.dims[0], variable.dims[1]);
    const bool inRows = variable.dims[0] < variable.dims[1];
    ++contents.matrices;
    for (std::size_t k = 0; k < count; ++k) {
        Column& column = contents.columns.emplace_back();
        column.name = count == 1 ? name : name + " " + std::to_string(k + 1);
        for (std::size_t i = 0; i < length; ++i)
            column.values.push_back(values[inRows ? i * count + k : k * length + i]);
    }
}

} // namespace

Recording readMat5(const Path& path, const ImportSettings& settings) {
    requireWhole(path);
    Contents contents;
    const std::string damaged = "it is a MAT 5 file that is damaged";
    hdf5::withLibrary(path, damaged, [&] {
        libraryComplained = false;
        Mat_LogInitFunc("plethora", [](int level, char*) {
            libraryComplained = libraryComplained || level <= MATIO_LOG_LEVEL_CRITICAL;
        });
        const std::unique_ptr<mat_t, decltype(&Mat_Close)> file(Mat_Open(toText(path).c_str(), MAT_ACC_RDONLY),
                                                                Mat_Close);
        using Variable = std::unique_ptr<matvar_t, decltype(&Mat_VarFree)>;
        while (const Variable variable{file ? Mat_VarReadNext(file.get()) : nullptr, Mat_VarFree})
            collect(*variable, contents);
        if (!file || libraryComplained)
            throw FileError(path, damaged);
    });
    if (contents.columns.empty())
        throw FileError(path, "it is a MAT 5 file with no numeric array long enough to be a signal");

    Table table;
    const std::size_t length = std::ranges::max_element(contents.columns, {}, [](const Column& c) {
                                   return c.values.size();
                               })->values.size();
    for (Column& column : contents.columns) {
        if (contents.matrices == 1 && contents.columns.size() > 1)
            column.name.clear(); // and so they go by number
        if (column.values.size() == length)
            table.columns.push_back(std::move(column));
    }
    if (std::error_code error; std::filesystem::exists(Path(path).replace_extension(".hea"), error))
        table.warnings.emplace_back("The WFDB header beside it is not read, so the values are raw counts.");
    Recording recording = recordingFromTable(std::move(table), path, settings);
    for (Channel& channel : recording.channels)
        if (contents.rateHz != 0)
            channel.rateHz = contents.rateHz;
    return recording;
}

} // namespace plethora
