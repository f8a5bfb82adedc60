#include "io/labels/capnobase_labels.h"

#include "core/text/text.h"
#include "io/text/cells.h"
#include "io/text/decode.h"

namespace plethora {

CapnoBaseTree capnoBaseTreeIn(const H5::H5File& file) {
    return [&file](const std::string& path) {
        return hdf5::exists(file, path) ? hdf5::readNumbers(file, path) : std::vector<double>();
    };
}

/// The CSV edition has a file for each first step of a path, with one row whose cells are lists.
CapnoBaseTree capnoBaseTreeBeside(const Path& stem) {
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
RawLabels capnoBaseMarks(const CapnoBaseTree& numbers, const std::string& name) {
    RawLabels raw;
    for (const double number : numbers("labels/" + name + "/peak/x"))
        raw.beats.push_back(beatWithPeak(nearestSample(number - 1), Origin::Imported));
    std::vector<double> edges = numbers("labels/" + name + "/artif/x");
    edges.resize((edges.size() + 1) / 2 * 2, missingValue); // one with no end is counted as left out
    for (std::size_t i = 0; i < edges.size(); i += 2)
        raw.artifacts.push_back({{std::max<Index>(0, nearestSample(edges[i] - 1)), nearestSample(edges[i + 1])},
                                 "artifact",
                                 Origin::Imported});
    return raw;
}

std::optional<RawLabels> readCapnoBaseLabels(const Path& path, std::string_view head, const std::string& channel) {
    const std::string name = hasWord(channel, "ecg") ? "ecg" : "pleth";
    std::optional<RawLabels> raw;
    if (const auto stem = stemOf(path, "_labels.csv"); stem && head.find("pleth_peak_x") != std::string_view::npos)
        raw = capnoBaseMarks(capnoBaseTreeBeside(*stem), name);
    else if (hdf5::hasSignature(head))
        hdf5::withLibrary(path, hdf5::damagedCause, [&] {
            if (const H5::H5File file = hdf5::openForReading(path);
                hdf5::exists(file, "labels/" + name + "/peak/x"))
                raw = capnoBaseMarks(capnoBaseTreeIn(file), name);
        });
    return raw;
}

} // namespace plethora
