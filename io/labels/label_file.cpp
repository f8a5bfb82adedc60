#include "io/labels/label_file.h"

#include "core/text/text.h"
#include "io/arrays/arrays.h"
#include "io/edf/edf_file.h"
#include "io/labels/annotations.h"
#include "io/labels/capnobase_labels.h"
#include "io/labels/label_csv.h"
#include "io/text/cells.h"
#include "io/text/decode.h"
#include "io/text/gzip.h"
#include "io/wfdb/annotation_file.h"
#include "io/wfdb/header.h"
#include "io/zip/workbook.h"
#include <chrono>

namespace plethora {
namespace {

/// MAT 5 counts a variable's bytes in 31 bits.
constexpr Index longestMatSignal = 250'000'000;

/// Counted from 1, as MATLAB does.
Arrays arraysOf(const Layer& layer, const Channel& signal, bool withSignal) {
    Arrays arrays{arrayOf("fs", 1, 1, {signal.rateHz}), arrayOf("index_base", 1, 1, {1})};
    const auto add = [&](const std::string& name, const auto& rows, const auto& field) {
        std::vector<double> values(rows.size());
        std::ranges::transform(rows, values.begin(),
                               [&](const auto& row) { return static_cast<double>(field(row)); });
        arrays.push_back(arrayOf(name, std::ssize(rows), 1, std::move(values)));
    };
    const std::vector<Beat> beats = layer.beats.all();
    for (const PointKind kind : pointKinds) {
        const std::string name = nameOf(kind);
        add(name, beats, [&](const Beat& b) {
            return b[kind].placed() ? static_cast<double>(b[kind].position() + 1) : missingValue;
        });
        add(name + "_state", beats, [&](const Beat& b) { return static_cast<int>(b[kind].state()); });
        add(name + "_origin", beats, [&](const Beat& b) { return static_cast<int>(b[kind].origin()); });
    }
    add("confidence", beats, [](const Beat& b) { return b.confidence < 0 ? missingValue : b.confidence; });
    add("artifact_start", layer.artifacts, [](const Artifact& i) { return i.span.begin + 1; });
    add("artifact_end", layer.artifacts, [](const Artifact& i) { return i.span.end; });
    StoredArray& labels = arrays.emplace_back(StoredArray{"artifact_label", std::ssize(layer.artifacts), 1});
    for (const Artifact& interval : layer.artifacts)
        labels.texts.push_back(interval.label);
    if (withSignal && signal.length() <= longestMatSignal)
        arrays.push_back(
            {"ppg", signal.length(), 1, [signal](Index, bool) { return signal.read(signal.whole()); }});
    return arrays;
}

/// What a tick of an annotation file is, where the file does not say.
double frameRateFor(const Path& annotationFile, const OpenRecording& recording) {
    if (recording.recording.frameRateHz)
        return *recording.recording.frameRateHz;
    const Path header = Path(annotationFile).replace_extension(".hea");
    std::error_code error;
    return std::filesystem::exists(header, error) ? readWfdbHeader(header).frameRateHz : recording.signal().rateHz;
}

/// Days since 1970 of an EDF date; nothing for the one that stands for "unknown".
std::optional<double> edfDays(const std::map<std::string, std::string>& fields) {
    using namespace std::chrono;
    const Cells parts = fields.contains("start_date") && fields.at("start_date") != "01.01.85"
                            ? splitCells(fields.at("start_date"), '.')
                            : Cells();
    const auto part = [&](std::size_t i) {
        return static_cast<unsigned>(
            std::clamp(parseNumber(parts.size() == 3 ? parts[i] : "").value_or(0), 0.0, 99.0));
    };
    const year_month_day date(year(static_cast<int>(part(2)) + (part(2) < 85 ? 2000 : 1900)), month(part(1)),
                              day(part(0)));
    return date.ok() ? std::optional<double>(sys_days(date).time_since_epoch().count()) : std::nullopt;
}

/// How much later than the recording the labels' clock starts. A start that would put them all outside is not used.
double startDifference(std::optional<double> clockS, std::optional<double> days, const OpenRecording& open,
                       const Path& path, std::vector<std::string>& warnings) {
    const Recording& recording = open.recording;
    if (!clockS || !recording.startClockS)
        return 0;
    const auto ownDays = edfDays(recording.patientFields);
    const double byClock = *clockS - *recording.startClockS;
    const double lateS = days && ownDays ? byClock + (*days - *ownDays) * 86400 : std::remainder(byClock, 86400);
    const bool isUsed =
        lateS < open.signal().seconds(open.signal().length()) && lateS > -86400 && (days || *clockS != 0);
    if (std::abs(lateS) * open.signal().rateHz >= 0.5)
        warnings.push_back(toText(path.filename()) + " starts " +
                           numberText(std::round(std::abs(lateS) * 1e4) / 1e4) +
                           (lateS > 0 ? " s after" : " s before") + " the recording" +
                           (isUsed ? ", so its marks are shifted by that."
                                   : ". That cannot be right, so its marks are not shifted."));
    return isUsed ? lateS : 0;
}

/// A workbook's first sheet, or the beats of an Empatica session.
std::string labelTextInArchive(const Path& path, std::vector<std::string>& warnings) {
    const ZipArchive archive(path);
    for (const std::string& name : archive.names())
        if (toPath(name).filename() == "IBI.csv")
            return decodedText(archive.read(name));
    const std::vector<Sheet> sheets = readWorkbook(archive);
    if (sheets.empty())
        throw FileError(path, "it is a zip archive, but no XLSX workbook, NumPy archive or Empatica session");
    if (sheets.size() > 1)
        warnings.push_back("Only the first sheet of " + toText(path.filename()) + ", " +
                           excerpt(sheets.front().name) + ", is read.");
    return sheets.front().text;
}

/// `startS` becomes the time in the recording at which the file's clock starts.
RawLabels readRawLabels(const Path& path, const OpenRecording& recording, const LabelOptions& options,
                        std::vector<std::string>& warnings, double& startS) {
    const Channel& signal = recording.signal();
    const std::string head = readBytes(path, 4096);
    if (auto labels = readCapnoBaseLabels(path, head, signal.name))
        return std::move(*labels);
    if (hasEdfSignature(head)) {
        EdfFile edf = readEdfFile(ByteFile(path));
        warnings.insert(warnings.end(), edf.warnings.begin(), edf.warnings.end());
        if (edf.annotations.empty() && !edf.isOurs)
            throw FileError(path, "it is an EDF file with no annotations");
        startS = edf.isOurs
                     ? 0
                     : startDifference(edf.startClockS, edfDays(edf.patientFields), recording, path, warnings);
        return rawLabelsOf(std::move(edf.annotations), signal);
    }
    if (const auto arrays = readArrays(path, head)) {
        LabelTable table = labelTableOf(*arrays, signal.length());
        table.fromMatlab = head.starts_with("MATLAB") || hasMatSignature(head);
        return rawLabelsOf(table, options, signal, path, warnings);
    }
    // An annotation file ends in a zero word, and its bytes may pass for UTF-16.
    const ByteFile bytes(path);
    if (hasZipSignature(head) || hasGzipSignature(head) || head.starts_with("\xFF\xFE") ||
        (looksLikeText(head) && (bytes.size() < 2 || unsignedAt(bytes.read(bytes.size() - 2, 2).data(), 2) != 0))) {
        const LabelTable table = labelTableOf(
            hasZipSignature(head) ? labelTextInArchive(path, warnings) : readWords(path, warnings), path, warnings);
        startS = toText(path.filename()).ends_with("_events.tsv")
                     ? recording.recording.eventsOffsetS
                     : startDifference(table.startClockS, {}, recording, path, warnings);
        return rawLabelsOf(table, options, signal, path, warnings);
    }
    const WfdbAnnotations file = readWfdbAnnotations(path);
    const double ticksPerSecond =
        options.rateHz.value_or(file.ticksPerSecond.value_or(frameRateFor(path, recording)));
    const auto number =
        recording.recording.frameRateHz ? std::optional(static_cast<int>(recording.channelIndex)) : std::nullopt;
    return rawLabelsOf(interpret(file.all, ticksPerSecond, nameOf(options.point.value_or(PointKind::Peak)), number),
                       signal);
}

void requireNoRecordAnnotations(const Path& path) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(path, error) ||
        !std::filesystem::exists(Path(path).replace_extension(".hea"), error))
        return;
    try {
        if (readWfdbAnnotations(path).isOurs)
            return;
    } catch (const FileError&) { // NOLINT(bugprone-empty-catch): then it is not ours either
    }
    throw FileError(path, "it holds the record's own annotations, which are never written; choose another name");
}

} // namespace

