// HDF5 would run its filters on one core, with zlib. Here the chunks are filtered on all, with libdeflate, and
// handed over as they are to be stored.

#include "io/hdf5/columns.h"

#include "core/base/parallel.h"

#include <libdeflate.h>

namespace plethora::hdf5 {
namespace {

using Bytes = std::vector<std::uint8_t>;

constexpr Index shortestPacked = 512;
constexpr Index longestChunk = 1 << 16;
constexpr Index chunksAtOnce = 16;

/// HDF5's shuffle filter: the first byte of every value, then the second, and so on.
template <typename Value>
Bytes shuffled(const std::vector<Value>& values) {
    const auto* in = reinterpret_cast<const std::uint8_t*>(values.data());
    Bytes bytes(values.size() * sizeof(Value));
    for (std::size_t byte = 0; byte < sizeof(Value); ++byte)
        for (std::size_t i = 0; i < values.size(); ++i)
            bytes[byte * values.size() + i] = in[i * sizeof(Value) + byte];
    return bytes;
}

Bytes deflated(const void* bytes, std::size_t size) {
    const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor(
        libdeflate_alloc_compressor(1), libdeflate_free_compressor);
    if (!compressor)
        throw std::bad_alloc();
    Bytes packed(libdeflate_zlib_compress_bound(compressor.get(), size));
    packed.resize(libdeflate_zlib_compress(compressor.get(), bytes, size, packed.data(), packed.size()));
    return packed;
}

/// Fletcher's checksum as HDF5 has it: over big-endian words, with 65535 for a multiple of that, and stored
/// with its lowest byte first.
void appendChecksum(Bytes& bytes) {
    std::uint64_t sum = 0;
    std::uint64_t sumOfSums = 0; // a chunk is too short to overflow it
    for (std::size_t i = 0; i < bytes.size(); i += 2) {
        sum += bytes[i] * 256U + (i + 1 < bytes.size() ? bytes[i + 1] : 0U);
        sumOfSums += sum;
    }
    for (const std::uint64_t total : {sum, sumOfSums}) {
        const std::uint64_t word = total == 0 ? 0 : (total - 1) % 65535 + 1;
        bytes.push_back(static_cast<std::uint8_t>(word));
        bytes.push_back(static_cast<std::uint8_t>(word >> 8));
    }
}

template <typename Value>
H5::DataSet writeNumbers(const H5::Group& group, const std::string& name, const H5::DataType& type, Index length,
                         const std::function<std::vector<Value>(Span)>& read) {
    const auto size = static_cast<hsize_t>(length);
    if (length < shortestPacked) {
        const H5::DataSet column = group.createDataSet(name, type, H5::DataSpace(1, &size));
        if (length > 0)
            column.write(read({0, length}).data(), type);
        return column;
    }
    // Positions differ in their low bytes alone. Samples come back as whole values, which shuffling would hide.
    constexpr bool shuffles = std::is_same_v<Value, Index>;
    const Index chunkLength = std::min(length, longestChunk);
    const auto chunkSize = static_cast<hsize_t>(chunkLength);
    const H5::DSetCreatPropList layout;
    layout.setChunk(1, &chunkSize);
    if (shuffles)
        layout.setShuffle();
    layout.setDeflate(1);
    layout.setFletcher32();
    const H5::DataSet column = group.createDataSet(name, type, H5::DataSpace(1, &size), layout);

    for (Index first = 0; first < length; first += chunksAtOnce * chunkLength) {
        // Reading may need the library's lock, which this thread holds.
        std::vector<std::vector<Value>> parts;
        for (Index begin = first; begin < length && std::ssize(parts) < chunksAtOnce; begin += chunkLength)
            parts.push_back(read({begin, std::min(begin + chunkLength, length)}));
        std::vector<Bytes> chunks(parts.size());
        parallelFor(std::ssize(chunks), [&](Index k) {
            std::vector<Value>& values = parts[k];
            values.resize(chunkLength);
            const std::size_t byteCount = values.size() * sizeof(Value);
            chunks[k] =
                shuffles ? deflated(shuffled(values).data(), byteCount) : deflated(values.data(), byteCount);
            appendChecksum(chunks[k]);
        });
        for (Index k = 0; k < std::ssize(chunks); ++k) {
            const auto offset = static_cast<hsize_t>(first) + static_cast<hsize_t>(k) * chunkSize;
            if (H5Dwrite_chunk(column.getId(), H5P_DEFAULT, 0, &offset, chunks[k].size(), chunks[k].data()) < 0)
                throw H5::DataSetIException("writeNumbers", "a chunk was not written");
        }
    }
    return column;
}

template <typename Value>
H5::DataSet writeVector(const H5::Group& group, const std::string& name, const H5::DataType& type,
                        const std::vector<Value>& values) {
    return writeNumbers<Value>(group, name, type, std::ssize(values), [&](Span span) {
        return std::vector<Value>(values.begin() + span.begin, values.begin() + span.end);
    });
}

} // namespace

H5::DataSet writeColumn(const H5::Group& group, const std::string& name, const std::vector<double>& values) {
    return writeVector(group, name, H5::PredType::NATIVE_DOUBLE, values);
}

H5::DataSet writeColumn(const H5::Group& group, const std::string& name, const std::vector<Index>& values) {
    return writeVector(group, name, H5::PredType::NATIVE_INT64, values);
}

H5::DataSet writeColumn(const H5::Group& group, const std::string& name, const std::vector<std::uint8_t>& values) {
    return writeVector(group, name, H5::PredType::NATIVE_UINT8, values);
}

H5::DataSet writeColumn(const H5::Group& group, const std::string& name, const std::vector<std::string>& values) {
    std::vector<const char*> pointers(values.size());
    std::ranges::transform(values, pointers.begin(), &std::string::c_str);
    const hsize_t size = values.size();
    const H5::DataSet column = group.createDataSet(name, textType(), H5::DataSpace(1, &size));
    if (!values.empty())
        column.write(static_cast<const void*>(pointers.data()), textType());
    return column;
}

H5::DataSet writeColumn(const H5::Group& group, const std::string& name, const Channel& channel, Index length) {
    return writeNumbers<double>(group, name, H5::PredType::NATIVE_DOUBLE, length,
                                [&](Span span) { return channel.read(span); });
}

} // namespace plethora::hdf5
