#include "io/reference/reference_set.h"

#include "core/text/text.h"
#include "core/version.h"
#include "io/hash.h"
#include "io/hdf5/hdf5.h"
#include "io/store/log_chain.h"

namespace plethora {
namespace {

using hdf5::setAttribute;

/// Writes one field of each row as a dataset. An enumeration becomes bytes, with their meanings attached.
template <typename Rows, typename Field>
void writeField(const H5::Group& group, const std::string& name, const Rows& rows, Field field) {
    using Value = std::remove_cvref_t<std::invoke_result_t<Field, const typename Rows::value_type&>>;
    using Stored = std::conditional_t<std::is_enum_v<Value>, std::uint8_t, Value>;
    std::vector<Stored> values;
    values.reserve(rows.size());
    for (const auto& row : rows)
        values.push_back(static_cast<Stored>(std::invoke(field, row)));
    const H5::DataSet column = hdf5::writeColumn(group, name, values);
    if constexpr (std::is_enum_v<Value>)
        setAttribute(column, "codes",
                     joined({EnumNames<Value>::values.begin(), EnumNames<Value>::values.end()}, ","));
}

/// HDF5 takes a slash, and a lone full stop, as part of a path.
std::string groupName(const std::string& layerName) {
    std::string name;
    for (const char c : layerName)
        name += c == '/' ? "%2F" : c == '%' ? "%25" : std::string(1, c);
    return name == "." ? "%2E" : name;
}

void writeSignal(const H5::Group& file, const OpenRecording& recording) {
    const Channel& signal = recording.signal();
    const H5::DataSet samples = hdf5::createColumn(file, "signal", H5::PredType::IEEE_F64LE, signal.length());
    signal.scan(signal.whole(),
                [&](Index first, std::span<const double> values) { hdf5::writePart(samples, first, values); });
    setAttribute(samples, "recording", recording.recording.name);
    setAttribute(samples, "channel", signal.name);
    setAttribute(samples, "unit", signal.unit);
    setAttribute(samples, "rate_hz", signal.rateHz);
    setAttribute(samples, "inverted", Index{signal.inverted});
    setAttribute(samples, "sha256", signal.inverted ? hashOf(signal) : recording.signalHash);
    setAttribute(samples, "source_sha256", recording.signalHash);
}

void writeBeats(const H5::Group& group, const std::vector<Beat>& beats) {
    for (const PointKind kind : pointKinds) {
        const std::string name = nameOf(kind);
        writeField(group, name, beats, [&](const Beat& beat) { return beat[kind].position(); });
        writeField(group, name + "_state", beats, [&](const Beat& beat) { return beat[kind].state(); });
        writeField(group, name + "_origin", beats, [&](const Beat& beat) { return beat[kind].origin(); });
    }
    writeField(group, "confidence", beats,
               [](const Beat& beat) { return beat.confidence < 0 ? missingValue : beat.confidence; });
}

void writeIntervals(const H5::Group& group, const std::vector<Interval>& intervals) {
    writeField(group, "start", intervals, [](const Interval& interval) { return interval.span.begin; });
    writeField(group, "end", intervals, [](const Interval& interval) { return interval.span.end; });
    writeField(group, "label", intervals, &Interval::label);
    writeField(group, "origin", intervals, &Interval::origin);
}

void writeLayer(const H5::Group& group, const Layer& layer) {
    setAttribute(group, "name", layer.name);
    setAttribute(group, "source_kind", nameOf(layer.source.kind));
    setAttribute(group, "source_id", layer.source.id);
    setAttribute(group, "source_version", Index{layer.source.version});
    setAttribute(group, "started_from", layer.source.startedFrom);
    const H5::Group parameters = group.createGroup("parameters");
    for (const auto& [name, value] : layer.source.parameters)
        setAttribute(parameters, name, value);

    writeBeats(group.createGroup("beats"), layer.beats.all());
    writeIntervals(group.createGroup("intervals"), layer.intervals);
    writeIntervals(group.createGroup("dismissed"), layer.dismissed);
    const H5::Group rate = group.createGroup("rate");
    writeField(rate, "time_s", layer.rate, &RatePoint::timeS);
    writeField(rate, "bpm", layer.rate, &RatePoint::bpm);
}

void writeStatistics(const H5::Group& group, const std::vector<Agreement>& rows) {
    writeField(group, "reference", rows, &Agreement::reference);
    writeField(group, "test", rows, &Agreement::test);
    writeField(group, "point", rows, [](const Agreement& row) { return std::string(nameOf(row.options.point)); });
    writeField(group, "keep_artifacts", rows,
               [](const Agreement& row) { return Index{row.options.keepArtifacts}; });
    writeField(group, "align", rows, [](const Agreement& row) { return Index{row.options.align}; });
    const std::vector<Figure> figures = figuresOf({});
    for (std::size_t i = 0; i < figures.size(); ++i) {
        const auto value = [i](const Agreement& row) { return figuresOf(row)[i].value.value_or(missingValue); };
        if (figures[i].isCount)
            writeField(group, figures[i].name, rows,
                       [&](const Agreement& row) { return static_cast<Index>(value(row)); });
        else
            writeField(group, figures[i].name, rows, value);
    }
}

void writeLog(const H5::Group& group, const ReferenceSet& set) {
    LogChain chain(set.recording->signalHash);
    chain.extend(set.log);
    writeField(group, "time_utc", set.log, &LogEntry::timeUtc);
    writeField(group, "rater", set.log, &LogEntry::rater);
    writeField(group, "layer", set.log, &LogEntry::layer);
    writeField(group, "action", set.log, [](const auto& entry) { return std::string(nameOf(entry->action)); });
    writeField(group, "description", set.log, [](const auto& entry) { return entry->change.description; });
    writeField(group, "start", set.log, [](const auto& entry) { return entry->change.extent().begin; });
    writeField(group, "end", set.log, [](const auto& entry) { return entry->change.extent().end; });
    writeField(group, "hash", set.log, [&](const auto& entry) { return chain.after(entry->number); });
}

void writeAll(const H5::Group& file, const ReferenceSet& set) {
    setAttribute(file, "format", referenceSetFormatName);
    setAttribute(file, "format_version", Index{referenceSetFormatVersion});
    setAttribute(file, "written_by", std::string("Plethora ") + programVersion());
    setAttribute(file, "created_utc", utcNow());
    setAttribute(file, "index_base", Index{0});
    setAttribute(file, "reference_layer", groupName(set.layers.front().name));
    writeSignal(file, *set.recording);
    const H5::Group layers = file.createGroup("layers");
    for (const Layer& layer : set.layers)
        writeLayer(layers.createGroup(groupName(layer.name)), layer);
    writeStatistics(file.createGroup("statistics"), set.statistics);
    writeLog(file.createGroup("log"), set);
}

} // namespace

void addStatistics(ReferenceSet& set, const std::string& reference, const std::string& test,
                   const CompareOptions& options) {
    const auto first = std::ranges::find(set.layers, reference, &Layer::name);
    const auto second = std::ranges::find(set.layers, test, &Layer::name);
    const bool isThere = std::ranges::any_of(set.statistics, [&](const Agreement& row) {
        return row.reference == reference && row.test == test && row.options == options;
    });
    if (!isThere && first != set.layers.end() && second != set.layers.end())
        set.statistics.push_back(
            compareLayers(*first, *second, set.recording->signal().rateHz, set.recording->gaps, options));
}

void addStatistics(ReferenceSet& set, const CompareOptions& options) {
    const Layer& reference = set.layers.front();
    CompareOptions forKind = options;
    for (const Layer& test : std::span(set.layers).subspan(1)) {
        for (const PointKind kind : pointKinds) {
            forKind.point = kind;
            if (!reference.beats.positions(kind).empty() && !test.beats.positions(kind).empty())
                addStatistics(set, reference.name, test.name, forKind);
        }
    }
}

void writeReferenceSet(const Path& path, const ReferenceSet& set) {
    hdf5::writeFile(path, [&](const H5::Group& root) { writeAll(root, set); });
}

} // namespace plethora
