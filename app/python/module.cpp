// The Python module. Its public names stay as they are in later versions; plethora.pyi lists them.

#include "core/base/system.h"
#include "core/base/version.h"
#include "core/detect/registry.h"
#include "core/plethora.h"
#include "core/review/wording.h"
#include "core/signal/sources.h"
#include "core/stats/rate.h"
#include "core/stats/statistics.h"
#include "core/wavelet/scalogram.h"
#include "io/open/open.h"
#include "io/open/workspace.h"

#include <pybind11/numpy.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

namespace plethora {
namespace {

namespace py = pybind11;
using namespace py::literals;
using Doubles = py::array_t<double, py::array::c_style | py::array::forcecast>;

/// A layer with the signal that its positions count in.
struct BoundLayer {
    Layer layer;
    Channel signal;
};

struct BoundRecording {
    Channel signal;
    std::vector<std::string> channels;
    std::map<std::string, BoundLayer> layers;
};

template <typename Value>
py::array_t<Value> toArray(const std::vector<Value>& values) {
    return py::array_t<Value>(std::ssize(values), values.data());
}

void requireRate(double rateHz) {
    if (!(rateHz >= lowestRateHz && rateHz <= highestRateHz))
        throw py::value_error("rate_hz must be from 1 to 100000");
}

void warn(const std::vector<std::string>& warnings) {
    for (const std::string& warning : warnings)
        if (PyErr_WarnEx(PyExc_UserWarning, warning.c_str(), 1) != 0)
            throw py::error_already_set();
}

Channel channelOf(const Doubles& samples, double rateHz) {
    requireRate(rateHz);
    if (samples.ndim() != 1 || samples.size() == 0)
        throw py::value_error("samples must have one dimension, and not be empty");
    return {"", "", rateHz, inMemory({samples.data(), samples.data() + samples.size()})};
}

/// A review whose recording is not beside it has layers, and no samples.
BoundRecording readLoneReview(const Path& path, std::optional<double> rateHz) {
    readBytes(path, 1); // says so if it is missing
    const auto stored = readReview(path);
    if (!stored)
        throw FileError(path, "it is a review file with nothing in it");
    warn({"The recording of " + toText(path) + " is not beside it, so there are no samples."});
    BoundRecording recording{{stored->header.settings.channel, "",
                              rateHz.value_or(stored->header.settings.rateHz.value_or(missingValue)),
                              pieced(0, {})}};
    for (const Layer& layer : stored->review.layers())
        recording.layers.emplace(layer.name, BoundLayer{layer, recording.signal});
    return recording;
}

BoundRecording read(Path path, const std::string& channel, std::optional<double> rateHz,
                    std::optional<bool> invert) {
    if (rateHz)
        requireRate(*rateHz);
    if (path.extension() == ".plethora") {
        if (!std::filesystem::exists(Path(path).replace_extension()))
            return readLoneReview(path, rateHz);
        readBytes(path, 1);
        path.replace_extension();
    }
    Workspace workspace = [&] {
        const py::gil_scoped_release released;
        try {
            return openWorkspace({path, {channel, rateHz, invert}, toPath(systemDataFolder()) / "plethora"});
        } catch (const RateNeeded& need) {
            throw FileError(path, need.cause(), {"pass rate_hz"});
        }
    }();
    workspace.requireWholeReview();
    const OpenRecording& open = *workspace.recording;
    if (open.isTurnedByLook || open.looksInverted)
        workspace.warnings.emplace_back(open.isTurnedByLook ? turnedWarning : invertedWarning);
    warn(workspace.warnings);
    BoundRecording recording{open.signal()};
    for (const Channel& each : open.recording.channels)
        recording.channels.push_back(each.name);
    for (const auto* layers : {&std::as_const(workspace.fixedLayers), &workspace.review.layers()})
        for (const Layer& layer : *layers)
            recording.layers.emplace(layer.name, BoundLayer{layer, open.signal()});
    return recording;
}

BoundLayer detect(const Doubles& samples, double rateHz, const std::string& id, const py::kwargs& parameters) {
    const Algorithm* algorithm = findAlgorithm(id);
    if (!algorithm)
        throw py::value_error("there is no algorithm " + id + "; they are " + joined(api::algorithmIds()));
    const Channel signal = channelOf(samples, rateHz);
    const Run run{*algorithm, signal, parameters.cast<Parameters>(), signal};
    const py::gil_scoped_release released;
    return {run.whole(), signal};
}

py::tuple scalogram(const Doubles& samples, double rateHz, bool ofArchetype, double stepS) {
    const Channel signal = channelOf(samples, rateHz);
    if (!(stepS >= 0.001 && stepS <= 60))
        throw py::value_error("step_s must be from 0.001 to 60");
    const WaveletSettings settings;
    const Columns columns = columnsAbout(stepS, signal);
    const LabelledModulus picture = [&] {
        const py::gil_scoped_release released;
        return labelledModulus(signal, findGaps(signal), settings, columns, ofArchetype);
    }();
    return py::make_tuple(toArray(picture.timesS), toArray(picture.frequenciesHz),
                          toArray(picture.modulus).reshape({Index{settings.scales}, columns.count}));
}

/// A layer, or whole positions of one kind of point.
BoundLayer layerFrom(const py::object& given, const char* name, PointKind kind, double rateHz) {
    if (py::isinstance<BoundLayer>(given)) {
        const auto& bound = given.cast<const BoundLayer&>();
        if (std::abs(bound.signal.rateHz / rateHz - 1) > 1e-9)
            throw py::value_error(std::string(name) + " is a layer of another rate than rate_hz");
        return bound;
    }
    const auto numbers = given.cast<Doubles>();
    std::vector<double> positions(numbers.data(), numbers.data() + numbers.size());
    const auto isPosition = [](double value) {
        return value >= 0 && value < static_cast<double>(mostSamples) && value == std::floor(value);
    };
    if (numbers.ndim() != 1 || !std::ranges::all_of(positions, isPosition))
        throw py::value_error(std::string(name) + " must be a list of whole sample numbers, from 0");
    std::ranges::sort(positions);
    if (std::ranges::adjacent_find(positions) != positions.end())
        throw py::value_error(std::string(name) + " has a position twice");
    std::vector<Beat> beats(positions.size());
    for (std::size_t i = 0; i < beats.size(); ++i)
        beats[i][kind] = {static_cast<Index>(positions[i]), PointState::Observed, Origin::Imported};
    return {{name, {}, BeatList(beats)}, {"", "", rateHz, pieced(0, {})}};
}

py::dict compare(const py::object& reference, const py::object& test, double rateHz, double toleranceMs,
                 const std::string& point) {
    requireRate(rateHz);
    const auto kind = fromName<PointKind>(point);
    if (!kind || !(toleranceMs >= 0 && toleranceMs <= CompareOptions::largestToleranceMs))
        throw py::value_error("point must be onset, peak, notch or diastolic, and tolerance_ms from 0 to 5000");
    const std::array pair{layerFrom(reference, "reference", *kind, rateHz), layerFrom(test, "test", *kind, rateHz)};
    Channel signal = pair[pair[0].signal.length() > 0 ? 0 : 1].signal;
    const SpanSet gaps = findGaps(signal);
    Index length = std::max<Index>(1, signal.length());
    for (const BoundLayer& bound : pair)
        length = std::max(
            length, bound.layer.beats.empty() ? 0 : bound.layer.beats[bound.layer.beats.size() - 1].extent().end);
    if (length > signal.length())
        signal = {"", "", rateHz, pieced(length, {})};
    py::dict figures("reference"_a = pair[0].layer.name, "test"_a = pair[1].layer.name, "point"_a = point);
    for (const Statistic& figure :
         Comparison(pair[0].layer, pair[1].layer, signal, gaps, {*kind, toleranceMs}).statistics().values)
        figures[figure.name.c_str()] = figure.unit == Unit::Count && figure.value
                                           ? py::cast(std::llround(*figure.value))
                                           : py::cast(figure.value);
    return figures;
}

void bindLayer(py::module_& module) {
    py::class_<BoundLayer>(module, "Layer",
                           "What one algorithm, rater or file says about a signal. Positions are samples from 0.")
        .def_property_readonly("name", [](const BoundLayer& self) { return self.layer.name; })
        .def_property_readonly(
            "provenance", [](const BoundLayer& self) { return describe(self.layer.source); },
            "Who or what made it, with every parameter.")
        .def_property_readonly(
            "peaks", [](const BoundLayer& self) { return toArray(self.layer.beats.positions(PointKind::Peak)); },
            "The systolic peaks.")
        .def_property_readonly(
            "points",
            [](const BoundLayer& self) {
                std::vector<Index> positions;
                for (const Beat& beat : self.layer.beats.all())
                    for (const Point& point : beat.points)
                        positions.push_back(point.placed() ? point.position() : -1);
                return toArray(positions).reshape({self.layer.beats.size(), Index{4}});
            },
            "A row for each beat: onset, peak, notch and diastolic peak, with -1 for none.")
        .def_property_readonly(
            "confidence",
            [](const BoundLayer& self) {
                std::vector<double> values;
                for (const Beat& beat : self.layer.beats.all())
                    values.push_back(beat.confidence < 0 ? missingValue : beat.confidence);
                return toArray(values);
            },
            "For each beat, from 0 to 1; NaN where there is none.")
        .def_property_readonly(
            "artifacts",
            [](const BoundLayer& self) {
                std::vector<std::tuple<Index, Index, std::string>> rows;
                for (const Artifact& artifact : self.layer.artifacts)
                    rows.emplace_back(artifact.span.begin, artifact.span.end, artifact.label);
                return rows;
            },
            "(start, end, label), where end is the first sample after it.")
        .def_property_readonly(
            "bpm",
            [](const BoundLayer& self) {
                return toArray(self.signal.length() == 0
                                   ? std::vector<double>()
                                   : ratePerSecond(self.layer, self.signal, findGaps(self.signal)));
            },
            "The pulse rate at each second from 0; NaN where there is none.");
}

void bindRecording(py::module_& module) {
    py::class_<BoundRecording>(module, "Recording",
                               "One channel of a file, with the layers that are stored for it.")
        .def_property_readonly("channel", [](const BoundRecording& self) { return self.signal.name; })
        .def_readonly("channels", &BoundRecording::channels, "The names of all the file's channels.")
        .def_property_readonly("rate_hz", [](const BoundRecording& self) { return self.signal.rateHz; })
        .def_property_readonly(
            "samples", [](const BoundRecording& self) { return toArray(self.signal.read(self.signal.whole())); },
            "The signal as it is analysed, with NaN where it is missing. Each use reads it anew.")
        .def_property_readonly(
            "inverted", [](const BoundRecording& self) { return self.signal.inverted; },
            "Whether samples is the negative of what the file holds.")
        .def_property_readonly(
            "layers", [](const BoundRecording& self) { return self.layers; },
            "By name: the file's own labels, its review's layers, or those of a reference set.");
}

} // namespace
} // namespace plethora

