#include "core/signal/sources.h"
#include "core/text/text.h"
#include "io/base/limits.h"
#include "io/edf/edf_file.h"
#include "io/hdf5/hdf5.h"
#include "io/recordings/format.h"

namespace plethora {
namespace {

SharedSource samplesOf(const std::shared_ptr<const ByteFile>& file, const EdfFile& edf, const EdfSignal& signal) {
    return storedCounts(
        edf.records * signal.perRecord, signal.gain, signal.baseline,
        [file, start = edf.headerBytes + signal.offset, stride = edf.recordBytes, width = edf.sampleBytes,
         each = signal.perRecord, isOurs = edf.isOurs](Index first, std::span<std::int32_t> out) {
            const Index record = first / each;
            const Index records = (first + std::ssize(out) - 1) / each + 1 - record;
            const std::string bytes = file->readStrided(start + record * stride, each * width, stride, records);
            const char* at = &bytes[first % each * width];
            for (std::int32_t& count : out) {
                count = width == 2 ? signExtended(unsignedAt(at, 2), 16) : signExtended(unsignedAt(at, 3), 24);
                at += width;
            }
            if (isOurs)
                std::ranges::replace(out, edfMissing, missingCount);
        });
}

/// The runs of records that follow each other without a pause.
std::vector<Span> runsOf(const Path& path, const EdfFile& edf, std::vector<std::string>& warnings) {
    Index most = 1;
    for (const EdfSignal& signal : edf.signals)
        most = std::max(most, signal.holdsAnnotations ? 0 : signal.perRecord);
    // Starts are rounded too, by some writers to 100 microseconds.
    const double slackS = std::max(edf.recordS / static_cast<double>(most) / 2, 2e-4);
    std::vector<Span> runs{{0, edf.records}};
    for (Index i = 1; i < std::ssize(edf.recordStarts); ++i) {
        const double pause = edf.recordStarts[i] - edf.recordStarts[i - 1] - edf.recordS;
        if (pause < -slackS && edf.discontinuous)
            throw FileError(path, "record " + std::to_string(i + 1) + " starts before the one before it has ended");
        if (pause < -slackS) {
            warnings.emplace_back("The records' start times overlap, and were not used.");
            return {{0, edf.records}};
        }
        if (pause > slackS) {
            runs.back().end = i;
            runs.push_back({i, edf.records});
        }
    }
    if (runs.size() > 1 && !edf.discontinuous)
        warnings.emplace_back(
            "The file is marked as continuous, but has gaps; each record is placed at its own time.");
    return runs;
}

/// Our export fills its last record with missing samples.
Index withoutFilling(const SharedSource& source, Index perRecord) {
    std::vector<double> last(perRecord);
    source->read(source->length() - perRecord, last);
    return source->length() -
           (std::find_if_not(last.rbegin(), last.rend(), [](double v) { return std::isnan(v); }) - last.rbegin());
}

Recording readEdf(const Path& path) {
    const auto file = std::make_shared<const ByteFile>(path);
    EdfFile edf = readEdfFile(*file);
    if (std::ranges::all_of(edf.signals, &EdfSignal::holdsAnnotations))
        throw FileError(path, "it holds " + counted(std::ssize(edf.annotations), "annotation") +
                                  " and no signal; open its recording, and use this file as a layer");
    if (!(edf.recordS > 0))
        throw FileError(path, "its records last " + numberText(edf.recordS) + " s, which gives no rate");
    Recording recording;
    recording.warnings = edf.warnings;
    const std::vector<Span> runs = runsOf(path, edf, recording.warnings);
    for (const EdfSignal& signal : edf.signals) {
        if (signal.holdsAnnotations || signal.perRecord == 0)
            continue;
        // 0.1 s is not exact in binary, and 3000 samples in it must still be 30000 Hz.
        const double rateHz =
            static_cast<double>(signal.perRecord) * 1e7 / std::max(1.0, std::round(edf.recordS * 1e7));
        const SharedSource source = samplesOf(file, edf, signal);
        std::vector<Piece> pieces;
        Index end = 0;
        for (const Span run : runs) {
            const double start = run.begin == 0 ? 0 : edf.recordStarts[run.begin] * rateHz;
            requireSamples(path, start + static_cast<double>(run.length() * signal.perRecord));
            const Index begin = std::max<Index>(end, std::llround(start));
            end = begin + run.length() * signal.perRecord;
            pieces.push_back({{begin, end}, source, run.begin * signal.perRecord});
        }
        end = edf.isOurs && runs.size() == 1 ? withoutFilling(source, signal.perRecord) : end;
        recording.channels.push_back(
            {signal.label.empty() ? std::to_string(recording.channels.size() + 1) : signal.label, signal.unit,
             rateHz, pieced(end, std::move(pieces))});
    }
    recording.annotations = std::move(edf.annotations);
    recording.patientFields = std::move(edf.patientFields);
    recording.startClockS = edf.isOurs ? std::nullopt : edf.startClockS;
    return recording;
}

} // namespace

RecordingFormat edfFormat() {
    const auto recognise = [](const RecordingFile& file) {
        if (hasEdfSignature(file.head()))
            return Confidence::Certain;
        const bool isNamedSo = isOneOf(lowered(toText(file.path().extension())), ".edf .bdf");
        return isNamedSo && !file.settings().plain && !hdf5::hasSignature(file.head()) ? Confidence::Likely
                                                                                       : Confidence::No;
    };
    const auto read = [](const RecordingFile& file, Progress&) -> std::optional<Recording> {
        if (!hasEdfSignature(file.head()))
            throw FileError(file.path(),
                            "it is not an EDF or BDF file, whatever its name: it does not start with their header");
        return readEdf(file.path());
    };
    return {"EDF, BDF", ".edf .bdf", recognise, read};
}

} // namespace plethora
