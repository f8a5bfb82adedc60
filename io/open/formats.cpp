#include "io/open/formats.h"

#include "core/text/text.h"

#include <algorithm>
#include <span>

namespace plethora {

// Each is defined in its reader's file.
RecordingFormat wfdbFormat();
RecordingFormat edfFormat();
RecordingFormat soundFormat();
RecordingFormat referenceSetFormat();
RecordingFormat capnoBaseFormat();
RecordingFormat arrayFormat();
RecordingFormat textFormat();
RecordingFormat empaticaSessionFormat();
RecordingFormat workbookFormat();
RecordingFormat jsonFormat();
RecordingFormat labChartFormat();
RecordingFormat siemensPulsFormat();
RecordingFormat siemensTicsFormat();
RecordingFormat brainVisionFormat();
RecordingFormat acqKnowledgeFormat();
RecordingFormat xdfFormat();
RecordingFormat vitalFormat();
RecordingFormat embracePlusFormat();

namespace {

constexpr std::size_t earlierFormatCount = 7;

/// Among readers that are equally sure, the earlier one is asked first.
const std::vector<RecordingFormat>& recordingFormats() {
    static const std::vector<RecordingFormat> all{
        wfdbFormat(),
        edfFormat(),
        soundFormat(),
        referenceSetFormat(),
        capnoBaseFormat(),
        arrayFormat(),
        textFormat(), // the last of those that earlier guesses knew
        empaticaSessionFormat(),
        workbookFormat(),
        jsonFormat(),
        labChartFormat(),
        siemensPulsFormat(),
        siemensTicsFormat(),
        brainVisionFormat(),
        acqKnowledgeFormat(),
        xdfFormat(),
        vitalFormat(),
        embracePlusFormat(),
    };
    return all;
}

std::string foreignCause(const Path& path, std::string_view head) {
    if (std::error_code error; std::filesystem::exists(Path(path).replace_extension(".hea"), error))
        return "it is no signal file of the WFDB header beside it; if it holds annotations, open the header, and "
               "use this file as a layer";
    if (head.starts_with("SQLite format 3"))
        return "it is a database or a review file, not a recording; open the recording that it belongs to";
    if (head.starts_with("PK\x03\x04"))
        return "it is a zip archive, but no XLSX workbook, NumPy archive or Empatica session; unpack it";
    std::vector<std::string> names;
    for (const RecordingFormat& format : recordingFormats())
        if (*format.name != 0)
            names.emplace_back(format.name);
    return "its format is not known; Plethora reads " + joined(names);
}

} // namespace

Recording readByContent(const RecordingFile& file, Progress& progress) {
    std::multimap<Confidence, const RecordingFormat*, std::greater<>> readers;
    const std::span<const RecordingFormat> formats = recordingFormats();
    for (const RecordingFormat& format :
         file.settings().guessesAsToday() ? formats : formats.first(earlierFormatCount)) {
        const Confidence confidence = format.recognise(file);
        if (confidence != Confidence::No)
            readers.emplace(confidence, &format);
        if (confidence == Confidence::Certain)
            break;
    }
    for (const auto& reader : readers)
        if (auto recording = reader.second->read(file, progress))
            return std::move(*recording);
    throw FileError(file.path(), foreignCause(file.path(), file.head()));
}

const std::string& recordingEndings() {
    static const std::string all = [] {
        std::vector<std::string> endings;
        for (const RecordingFormat& format : recordingFormats())
            if (*format.endings != 0)
                endings.emplace_back(format.endings);
        return joined(endings, " ");
    }();
    return all;
}

} // namespace plethora
