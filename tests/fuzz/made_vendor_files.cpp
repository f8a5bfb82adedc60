#include "tests/fuzz/made_vendor_files.h"

#include <zlib.h>

#include <bit>
#include <span>

namespace plethora::test {
namespace {

std::string bytesOf(std::uint64_t value, int width) {
    std::string bytes;
    for (int i = 0; i < width; ++i)
        bytes += static_cast<char>(value >> (8 * i) & 0xFF);
    return bytes;
}

std::string doubleBytes(double value) {
    return bytesOf(std::bit_cast<std::uint64_t>(value), 8);
}

std::string floatBytes(float value) {
    return bytesOf(std::bit_cast<std::uint32_t>(value), 4);
}

std::string shortsOf(std::span<const std::int32_t> counts) {
    std::string bytes;
    for (const std::int32_t count : counts)
        bytes += bytesOf(count, 2);
    return bytes;
}

std::string withFields(std::size_t size, const std::map<std::size_t, std::string>& fields) {
    std::string bytes(size, '\0');
    for (const auto& [offset, field] : fields)
        bytes.replace(offset, field.size(), field);
    return bytes;
}

std::string zlibOf(const std::string& bytes) {
    uLongf size = compressBound(bytes.size());
    std::string packed(size, '\0');
    compress(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(bytes.data()),
             bytes.size());
    return packed.substr(0, size);
}

std::string zigzag(std::uint64_t value) {
    std::string bytes;
    for (value *= 2; value >= 0x80; value >>= 7)
        bytes += static_cast<char>(value | 0x80);
    return bytes + static_cast<char>(value);
}

} // namespace

std::string madeZip(const std::map<std::string, std::string>& members) {
    std::string body;
    std::string directory;
    for (const auto& [name, bytes] : members) {
        const uLong sum = crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
        const std::string fields = withFields(26, {{0, "\x14"},
                                                   {10, bytesOf(sum, 4)},
                                                   {14, bytesOf(bytes.size(), 4)},
                                                   {18, bytesOf(bytes.size(), 4)},
                                                   {22, bytesOf(name.size(), 2)}});
        directory += "PK\1\2" + bytesOf(20, 2) + fields + std::string(10, '\0') + bytesOf(body.size(), 4) + name;
        body += "PK\3\4" + fields + name + bytes;
    }
    return body + directory +
           withFields(22, {{0, "PK\5\6"},
                           {8, bytesOf(members.size(), 2)},
                           {10, bytesOf(members.size(), 2)},
                           {12, bytesOf(directory.size(), 4)},
                           {16, bytesOf(body.size(), 4)}});
}

std::string madeXlsx(const std::string& rows) {
    return madeZip({{"xl/workbook.xml", "<workbook><sheets><sheet name='One' r:id='a'/></sheets></workbook>"},
                    {"xl/_rels/workbook.xml.rels", "<R><R Id='a' Target='s.xml'/></R>"},
                    {"xl/sharedStrings.xml", "<sst><si><r><t>PP</t></r><r><t>G</t></r></si></sst>"},
                    {"xl/styles.xml", "<s><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></s>"},
                    {"xl/s.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"}});
}

std::string madeAcq(const Counts32& counts, bool isPacked) {
    const auto channel = [](const char* name, std::size_t length, int divider) {
        return withFields(252, {{0, bytesOf(252, 4)},
                                {6, name},
                                {68, "V"},
                                {88, bytesOf(length, 4)},
                                {92, doubleBytes(2)},
                                {250, bytesOf(divider, 2)}});
    };
    std::string bytes = withFields(1944, {{2, bytesOf(42, 4)},
                                          {6, bytesOf(1944, 4)},
                                          {10, bytesOf(2, 2)},
                                          {16, doubleBytes(10)},
                                          {1936, bytesOf(isPacked ? 1 : 0, 4)}}) +
                        channel("ECG", 2 * counts.size(), 1) + channel("PPG", counts.size(), 2) + bytesOf(4, 4) +
                        shortsOf(Counts32{8, 1, 2, 2});
    if (!isPacked) {
        for (const std::int32_t count : counts)
            bytes += doubleBytes(0) + bytesOf(count, 2) + doubleBytes(0);
        return bytes;
    }
    for (const std::string& samples : {std::string(16 * counts.size(), '\0'), shortsOf(counts)})
        bytes += std::string(44, '\0') + bytesOf(3, 4) + bytesOf(1, 4) + bytesOf(samples.size(), 4) +
                 bytesOf(zlibOf(samples).size(), 4) + "abcV" + zlibOf(samples);
    return bytes;
}

std::string madeXdf(const Counts32& counts) {
    const auto chunk = [](int tag, int stream, const std::string& content) {
        return "\4" + bytesOf(content.size() + 6, 4) + bytesOf(tag, 2) + bytesOf(stream, 4) + content;
    };
    const auto header = [](const std::string& name, const std::string& format) {
        return "<info><name>" + name +
               "</name><channel_count>1</channel_count><nominal_srate>50</nominal_srate><channel_format>" + format +
               "</channel_format></info>";
    };
    std::string samples = "\4" + bytesOf(counts.size(), 4);
    for (std::size_t i = 0; i < counts.size(); ++i)
        samples += (i == 0 ? "\x08" + doubleBytes(1000) : bytesOf(0, 1)) + bytesOf(counts[i], 2);
    return "XDF:" + chunk(2, 1, header("PPG", "int16")) + chunk(2, 2, header("events", "string")) +
           chunk(3, 1, samples) + chunk(3, 2, "\1\1\x08" + doubleBytes(400.1) + "\1\2go") +
           chunk(4, 2, doubleBytes(400) + doubleBytes(600));
}

std::string madeVital(const Counts32& counts) {
    const auto packet = [](int kind, const std::string& content) {
        return bytesOf(kind, 1) + bytesOf(content.size(), 4) + content;
    };
    const auto record = [&](double timeS, std::span<const std::int32_t> part) {
        return packet(1, bytesOf(10, 2) + doubleBytes(timeS) + bytesOf(7, 2) + bytesOf(part.size(), 4) +
                             shortsOf(part));
    };
    const std::size_t half = counts.size() / 2;
    return "VITA" + bytesOf(3, 4) + bytesOf(0, 2) +
           packet(0, bytesOf(7, 2) + "\1\5" + bytesOf(3, 4) + "PPG" + std::string(16, '\0') + floatBytes(50) +
                         doubleBytes(2) + doubleBytes(0)) +
           record(1e9, std::span(counts).first(half)) +
           record(1e9 + 1 + static_cast<double>(half) / 50, std::span(counts).subspan(half));
}

std::string madeAvro(const Counts32& counts) {
    const auto record = [](const std::string& name, const std::string& fields) {
        return R"({"type":"record","name":")" + name + R"(","fields":[)" + fields + "]}";
    };
    const std::string bvp = record(
        "B",
        R"({"name":"samplingFrequency","type":"float"},{"name":"values","type":{"type":"array","items":"int"}})");
    const std::string schema = record("S", R"({"name":"note","type":["null","string"]},{"name":"rawData","type":)" +
                                               record("R", R"({"name":"bvp","type":)" + bvp + "}") + "}");
    std::string object = zigzag(1) + zigzag(2) + "hi" + floatBytes(50) + zigzag(counts.size());
    for (const std::int32_t count : counts)
        object += zigzag(count);
    object += zigzag(0);
    const std::string sync(16, 's');
    return "Obj\1" + zigzag(1) + zigzag(11) + "avro.schema" + zigzag(schema.size()) + schema + zigzag(0) + sync +
           zigzag(1) + zigzag(object.size()) + object + sync;
}

std::string madeNpyWithFields(const Counts32& counts) {
    const std::string header =
        "{'descr': [('time_ms', '<i4'), ('name', '<U2'), ('ppg', '<i2')], 'fortran_order': False, 'shape': (" +
        std::to_string(counts.size()) + ",), }\n";
    std::string bytes = "\x93NUMPY" + bytesOf(1, 2) + bytesOf(header.size(), 2) + header;
    for (std::size_t i = 0; i < counts.size(); ++i)
        bytes += bytesOf(20 * i, 4) + std::string(8, 'x') + bytesOf(counts[i], 2);
    return bytes;
}

} // namespace plethora::test
