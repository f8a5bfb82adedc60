// JSON: lists of numbers, of rows or of objects, at any depth; or an object on each line.

#include "core/recording/channel_choice.h"
#include "io/base/limits.h"
#include "io/recordings/json_text.h"
#include "io/recordings/readers.h"

namespace plethora {
namespace {

/// It takes about fifteen times its size in memory.
constexpr std::size_t mostJsonBytes = 1 << 28;
/// A shorter list of lists or of objects is one of channels, and a longer one is one of rows.
constexpr std::size_t fewestJsonRows = 32;

using JsonCells = std::vector<const Json*>; ///< null where a row lacks the field

std::string jsonPath(const std::string& parent, const std::string& name) {
    return parent.empty() ? name : parent + "/" + name;
}

/// pandas writes a column as an object whose keys are its row numbers.
JsonCells numberedMembers(const Json& object) {
    std::map<double, const Json*> rows;
    for (const auto& [key, value] : object.items())
        if (const auto number = parseNumber(key))
            rows[*number] = &value;
    JsonCells cells;
    for (const auto& row : rows)
        cells.push_back(row.second);
    return cells.size() == object.size() && cells.size() >= fewestJsonRows ? cells : JsonCells();
}

class JsonCollector {
public:
    explicit JsonCollector(const Path& path) : m_path(path) {}

    void add(const Json& node, const std::string& name) {
        JsonCells members = node.is_object() ? numberedMembers(node) : JsonCells();
        if (node.is_object() && members.empty()) {
            for (const auto& [key, value] : node.items())
                add(value, jsonPath(name, key));
        } else if (node.is_primitive()) {
            addColumn({&node}, name);
        } else if (node.size() < fewestJsonRows) {
            for (std::size_t i = 0; i < node.size(); ++i)
                if (node[i].is_structured())
                    add(node[i], jsonPath(name, titleOf(node[i], i)));
        } else {
            for (std::size_t i = 0; node.is_array() && i < node.size(); ++i)
                members.push_back(&node[i]);
            addRows(members, name);
        }
    }

    Arrays arrays;

private:
    static std::string titleOf(const Json& member, std::size_t index) {
        for (const char* key : {"name", "label", "type"})
            if (member.contains(key) && member[key].is_string())
                return member[key];
        return std::to_string(index + 1);
    }

    /// Follows the fields down to their values.
    void gather(const Json& node, const std::string& key, std::size_t row,
                std::map<std::string, JsonCells>& fields) {
        const bool isPacket = node.is_array() && (hasWord(key, pulseWords) || hasWord(key, "samples values data"));
        if (node.is_primitive() || isPacket) {
            JsonCells& cells = fields[key];
            requireChannels(m_path, std::ssize(fields));
            cells.resize(row + 1);
            cells.back() = &node;
        } else if (node.is_object()) {
            for (const auto& [name, value] : node.items())
                gather(value, key.empty() ? name : key + " " + name, row, fields);
        } else {
            for (std::size_t i = 0; i < node.size(); ++i)
                gather(node[i], (key.empty() ? "" : key + " ") + std::to_string(i + 1), row, fields);
        }
    }

    void addRows(const JsonCells& rows, const std::string& name) {
        std::map<std::string, JsonCells> fields;
        for (std::size_t row = 0; row < rows.size(); ++row)
            gather(*rows[row], "", row, fields);
        if (fields.size() * rows.size() > mostJsonBytes / 4)
            throw FileError(m_path, "its rows have too many different fields");
        const auto holdsLists = [](const auto& field) {
            return std::ranges::any_of(field.second, [](const Json* cell) { return cell && cell->is_array(); });
        };
        for (auto& field : fields)
            field.second.resize(rows.size());
        for (const auto& field : fields) {
            if (holdsLists(field))
                addPackets(field.first, fields, name);
            else
                addColumn(field.second, field.first.empty() ? name : jsonPath(name, field.first));
        }
    }

    /// Each row holds several samples, which share its time.
    void addPackets(const std::string& key, const std::map<std::string, JsonCells>& fields,
                    const std::string& name) {
        const JsonCells& packets = fields.at(key);
        for (const auto& [other, cells] : fields) {
            if (other != key && lowered(other).find("time") == std::string::npos && !isOneOf(other, "t ts"))
                continue;
            JsonCells samples;
            for (std::size_t row = 0; row < packets.size(); ++row)
                for (std::size_t i = 0; packets[row] && packets[row]->is_array() && i < packets[row]->size(); ++i)
                    samples.push_back(other == key ? &(*packets[row])[i] : cells[row]);
            if (other == key && !samples.empty() && samples.front()->is_structured())
                addRows(samples, jsonPath(name, key));
            else
                addColumn(samples, jsonPath(name, other));
        }
    }

