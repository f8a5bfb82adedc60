#include "io/recordings/readers.h"
#include "io/zip/workbook.h"

namespace plethora {
namespace {

/// With several tables, a channel goes by "sheet/column".
std::optional<Recording> readSheets(const RecordingFile& file, Progress& progress) {
    std::vector<std::pair<std::string, Recording>> parts;
    std::vector<std::string> warnings;
    std::exception_ptr fault; // that of the largest sheet
    std::size_t largest = 0;
    for (const Sheet& sheet : readWorkbook(ZipArchive(file.path()))) {
        try {
            parts.emplace_back(sheet.name, recordingFromTable(parseTable(file.path(), sheet.text, 0, progress),
                                                              file.path(), file.settings()));
        } catch (const FileError& error) {
            warnings.push_back("The sheet " + excerpt(sheet.name) + " is left out: " + error.cause() + ".");
            fault = sheet.text.size() > largest ? std::current_exception() : fault;
            largest = std::max(largest, sheet.text.size());
        }
    }
    if (parts.empty() && fault)
        std::rethrow_exception(fault);
    if (parts.empty())
        return std::nullopt;
    Recording recording = parts.size() == 1 ? std::move(parts.front().second) : Recording();
    for (std::size_t i = 0; parts.size() > 1 && i < parts.size(); ++i) {
        for (Channel& channel : parts[i].second.channels)
            channel.name = parts[i].first + "/" + channel.name;
        addPart(recording, std::move(parts[i].second), 0);
    }
    recording.warnings.insert(recording.warnings.end(), warnings.begin(), warnings.end());
    return recording;
}

} // namespace

RecordingFormat workbookFormat() {
    return {"XLSX", ".xlsx", likelyIfZip, readSheets};
}

} // namespace plethora
