// A text file as a recording: that of a known device, or else any table.

#include "core/text/text.h"
#include "io/recordings/format.h"
#include "io/recordings/text_input.h"
#include "io/text/decode.h"
#include "io/text/gzip.h"
#include "io/text/plain_rows.h"

namespace plethora {
namespace {

/// What follows a key such as "Sampling Rate (Hz):=" in the lines above a table.
std::string_view statedIn(const TextInput& in, std::string_view keys) {
    for (const std::string_view line : std::span(in.head).first(std::min<std::size_t>(in.head.size(), 40))) {
        const std::size_t mark = line.find_first_of(":=");
        if (mark != std::string_view::npos && isOneOf(joined(wordsOf(line.substr(0, mark)), ""), keys))
            return trimmed(line.substr(std::min(line.find_first_not_of(":=", mark), line.size())));
    }
    return {};
}

Recording readAnyTable(const TextInput& in, Table table) {
    Recording recording = in.read(std::move(table));
    const Cells stated =
        splitCells(statedIn(in, "samplingrate samplingratehz samplerate sampleratehz samplingfrequency "
                                "samplingfrequencyhz fs fshz"),
                   ' ');
    const std::string number = lowered(stated.front());
    const auto rate = cellNumber(std::string_view(number).substr(0, number.find("hz")));
    const std::string_view label = statedIn(in, "labels");
    for (Channel& channel : recording.channels) {
        if (channel.rateHz == 0 && rate && (stated.size() == 1 || lowered(stated[1]) == "hz"))
            channel.rateHz = *rate;
        if (recording.channels.size() == 1 && channel.name == "1" && !label.empty())
            channel.name = label;
    }
    recording.firstIsLikeliest = lowered(recording.channels.front().name) == "r"; // of a camera's R, G and B
    return recording;
}

/// A large table that is of no device, and all plain numbers after its start, is read in pieces. Any other gives
/// nothing.
std::optional<Recording> readLargeTable(const Path& path, const ImportSettings& settings, Progress& progress) {
    constexpr Index headBytes = 1 << 20;
    const ByteFile file(path);
    if (settings.plain || file.size() < 8 * headBytes)
        return std::nullopt;
    std::string head = file.read(0, headBytes);
    const Index offset = std::ssize(head.erase(head.find('\n', head.find_last_of("0123456789", head.rfind('\n'))) +
                                               1)); // after a row, since empty lines at a table's end are dropped
    if (offset < headBytes / 2 || head.find('\0') != std::string::npos || hasGzipSignature(head) ||
        !looksLikeText(head))
        return std::nullopt;
    head = decodedText(std::move(head));
    Progress unwatched;
    const TextInput in(path, head, settings, unwatched);
    Table table;
    try {
        if (readDevice(in))
            return std::nullopt;
        table = in.tableFrom(0);
    } catch (const FileError&) {
        return std::nullopt; // the whole text shows whether it is a fault
    }
    if (!appendPlainRows(file, offset, table, progress))
        return std::nullopt;
    return readAnyTable(in, std::move(table));
}

Recording readTextRecording(const Path& path, const ImportSettings& settings, Progress& progress) {
    std::vector<std::string> warnings;
    std::optional<Recording> recording = readLargeTable(path, settings, progress);
    if (!recording) {
        const std::string text = readText(path, &warnings);
        const TextInput in(path, text, settings, progress);
        recording =
            settings.plain ? in.read(parseTable(path, text, 0, progress, Guesses::Earlier)) : readDevice(in);
        if (!recording)
            recording = readAnyTable(in, in.tableFrom(0));
    }
    if (!settings.plain)
        addCapnoBaseFiles(path, *recording);
    recording->warnings.insert(recording->warnings.begin(), warnings.begin(), warnings.end());
    recording->restsOnGuesses = true;
    return std::move(*recording);
}

} // namespace

RecordingFormat textFormat() {
    const auto recognise = [](const RecordingFile& file) {
        return looksLikeText(file.head()) ? Confidence::Possible : Confidence::No;
    };
    const auto read = [](const RecordingFile& file, Progress& progress) -> std::optional<Recording> {
        return readTextRecording(file.path(), file.settings(), progress);
    };
    return {"text tables such as CSV", ".csv .tsv .txt .gz", recognise, read};
}

} // namespace plethora
