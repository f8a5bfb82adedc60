#include "io/labels/label_file.h"

#include "core/text/text.h"
#include "io/edf/edf_file.h"
#include "io/hash.h"
#include "io/hdf5/hdf5.h"
#include "io/labels/annotations.h"
#include "io/labels/label_csv.h"
#include "io/recordings/readers.h"
#include "io/reference/stored_set.h"
#include "io/store/review_file.h"
#include "io/text/decode.h"
#include "io/text/gzip.h"
#include "io/wfdb/annotation_file.h"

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
    add("artifact_start", layer.intervals, [](const Interval& i) { return i.span.begin + 1; });
    add("artifact_end", layer.intervals, [](const Interval& i) { return i.span.end; });
    StoredArray& labels = arrays.emplace_back(StoredArray{"artifact_label", std::ssize(layer.intervals), 1});
    for (const Interval& interval : layer.intervals)
        labels.texts.push_back(interval.label);
    if (withSignal && signal.length() <= longestMatSignal)
        arrays.push_back(
            {"ppg", signal.length(), 1, [signal](Index, bool) { return signal.read(signal.whole()); }});
    return arrays;
}

Draft readDraft(const Path& path, const OpenRecording& recording, const LabelOptions& options,
                std::vector<std::string>& warnings) {
    const Channel& signal = recording.signal();
    const std::string head = readBytes(path, 4096);
    if (auto labels = readCapnoBaseLabels(path, head, signal.name))
        return std::move(*labels);
    if (hasEdfSignature(head)) {
        EdfFile edf = readEdfFile(ByteFile(path));
        warnings.insert(warnings.end(), edf.warnings.begin(), edf.warnings.end());
        if (edf.annotations.empty() && !edf.isOurs)
            throw FileError(path, "it is an EDF file with no annotations");
        return draftOf(std::move(edf.annotations), signal);
    }
    if (const auto arrays = readArrays(path, head)) {
        LabelTable table = labelTableOf(*arrays, signal.length());
        table.fromMatlab = head.starts_with("MATLAB") || hasMatSignature(head);
        return draftOf(table, options, signal, path, warnings);
    }
    // An annotation file ends in a zero word, and its bytes may pass for UTF-16.
    const ByteFile bytes(path);
    if (hasGzipSignature(head) || head.starts_with("\xFF\xFE") ||
        (looksLikeText(head) && (bytes.size() < 2 || unsignedAt(bytes.read(bytes.size() - 2, 2).data(), 2) != 0)))
        return draftOf(readLabelText(path), options, signal, path, warnings);
    const WfdbAnnotations file = readWfdbAnnotations(path);
    const double ticksPerSecond =
        options.rateHz.value_or(file.ticksPerSecond.value_or(frameRateFor(path, recording)));
    return draftOf(interpret(file.all, ticksPerSecond, nameOf(options.point.value_or(PointKind::Peak))), signal);
}

void requireSameSignal(const Path& path, const std::vector<std::string>& hashes, const OpenRecording& recording) {
    // A review of a reference set was made on the samples as they were analysed, and so perhaps turned over.
    if (std::ranges::count(hashes, recording.signalHash) == 0 &&
        (!recording.signal().inverted || std::ranges::count(hashes, hashOf(recording.signal())) == 0))
        throw FileError(path, "it was made on a different signal: its hash starts " + hashes.front().substr(0, 12) +
                                  ", and that of " + recording.signal().name + " in " + recording.recording.name +
                                  " starts " + recording.signalHash.substr(0, 12));
}

} // namespace

Layer readLabels(const Path& path, const OpenRecording& recording, const LabelOptions& options,
                 std::vector<std::string>& warnings) {
    Draft draft = readDraft(path, recording, options, warnings);
    const Index offset = nearestSample(options.offsetS * recording.signal().rateHz);
    for (Beat& beat : draft.beats)
        beat = shifted(beat, offset);
    for (Interval& interval : draft.intervals)
        interval.span = interval.span.shifted(offset);
    return finish(std::move(draft), toText(path.filename()), recording.signal(), warnings);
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

std::optional<OtherReview> readOtherReview(const Path& path, const OpenRecording& recording) {
    const std::string head = readBytes(path, 64);
    if (head.starts_with("SQLite format 3")) {
        auto stored = readReview(path);
        if (!stored)
            throw FileError(path, "it is a review file with nothing in it");
        requireSameSignal(path, {stored->header.signalHash}, recording);
        return OtherReview{stored->review.layers(), std::move(stored->review)};
    }
    auto set = hdf5::hasSignature(head) ? readStoredSet(path) : std::nullopt;
    if (!set)
        return std::nullopt;
    requireSameSignal(path, {set->sourceHash, set->signalHash}, recording);
    if (const std::vector<std::string> faults = differencesIn(*set); !faults.empty())
        throw FileError(path, "it was changed after it was written: " + faults.front());
    return OtherReview{set->layers, Review(set->log), true};
}

} // namespace plethora
