// After the Avro 1.11 specification. libavro has no limit on what a block unpacks to, or on a list's count.

#include "io/recordings/avro_file.h"

#include "io/base/byte_reader.h"
#include "io/base/limits.h"
#include "io/recordings/json_text.h"
#include "io/text/cells.h"
#include "io/text/gzip.h"

namespace plethora {
namespace {

constexpr Index avroSyncBytes = 16;

/// Seven bits to a byte, with the sign in the lowest bit.
Index avroLong(ByteReader& in) {
    std::uint64_t bits = 0;
    for (int shift = 0; shift < 64; shift += 7) {
        const auto byte = static_cast<unsigned char>(in.take(1).front());
        bits |= std::uint64_t{byte & 0x7FU} << shift;
        if (byte < 0x80)
            return static_cast<Index>((bits >> 1) ^ (0 - (bits & 1)));
    }
    in.fail();
}

/// Lists and maps come in blocks. A negative count is followed by the block's size.
template <typename Visit>
void forEachAvroItem(ByteReader& in, Visit visit) {
    for (Index count = avroLong(in); count != 0; count = avroLong(in)) {
        if (count < 0)
            avroLong(in);
        if (count > in.left() || count < -in.left())
            in.fail();
        for (Index left = std::abs(count); left > 0; --left)
            visit();
    }
}

class AvroDecoder {
public:
    AvroDecoder(const Json& schema, std::size_t budget) : m_budget(budget) { remember(schema); }

    void read(ByteReader& in, const Json& schema, const std::string& path, AvroNumbers& numbers, int depth = 0) {
        if (depth > deepestJson || m_budget-- == 0)
            in.fail();
        if (schema.is_array()) {
            read(in, schema.at(avroLong(in)), path, numbers, depth + 1);
            return;
        }
        const Json& kind = schema.is_object() ? schema.at("type") : schema;
        const std::string_view type = kind.is_string() ? kind.get_ref<const std::string&>() : std::string_view();
        if (type == "int" || type == "long") {
            numbers[path].push_back(static_cast<double>(avroLong(in)));
        } else if (type == "float" || type == "double") {
            numbers[path].push_back(in.number(type == "float" ? NumberType::Float : NumberType::Double));
        } else if (type == "record") {
            for (const Json& field : schema.at("fields"))
                read(in, field.at("type"), (path.empty() ? "" : path + "/") + field.at("name").get<std::string>(),
                     numbers, depth + 1);
        } else if (type == "array" || type == "map") {
            const Json& item = schema.at(type == "map" ? "values" : "items");
            forEachAvroItem(in, [&] {
                in.take(type == "map" ? avroLong(in) : 0);
                read(in, item, path, numbers, depth + 1);
            });
        } else if (type == "enum") {
            avroLong(in);
        } else if (type == "string" || type == "bytes" || type == "fixed" || type == "boolean") {
            in.take(type == "boolean" ? 1 : type == "fixed" ? schema.at("size").get<Index>() : avroLong(in));
        } else if (type != "null") {
            const auto named = m_named.find(shortName(type));
            if (kind.is_string() && named == m_named.end())
                in.fail();
            read(in, kind.is_string() ? *named->second : kind, path, numbers, depth + 1);
        }
    }

private:
    static std::string shortName(std::string_view name) { return std::string(name.substr(name.rfind('.') + 1)); }

    void remember(const Json& node) {
        if (node.contains("name") && (node.contains("fields") || node.contains("symbols") || node.contains("size")))
            m_named[shortName(node.at("name").get<std::string>())] = &node;
        if (node.is_structured())
            for (const Json& child : node)
                remember(child);
    }

    std::map<std::string, const Json*> m_named;
    std::size_t m_budget; ///< of values: some take no bytes, and could be repeated without end
};

} // namespace

std::vector<AvroNumbers> readAvroFile(const Path& path) {
    const std::string bytes = readBytes(path);
    const FileError damaged(path, "it is an Avro file that is cut short or damaged");
    ByteReader in = ByteReader(bytes, damaged).at(4);
    std::map<std::string_view, std::string_view> header{{"avro.codec", "null"}};
    forEachAvroItem(in, [&] {
        const std::string_view key = in.take(avroLong(in));
        header[key] = in.take(avroLong(in));
    });
    const std::string_view sync = in.take(avroSyncBytes);
    const std::string_view codec = header["avro.codec"];
    if (codec != "null" && codec != "deflate")
        throw FileError(path, "it is an Avro file packed with " + excerpt(codec) + ", and only deflate is read");
    std::vector<AvroNumbers> objects;
    try {
        const Json schema = parseJson(header["avro.schema"]);
        std::size_t room = unpackedLimit(bytes.size());
        AvroDecoder decoder(schema, 100 * bytes.size());
        while (in.left() > 0) {
            const Index count = avroLong(in);
            const std::string_view packed = in.take(avroLong(in));
            const auto block =
                codec == "null" ? std::optional<std::string>(packed) : inflated(packed, DeflateWrapping::Raw, room);
            if (!block)
                throw FileError(path,
                                "it is an Avro file that is damaged, or unpacks to more than 100 times its size");
            if (in.take(avroSyncBytes) != sync || count > std::ssize(*block))
                in.fail();
            room -= block->size();
            ByteReader data(*block, damaged);
            for (Index i = 0; i < count; ++i)
                decoder.read(data, schema, "", objects.emplace_back());
        }
    } catch (const Json::exception&) {
        in.fail();
    }
    return objects;
}

} // namespace plethora
