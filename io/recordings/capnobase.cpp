#include "core/text/text.h"
#include "io/hdf5/hdf5.h"
#include "io/labels/capnobase_labels.h"
#include "io/recordings/format.h"
#include "io/recordings/readers.h"

namespace plethora {
namespace {

void addLabels(const CapnoBaseTree& numbers, const std::string& name, std::size_t index, const Path& path,
               Recording& recording) {
    Channel& channel = recording.channels[index];
    if (const std::vector<double> rate = numbers("param/samplingrate/" + name); !rate.empty())
        channel.rateHz = rate.front();
    RawLabels raw = capnoBaseMarks(numbers, name);
    if (raw.beats.empty() && raw.artifacts.empty())
        return;
    for (Artifact& interval : raw.artifacts)
        interval.span.end -= interval.span.end == channel.length() + 1 ? 1 : 0;
    Layer& layer = recording.labels[index] =
        finish(std::move(raw), toText(path.filename()), channel, recording.warnings);
    layer.name = suppliedLayerName;
    const std::vector<double> times = numbers("reference/hr/" + name + "/x");
    const std::vector<double> rates = numbers("reference/hr/" + name + "/y");
    for (std::size_t i = 0; i < std::min(times.size(), rates.size()); ++i)
        if (std::isfinite(times[i]) && (layer.rate.empty() || times[i] > layer.rate.back().timeS))
            layer.rate.push_back({times[i], rates[i]});
}

std::optional<Recording> readCapnoBase(const Path& path) {
    Recording recording;
    hdf5::withLibrary(path, hdf5::damagedCause, [&] {
        const H5::H5File file = hdf5::openForReading(path);
        for (const std::string name : {"pleth", "ecg", "co2"}) {
            if (!hdf5::exists(file, "signal/" + name + "/y"))
                continue;
            recording.channels.push_back({name, "", 0, inMemory(hdf5::readNumbers(file, "signal/" + name + "/y"))});
            addLabels(capnoBaseTreeIn(file), name, recording.channels.size() - 1, path, recording);
        }
        for (const std::string name : {"age", "weight"})
            if (const auto values = capnoBaseTreeIn(file)("meta/subject/" + name); values.size() == 1)
                recording.patientFields[name] = numberText(values.front());
    });
    return recording.channels.empty() ? std::nullopt : std::optional(std::move(recording));
}

} // namespace

void addCapnoBaseFiles(const Path& path, Recording& recording) {
    const auto stem = stemOf(path, "_signal.csv");
    for (std::size_t i = 0; stem && i < recording.channels.size(); ++i)
        if (const std::string name = recording.channels[i].name; isOneOf(name, "pleth_y ecg_y co2_y"))
            addLabels(capnoBaseTreeBeside(*stem), name.substr(0, name.size() - 2), i, Path(*stem) += "_labels.csv",
                      recording);
}

RecordingFormat capnoBaseFormat() {
    const auto recognise = [](const RecordingFile& file) {
        return hdf5::hasSignature(file.head()) ? Confidence::Likely : Confidence::No;
    };
    const auto read = [](const RecordingFile& file, Progress&) -> std::optional<Recording> {
        return readCapnoBase(file.path());
    };
    return {"", "", recognise, read};
}

} // namespace plethora