PYBIND11_MODULE(plethora, module) {
    using namespace plethora;
    module.doc() =
        "Read photoplethysmograms and their reviews, detect beats, and compare them, as the Plethora program does.";
    module.attr("__version__") = programVersion();
    py::register_exception<FileError>(module, "FileError");
    bindLayer(module);
    bindRecording(module);
    module.def("read", &plethora::read, "path"_a, py::kw_only(), "channel"_a = "", "rate_hz"_a = py::none(),
               "invert"_a = py::none(),
               "Open a recording with its review, a review file, or a reference set. Guesses are warnings. Raises "
               "FileError.");
    module.def("algorithms", &api::algorithmIds, "The ids that detect() takes.");
    module.def("detect", &plethora::detect, "samples"_a, "rate_hz"_a, "algorithm"_a = defaultLayerName(),
               "Run an algorithm on samples whose pulses point up. Further keywords are its parameters.");
    module.def("scalogram", &plethora::scalogram, "samples"_a, "rate_hz"_a, py::kw_only(), "archetype"_a = false,
               "step_s"_a = 0.25,
               "(times in s, frequencies in Hz, modulus by frequency and time) of the Morlet transform, or of its "
               "running archetype.");
    module.def("compare", &plethora::compare, "reference"_a, "test"_a, "rate_hz"_a, py::kw_only(),
               "tolerance_ms"_a = 150, "point"_a = "peak",
               "The figures of `plethora compare --json` for two layers or lists of positions; None where one is "
               "undefined.");
}
