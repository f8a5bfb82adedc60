#include "io/base/hash.h"
#include "io/hdf5/hdf5.h"
#include "io/recordings/format.h"
#include "io/reference/stored_set.h"

namespace plethora {

namespace {

/// The signal and layers of a reference set; nothing for another HDF5 file.
std::optional<Recording> readReferenceSet(const Path& path) {
    auto set = readStoredSet(path);
    if (!set)
        return std::nullopt;
    if (set->hasSignal && hashOf(set->signal) != set->signalHash)
        throw FileError(path, "it is a damaged reference set (the signal does not match its hash)");
    Recording recording;
    if (const std::vector<std::string> faults = differencesIn(*set); !faults.empty())
        recording.alteration = faults.front();
    recording.channels = {set->signal};
    recording.setLayers = std::move(set->layers);
    recording.patientFields = std::move(set->patientFields);
    recording.resampling = set->resampling;
    if (recording.alteration.empty())
        recording.setLog = std::move(set->log);
    else
        recording.warnings.emplace_back("This set was changed after it was written: " + recording.alteration + ".");
    if (!set->hasSignal) {
        recording.absentSignal = {set->sourceHash, set->gaps};
        recording.warnings.emplace_back("This set was written without its signal.");
    }
    return recording;
}

} // namespace

RecordingFormat referenceSetFormat() {
    const auto recognise = [](const RecordingFile& file) {
        return hdf5::hasSignature(file.head()) ? Confidence::Likely : Confidence::No;
    };
    const auto read = [](const RecordingFile& file, Progress&) -> std::optional<Recording> {
        return readReferenceSet(file.path());
    };
    return {"", "", recognise, read};
}

} // namespace plethora
