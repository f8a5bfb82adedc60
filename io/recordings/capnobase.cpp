#include "core/text/text.h"
#include "io/hdf5/hdf5.h"
#include "io/recordings/readers.h"
#include "io/text/decode.h"

namespace plethora {
namespace {

/// The numbers at a path such as "labels/pleth/peak/x"; none where there is no such path.
using Numbers = std::function<std::vector<double>(const std::string&)>;

Numbers numbersIn(const H5::H5File& file) {
    return [&file](const std::string& path) {
        return hdf5::exists(file, path) ? hdf5::readNumbers(file, path) : std::vector<double>();
    };
}

/// The CSV edition has a file for each first step of a path, with one row whose cells are lists.
Numbers numbersBeside(const Path& stem) {
    return [stem](const std::string& path) {
        std::vector<double> numbers;
        const Path file = Path(stem) += "_" + path.substr(0, path.find('/')) + ".csv";
        if (std::error_code error; !std::filesystem::exists(file, error))
            return numbers;
        std::string name = path.substr(path.find('/') + 1);
        std::ranges::replace(name, '/', '_');
        const std::string text = readText(file);
        Lines lines(text);
        const Cells names = splitCells(lines.next().value_or(""), ',');
        const Cells cells = splitCells(lines.next().value_or(""), ',');
        const auto column = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
        for (const std::string_view cell :
             splitCells(column < std::min(names.size(), cells.size()) ? cells[column] : "", ' ')) {
            if (!isMissing(cell) && !cellNumber(cell))
                throw FileError(file, "line 2 has " + excerpt(cell) + " where a number should be");
            if (!cell.empty())
                numbers.push_back(cellNumber(cell).value_or(missingValue));
        }
        return numbers;
    };
}

std::optional<Path> stemOf(const Path& path, std::string_view ending) {
    const std::string text = toText(path);
    return text.ends_with(ending) ? std::optional(toPath(text.substr(0, text.size() - ending.size())))
                                  : std::nullopt;
}

/// CapnoBase counts samples from 1, and an artifact may start at 0.
Draft readMarks(const Numbers& numbers, const std::string& name) {
    Draft draft;
    for (const double number : numbers("labels/" + name + "/peak/x"))
        draft.beats.push_back(beatWithPeak(nearestSample(number - 1), Origin::Imported));
    std::vector<double> edges = numbers("labels/" + name + "/artif/x");
    edges.resize((edges.size() + 1) / 2 * 2, missingValue); // one with no end is counted as left out
    for (std::size_t i = 0; i < edges.size(); i += 2)
        draft.intervals.push_back({{std::max<Index>(0, nearestSample(edges[i] - 1)), nearestSample(edges[i + 1])},
                                   "artifact",
                                   Origin::Imported});
    return draft;
}

void addLabels(const Numbers& numbers, const std::string& name, std::size_t index, const Path& path,
               Recording& recording) {
    Channel& channel = recording.channels[index];
    if (const std::vector<double> rate = numbers("param/samplingrate/" + name); !rate.empty())
        channel.rateHz = rate.front();
    Draft draft = readMarks(numbers, name);
    if (draft.beats.empty() && draft.intervals.empty())
        return;
    for (Interval& interval : draft.intervals)
        interval.span.end -= interval.span.end == channel.length() + 1 ? 1 : 0;
    Layer& layer = recording.labels[index] =
        finish(std::move(draft), toText(path.filename()), channel, recording.warnings);
    layer.name = suppliedLayerName;
    const std::vector<double> times = numbers("reference/hr/" + name + "/x");
    const std::vector<double> rates = numbers("reference/hr/" + name + "/y");
    for (std::size_t i = 0; i < std::min(times.size(), rates.size()); ++i)
        if (std::isfinite(times[i]) && (layer.rate.empty() || times[i] > layer.rate.back().timeS))
            layer.rate.push_back({times[i], rates[i]});
}

} // namespace

std::optional<Recording> readCapnoBase(const Path& path) {
    Recording recording;
    hdf5::withLibrary(path, hdf5::damagedCause, [&] {
        const H5::H5File file = hdf5::openForReading(path);
        for (const std::string name : {"pleth", "ecg", "co2"}) {
            if (!hdf5::exists(file, "signal/" + name + "/y"))
                continue;
            recording.channels.push_back({name, "", 0, inMemory(hdf5::readNumbers(file, "signal/" + name + "/y"))});
            addLabels(numbersIn(file), name, recording.channels.size() - 1, path, recording);
        }
        for (const std::string name : {"age", "weight"})
            if (const auto values = numbersIn(file)("meta/subject/" + name); values.size() == 1)
                recording.patientFields[name] = numberText(values.front());
    });
    return recording.channels.empty() ? std::nullopt : std::optional(std::move(recording));
}

void addCapnoBaseFiles(const Path& path, Recording& recording) {
    const auto stem = stemOf(path, "_signal.csv");
    for (std::size_t i = 0; stem && i < recording.channels.size(); ++i)
        if (const std::string name = recording.channels[i].name; isOneOf(name, "pleth_y ecg_y co2_y"))
            addLabels(numbersBeside(*stem), name.substr(0, name.size() - 2), i, Path(*stem) += "_labels.csv",
                      recording);
}

std::optional<Draft> readCapnoBaseLabels(const Path& path, std::string_view head, const std::string& channel) {
    const std::string name = hasWord(channel, "ecg") ? "ecg" : "pleth";
    std::optional<Draft> draft;
    if (const auto stem = stemOf(path, "_labels.csv"); stem && head.find("pleth_peak_x") != std::string_view::npos)
        draft = readMarks(numbersBeside(*stem), name);
    else if (hdf5::hasSignature(head))
        hdf5::withLibrary(path, hdf5::damagedCause, [&] {
            if (const H5::H5File file = hdf5::openForReading(path);
                hdf5::exists(file, "labels/" + name + "/peak/x"))
                draft = readMarks(numbersIn(file), name);
        });
    return draft;
}

} // namespace plethora
