#pragma once

#include "core/recording/recording.h"
#include "io/base/byte_file.h"

/// EDF, EDF+ and BDF, after Kemp and Olivan (2003).
namespace plethora {

struct EdfSignal {
    std::string label;
    std::string unit;
    double gain = 1; ///< physical = (stored - baseline) / gain
    double baseline = 0;
    Index perRecord = 0;
    Index offset = 0; ///< in bytes, within a record
    bool holdsAnnotations = false;
};

/// All of a file but its samples.
struct EdfFile {
    int sampleBytes = 2;
    Index headerBytes = 0;
    Index recordBytes = 0;
    Index records = 0; ///< the whole ones that are there
    double recordS = 0;
    bool discontinuous = false;
    bool isOurs = false; ///< then edfMissing marks missing samples
    std::vector<EdfSignal> signals;
    std::map<std::string, std::string> patientFields;
    std::optional<double> startClockS;
    std::vector<double> recordStarts; ///< from the first record's start; empty unless the records say
    std::vector<Annotation> annotations;
    std::vector<std::string> warnings;
};

/// EDF has no code for a missing sample. Our files use the one value below their digital range.
constexpr int edfMissing = -32768;
constexpr const char* edfRecordingField = "Startdate X X X Plethora";

constexpr const char* edfGapText = "gap: no samples";

bool hasEdfSignature(std::string_view head);
/// Throws FileError.
EdfFile readEdfFile(const ByteFile& file);

/// EDF+C with the annotations and, unless it is null, the signal in 16 bits. It names no patient and no day.
void writeEdf(std::ostream& out, const Channel* signal, const std::vector<Annotation>& annotations);

} // namespace plethora
