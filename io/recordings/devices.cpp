// What is special about each device's text files. The table reader does the rest.

#include "core/signal/descriptive.h"
#include "core/text/text.h"
#include "io/recordings/json_text.h"
#include "io/recordings/readers.h"
#include "io/recordings/text_input.h"
#include "io/recordings/time_column.h"
#include "io/text/decode.h"
#include "io/text/stamps.h"

namespace plethora {
namespace {

std::optional<Recording> readPolar(const TextInput& in) {
    if (lowered(in.line(0)).find("sensor timestamp") == std::string::npos)
        return std::nullopt;
    Recording recording = in.read(in.tableFrom(0));
    recording.pulseChannel = "channel 0";
    return recording;
}

/// With no names for its columns, they go by number. The sensors are the last ones.
Recording withShortHeader(Table table, const Json& device, const Path& path) {
    while (table.columns.size() > 1 && knownValues(table.columns.back().values).empty())
        table.columns.pop_back();
    std::vector<std::string> names;
    while (names.size() < table.columns.size())
        names.push_back(std::to_string(names.size() + 1));
    Recording recording = withRate(std::move(table), device.at("sampling rate"), names, path);
    const auto kinds = device.value("sensor", std::vector<std::string>());
    for (std::size_t i = 0; i < kinds.size() && kinds.size() <= names.size(); ++i)
        if (recording.pulseChannel.empty() && (kinds.size() == 1 || hasWord(kinds[i], "bvp ppg pulse spo")))
            recording.pulseChannel = names[names.size() - kinds.size() + i];
    return recording;
}

/// Line 2 is JSON with an entry for each device, whose columns follow each other.
std::optional<Recording> readOpenSignals(const TextInput& in) {
    if (lowered(in.line(0)).find("opensignals text file") == std::string::npos)
        return std::nullopt;
    const Json devices = parseJson(in.line(1).substr(std::min(in.line(1).find('{'), in.line(1).size())));
    std::map<int, Json> byPosition;
    for (const Json& device : devices)
        byPosition[device.value("position", static_cast<int>(byPosition.size()))] = device;
    std::vector<std::string> names;
    std::vector<std::string> sensors;
    std::string pulse;
    double rateHz = 0;
    Table table = in.tableFrom(2);
    if (byPosition.size() == 1 && !byPosition.begin()->second.contains("column"))
        return withShortHeader(std::move(table), byPosition.begin()->second, in.path);
    for (const auto& [position, device] : byPosition) {
        rateHz = device.at("sampling rate");
        const auto labels = device.value("label", std::vector<std::string>());
        const auto kinds = device.value("sensor", std::vector<std::string>());
        const std::string suffix = names.empty() ? "" : " (device " + std::to_string(position + 1) + ")";
        for (const std::string& column : device.at("column").get<std::vector<std::string>>())
            names.push_back(column + suffix);
        for (std::size_t i = 0; i < labels.size(); ++i) {
            sensors.push_back(labels[i] + suffix);
            if (pulse.empty() && i < kinds.size() && hasWord(kinds[i], "bvp ppg pulse spo"))
                pulse = sensors.back();
        }
    }
    Recording recording = withRate(std::move(table), rateHz, names, in.path);
    recording.pulseChannel = pulse.empty() && sensors.size() == 1 ? sensors.front() : pulse;
    return recording;
}

double emotiBitNominalRate(const Path& path) {
    const Path info = Path(path).replace_extension() += "_info.json";
    std::error_code error;
    for (const Json& stream : std::filesystem::exists(info, error) ? parseJson(readText(info)) : Json())
        if (stream.contains("info") && stream["info"].value("name", "") == "PPG")
            return stream["info"].value("nominal_srate", 0.0);
    return 0;
}

/// A packet a line: time in ms, number, count, tag, version, reliability, values. PG, PI and PR are the PPG.
std::optional<Recording> readEmotiBitLog(const TextInput& in) {
    const auto isPacket = [](std::string_view line) {
        const Cells cells = splitCells(line, ',');
        return cells.size() >= 6 && cellNumber(cells[0]) && cellNumber(cells[2]) && cells[3].size() == 2 &&
               cells[3][0] >= 'A' && cellNumber(cells[4]);
    };
    if (in.head.size() < 3 || !std::ranges::all_of(std::span(in.head).first(3), isPacket))
        return std::nullopt;
    std::map<std::string, Table, std::less<>> streams;
    Cells cells;
    for (Lines lines(in.text); const auto line = lines.next();) {
        splitCells(*line, ',', cells);
        if (cells.size() < 7 || !isOneOf(cells[3], "PG PI PR"))
            continue;
        Table& table = streams[std::string(cells[3])];
        if (table.columns.empty())
            table.columns = {{{"time", "ms"}}, {{std::string(cells[3])}}};
        const double count = cellNumber(cells[2]).value_or(0);
        if (!(count >= 1 && count <= 1000) || !cellNumber(cells[0]))
            throw FileError(in.path, "line " + std::to_string(lines.number()) + " is no whole EmotiBit packet");
        for (std::size_t i = 6; i < 6 + static_cast<std::size_t>(count); ++i) {
            table.columns[0].values.push_back(cellNumber(cells[0]).value_or(0));
            table.columns[1].values.push_back(i < cells.size() ? cellNumber(cells[i]).value_or(missingValue)
                                                               : missingValue);
        }
    }
    if (streams.empty())
        throw FileError(in.path, "it is an EmotiBit log with no PPG packet");
    Recording recording;
    for (auto& [tag, table] : streams)
        addPart(recording, in.read(std::move(table)), 0);
    recording.pulseChannel = recording.channels.front().name;
    if (const double nominal = emotiBitNominalRate(in.path); nominal > 0) {
        recording.warnings.push_back("It is read at its nominal " + numberText(nominal) +
                                     " Hz; the device's own clock gives " +
                                     fixedText(recording.channels.front().rateHz, 2) + " Hz.");
        for (Channel& channel : recording.channels)
            channel.rateHz = nominal;
    }
    return recording;
}

std::optional<Recording> readEmotiBitParsed(const TextInput& in) {
    if (lowered(in.line(0)).find("emotibittimestamp") == std::string::npos)
        return std::nullopt;
    Table table = in.tableFrom(0);
    const std::string value = table.columns.back().name;
    Recording recording = in.read(std::move(table));
    recording.pulseChannel = value;
    return recording;
}

/// By BIDS's inheritance: every JSON file from the top folder down whose name has only parts that this one has.
std::optional<Recording> readBids(const TextInput& in) {
    const std::string name = toText(in.path.filename());
    if (name.find("_physio.tsv") == std::string::npos)
        return std::nullopt;
    const std::string stem = name.substr(0, name.find(".tsv"));
    const Cells parts = splitCells(stem, '_');
    std::map<std::pair<int, std::size_t>, Path> sidecars;
    std::error_code error;
    Path folder = std::filesystem::absolute(in.path).parent_path();
    for (int level = 0; level > -4; --level, folder = folder.parent_path()) {
        for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
            const std::string other = toText(entry.path().stem());
            const auto isShared = [&](std::string_view part) { return std::ranges::count(parts, part) > 0; };
            if (entry.path().extension() == ".json" && other.ends_with("physio") &&
                std::ranges::all_of(splitCells(other, '_'), isShared))
                sidecars[{level, other.size()}] = entry.path();
        }
        if (std::filesystem::exists(folder / "dataset_description.json", error))
            break;
    }
    if (sidecars.empty())
        return std::nullopt;
    Json description = Json::object();
    for (const auto& [rank, sidecar] : sidecars) {
        const Json more = parseJson(readText(sidecar));
        if (!more.is_object())
            throw FileError(sidecar, "it is not valid JSON");
        description.update(more);
    }
    Recording recording =
        withRate(in.tableFrom(0), description.at("SamplingFrequency"), description.at("Columns"), in.path);
    recording.pulseChannel = "cardiac";
    recording.eventsOffsetS = -description.value("StartTime", 0.0);
    return recording;
}

/// The file's name, ms a sample, the number of channels, a name and a unit for each, a row of CH numbers, and
/// perhaps a row of sample counts.
std::optional<Recording> readBiopac(const TextInput& in) {
    const Cells timing = splitCells(in.line(1), ' ');
    const auto step = cellNumber(timing.front());
    const auto count = cellNumber(splitCells(in.line(2), ' ').front());
    if (!step || !hasWord(in.line(1), "sample") || !hasWord(in.line(2), "channel channels") || !count ||
        !(*count >= 1 && *count <= 512))
        return std::nullopt;
    const auto channels = static_cast<std::size_t>(*count);
    Lines lines(in.text.substr(in.line(2).data() - in.text.data()));
    lines.next();
    std::vector<std::string> names;
    std::vector<std::string> units;
    for (std::size_t i = 0; i < channels; ++i) {
        names.emplace_back(trimmed(lines.next().value_or("")));
        units.emplace_back(trimmed(lines.next().value_or("")));
    }
    auto first =
        std::ranges::find_if(in.head, [&](std::string_view line) { return line.data() >= lines.rest().data(); });
    const bool hasTime = first != in.head.end() && hasWord(*first, "min sec millisec msec ms hr hours time");
    if (first != in.head.end() && (hasTime || hasWord(*first, "ch"))) {
        ++first;
        // The counts are whole numbers, each above the number of rows seen here, or equal to that of all the rows.
        const Cells cells =
            splitCells(first == in.head.end() ? "" : *first,
                       first != in.head.end() && first->find('\t') != std::string_view::npos ? '\t' : ',');
        const double rows = static_cast<double>(std::ranges::count(lines.rest(), '\n'));
        const auto isCount = [&](std::string_view cell) {
            return std::abs(cellNumber(cell).value_or(-9) - (rows - 2)) <= 2 &&
                   cell.find('.') == std::string_view::npos;
        };
        if (first != in.head.end() && ((hasTime && cells.front().empty()) || std::ranges::any_of(cells, isCount)))
            ++first;
    }
    Table table = in.tableFrom(first - in.head.begin());
    if (hasTime)
        table.columns.erase(table.columns.begin());
    for (std::size_t i = 0; i < std::min(channels, table.columns.size()); ++i)
        table.columns[i].unit = units[i];
    const double perSecond = hasWord(in.line(1), "sec s") ? 1 : hasWord(in.line(1), "usec") ? 1e6 : 1000;
    return withRate(std::move(table), perSecond / *step, names, in.path);
}

} // namespace

std::optional<Recording> readDevice(const TextInput& in) {
    try {
        for (const auto read : {readEmpatica, readPolar, readOpenSignals, readEmotiBitLog, readEmotiBitParsed,
                                readBids, readBiopac, readSerialLog})
            if (auto recording = read(in))
                return recording;
    } catch (const Json::exception&) {
        throw FileError(in.path, "its JSON description does not give its columns and its sampling rate");
    }
    return std::nullopt;
}

} // namespace plethora
