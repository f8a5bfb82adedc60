#include "core/text/text.h"
#include "io/hash.h"
#include "io/hdf5/hdf5.h"
#include "io/recordings/readers.h"
#include "io/reference/reference_set.h"

namespace plethora {
namespace {

using hdf5::numberAttribute;
using hdf5::textAttribute;

/// One of the columns of a group, which all have `length` rows. Throws std::invalid_argument.
std::vector<double> column(const H5::Group& group, const std::string& name, std::size_t length) {
    std::vector<double> values = hdf5::readNumbers(group, name);
    if (values.size() != length)
        throw std::invalid_argument("the column " + name + " has the wrong length");
    return values;
}

template <typename Enum>
Enum fromCode(double code) {
    if (!(code >= 0 && code < static_cast<double>(EnumNames<Enum>::values.size())))
        throw std::invalid_argument("it has an unknown code");
    return static_cast<Enum>(static_cast<int>(code));
}

Index positionIn(Span allowed, double number) {
    if (!(number >= static_cast<double>(allowed.begin) && number < static_cast<double>(allowed.end)))
        throw std::invalid_argument("a mark lies outside the signal");
    return static_cast<Index>(number);
}

BeatList readBeats(const H5::Group& group, Index samples) {
    const std::vector<double> confidences = hdf5::readNumbers(group, "confidence");
    std::vector<Beat> beats(confidences.size());
    for (const PointKind kind : pointKinds) {
        const std::string name = nameOf(kind);
        const std::vector<double> positions = column(group, name, beats.size());
        const std::vector<double> states = column(group, name + "_state", beats.size());
        const std::vector<double> origins = column(group, name + "_origin", beats.size());
        for (std::size_t i = 0; i < beats.size(); ++i)
            beats[i][kind] = {positionIn({-1, samples}, positions[i]), fromCode<PointState>(states[i]),
                              fromCode<Origin>(origins[i])};
    }
    for (std::size_t i = 0; i < beats.size(); ++i)
        beats[i].confidence = std::isnan(confidences[i]) ? Beat::noConfidence : static_cast<float>(confidences[i]);
    return BeatList(beats);
}

std::vector<Interval> readIntervals(const H5::Group& group, IntervalKind kind, Index samples) {
    const std::vector<std::string> labels = hdf5::readTexts(group, "label");
    const std::vector<double> starts = column(group, "start", labels.size());
    const std::vector<double> ends = column(group, "end", labels.size());
    const std::vector<double> origins = column(group, "origin", labels.size());
    std::vector<Interval> intervals;
    for (std::size_t i = 0; i < labels.size(); ++i) {
        const Index begin = positionIn({0, samples}, starts[i]);
        intervals.push_back({{begin, positionIn({begin + 1, samples + 1}, ends[i])},
                             labels[i],
                             fromCode<Origin>(origins[i]),
                             kind});
    }
    std::ranges::sort(intervals);
    return intervals;
}

Layer readLayer(const H5::Group& group, Index samples) {
    Layer layer{textAttribute(group, "name"),
                {fromName<SourceKind>(textAttribute(group, "source_kind")).value_or(SourceKind::File),
                 textAttribute(group, "source_id"),
                 static_cast<int>(numberAttribute(group, "source_version")),
                 {},
                 textAttribute(group, "started_from")},
                readBeats(group.openGroup("beats"), samples),
                readIntervals(group.openGroup("intervals"), IntervalKind::Artifact, samples),
                {},
                readIntervals(group.openGroup("dismissed"), IntervalKind::Dismissed, samples)};
    const H5::Group parameters = group.openGroup("parameters");
    for (int i = 0; i < parameters.getNumAttrs(); ++i) {
        const std::string name = parameters.openAttribute(static_cast<unsigned>(i)).getName();
        layer.source.parameters[name] = numberAttribute(parameters, name);
    }
    const std::vector<double> times = hdf5::readNumbers(group, "rate/time_s");
    const std::vector<double> rates = column(group, "rate/bpm", times.size());
    for (std::size_t i = 0; i < times.size(); ++i)
        layer.rate.push_back({times[i], rates[i]});
    return layer;
}

Recording readAll(const Path& path, const H5::Group& root) {
    if (const double version = numberAttribute(root, "format_version"); version > referenceSetFormatVersion)
        throw FileError(path, "it is a reference set of format version " + numberText(version) +
                                  ", which needs a newer Plethora");
    const H5::DataSet stored = root.openDataSet("signal");
    const Channel signal{textAttribute(stored, "channel"), textAttribute(stored, "unit"),
                         numberAttribute(stored, "rate_hz"), inMemory(hdf5::readNumbers(root, "signal"))};
    if (hashOf(signal) != textAttribute(stored, "sha256"))
        throw std::invalid_argument("the signal does not match its hash");
    Recording recording{.channels = {signal}};
    const H5::Group layers = root.openGroup("layers");
    std::vector<std::string> names = hdf5::childNames(layers);
    const std::string reference = textAttribute(root, "reference_layer");
    std::ranges::stable_partition(names, [&](const std::string& name) { return name == reference; });
    for (const std::string& name : names)
        recording.frozenLayers.push_back(readLayer(layers.openGroup(name), signal.length()));
    return recording;
}

} // namespace

std::optional<Recording> readReferenceSet(const Path& path) {
    std::optional<Recording> recording;
    hdf5::withLibrary(path, hdf5::damagedCause, [&] {
        const H5::Group root = hdf5::openForReading(path).openGroup("/");
        try {
            if (root.attrExists("format") && textAttribute(root, "format") == referenceSetFormatName)
                recording = readAll(path, root);
        } catch (const std::invalid_argument& fault) {
            throw FileError(path, std::string("it is a damaged reference set (") + fault.what() + ")");
        }
    });
    return recording;
}

} // namespace plethora