Layer readLabels(const Path& path, const OpenRecording& recording, const LabelOptions& options,
                 std::vector<std::string>& warnings) {
    double startS = 0;
    RawLabels raw = readRawLabels(path, recording, options, warnings, startS);
    const Index offset = nearestSample((startS + options.offsetS) * recording.signal().rateHz);
    for (Beat& beat : raw.beats)
        beat = shifted(beat, offset);
    const auto shift = [&](auto& records) {
        for (auto& record : records)
            record.span = record.span.shifted(offset);
    };
    shift(raw.artifacts);
    shift(raw.checked);
    shift(raw.notes);
    return finish(std::move(raw), toText(path.filename()), recording.signal(), warnings);
}

std::optional<ExportFormat> exportFormatOf(const Path& path) {
    const std::string ending = lowered(toText(path.extension()));
    if (ending.empty())
        return std::nullopt;
    // WFDB names a file after its annotator; these are the usual ones.
    if (isOneOf(ending, ".atr .ann .qrs .ppg .pleth .wabp .beats .ref .man .test"))
        return ExportFormat::Wfdb;
    return ending == ".hdf5" ? ExportFormat::ReferenceSet : fromName<ExportFormat>(ending.substr(1));
}

void writeLabels(const Path& path, ExportFormat format, const Layer& layer, const OpenRecording& recording,
                 bool withSignal) {
    const Channel& signal = recording.signal();
    withSignal = withSignal && !recording.recording.absentSignal;
    if (format == ExportFormat::Wfdb)
        requireNoRecordAnnotations(path);
    if (format == ExportFormat::Mat) {
        writeMatArrays(path, arraysOf(layer, signal, withSignal));
        return;
    }
    writeWholeFile(path, [&](std::ostream& out) {
        if (format == ExportFormat::Csv)
            writeBeatsCsv(out, layer, recording);
        else if (format == ExportFormat::Edf)
            writeEdf(out, withSignal ? &signal : nullptr, annotationsOf(layer, signal.rateHz));
        else
            writeWfdbAnnotations(out, annotationsOf(layer, signal.rateHz), signal.rateHz,
                                 recording.recording.frameRateHz ? static_cast<int>(recording.channelIndex) : 0);
    });
}

} // namespace plethora