    void addColumn(const JsonCells& cells, const std::string& name) {
        std::vector<double> values;
        std::vector<std::string> texts;
        Index words = 0;
        for (const Json* cell : cells) {
            const std::string& text = texts.emplace_back(cell && cell->is_string() ? cell->get<std::string>() : "");
            const auto number = cell && cell->is_number() ? std::optional(cell->get<double>()) : cellNumber(text);
            words += !number && !isMissing(text) ? 1 : 0;
            values.push_back(number.value_or(missingValue));
        }
        if (2 * words > std::ssize(cells))
            arrays.push_back({name, std::ssize(cells), 1, {}, std::move(texts)});
        else if (words > 0 && std::ranges::any_of(values, [](double value) { return !std::isnan(value); }))
            throw FileError(m_path, "its list " + excerpt(name) + " has text among its numbers");
        else
            arrays.push_back(arrayOf(name, std::ssize(cells), 1, std::move(values)));
    }

    const Path& m_path;
};

/// Python writes NaN and Infinity, which JSON lacks.
std::string withNulls(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t next = std::min(text.find_first_of("\"NI", at), text.size());
        result.append(text.substr(at, next - at));
        at = next;
        if (const std::string_view rest = text.substr(at);
            rest.starts_with("NaN") || rest.starts_with("Infinity")) {
            result.erase(result.size() - (result.ends_with('-') ? 1 : 0)).append("null");
            at += rest.front() == 'N' ? 3 : 8;
        } else if (!rest.empty()) {
            std::size_t end = 1;
            while (rest.front() == '"' && end < rest.size() && rest[end] != '"')
                end += rest[end] == '\\' ? 2 : 1;
            result.append(rest.substr(0, end + 1));
            at += end + 1;
        }
    }
    return result;
}

Json parseDocumentOrLines(const std::string& text, const Path& path) {
    Json whole = parseJson(text);
    if (!whole.is_discarded())
        return whole;
    whole = Json::array();
    for (Lines lines(text); const auto line = lines.next();)
        if (!trimmed(*line).empty() && whole.emplace_back(parseJson(*line)).is_discarded())
            throw FileError(path, whole.size() == 1
                                      ? "it is JSON that is cut short or damaged"
                                      : "line " + std::to_string(lines.number()) + " is not valid JSON");
    return whole;
}

/// "[s]" above a column, or "[10:00:00] 512" in a log, is no JSON.
bool startsAsJson(std::string_view head) {
    head = head.substr(std::min(head.find_first_not_of(" \t\r\n"), head.size()));
    if (head.starts_with('{'))
        return true;
    const std::size_t end = head.find_first_not_of("[ \t\r\n0123456789.,+-eE");
    const std::string_view after = end == std::string_view::npos ? "" : head.substr(end);
    return head.starts_with('[') &&
           (after.empty() || after.starts_with('{') || after.starts_with('"') || after.starts_with("null") ||
            after.starts_with("NaN") ||
            (after.starts_with(']') && after.find_first_not_of("] \t") >= after.find_first_of(",\r\n")));
}

} // namespace

RecordingFormat jsonFormat() {
    const auto recognise = [](const RecordingFile& file) {
        const std::string head = file.textHead();
        return startsAsJson(head) || (file.ending() == ".json" && head.find('{') != std::string::npos)
                   ? Confidence::Likely
                   : Confidence::No;
    };
    const auto read = [](const RecordingFile& file, Progress&) -> std::optional<Recording> {
        std::error_code error;
        const bool isTooLarge = std::filesystem::file_size(file.path(), error) > mostJsonBytes;
        const std::string text = isTooLarge ? "" : withNulls(readText(file.path()));
        if (isTooLarge || text.size() > mostJsonBytes)
            throw FileError(file.path(), "it is JSON of more than 256 MB, which is the limit; save it as CSV");
        if (nestsTooDeep(text))
            throw FileError(file.path(), "it is JSON that nests more than " + std::to_string(deepestJson) +
                                             " deep, which is the limit");
        Lines lines(text);
        // A line of JSON may describe a table that follows it.
        if (const auto first = lines.next(), second = lines.next(); second && !trimmed(*second).empty() &&
                                                                    !startsAsJson(*second) &&
                                                                    !parseJson(first.value_or("")).is_discarded())
            return std::nullopt;
        JsonCollector collector(file.path());
        const Json document = parseDocumentOrLines(text, file.path());
        collector.add(document, "");
        return recordingFromArrays(std::move(collector.arrays), file.path(), file.settings());
    };
    return {"JSON", ".json .jsonl .ndjson", recognise, read};
}

} // namespace plethora
