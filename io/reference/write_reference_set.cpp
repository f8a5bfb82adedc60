#include "core/base/version.h"
#include "core/review/coverage.h"
#include "core/review/wording.h"
#include "core/text/text.h"
#include "io/base/hash.h"
#include "io/hdf5/columns.h"
#include "io/reference/reference_set.h"
#include "io/reference/stored_set.h"
#include "io/reference/tree_hash.h"
#include "io/store/entry_values.h"
#include "io/store/log_chain.h"

#include <set>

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

void writeSpans(const H5::Group& group, const std::vector<Span>& spans) {
    writeField(group, "start", spans, &Span::begin);
    writeField(group, "end", spans, &Span::end);
}

void writeSignal(const H5::Group& file, const OpenRecording& recording, const Disclosure& disclosure) {
    const Channel& signal = recording.signal();
    const bool isAbsent = recording.recording.absentSignal.has_value();
    const Index length = disclosure.signal && !isAbsent ? signal.length() : 0;
    const H5::DataSet samples = hdf5::writeColumn(file, "signal", signal, length);
    setAttribute(samples, "recording", recording.recording.name);
    setAttribute(samples, "channel", signal.name);
    setAttribute(samples, "unit", signal.unit);
    setAttribute(samples, "rate_hz", signal.rateHz);
    setAttribute(samples, "samples", signal.length());
    setAttribute(samples, "inverted", Index{signal.inverted});
    setAttribute(samples, "sha256", signal.inverted && !isAbsent ? hashOf(signal) : recording.signalHash);
    setAttribute(samples, "source_sha256", recording.signalHash);
    writeSpans(file.createGroup("gaps"), recording.gaps.spans());

    const H5::Group import = file.createGroup("import");
    for (const auto& [name, text] : textsOf(recording.settings))
        setAttribute(import, name, text);
    setAttribute(import, "resampling", recording.recording.resampling);
    const H5::Group patient = file.createGroup("patient");
    for (const auto& [name, text] : recording.recording.patientFields)
        if (disclosure.patientFields)
            setAttribute(patient, name, text);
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

void writeRecords(const H5::Group& group, const std::vector<Record>& records) {
    writeField(group, "start", records, [](const Record& record) { return spanOf(record).begin; });
    writeField(group, "end", records, [](const Record& record) { return spanOf(record).end; });
    writeField(group, "label", records, recordLabel);
    writeField(group, "origin", records, originOf);
    std::map<std::string, std::vector<std::string>> columns;
    for (std::size_t i = 0; i < records.size(); ++i)
        for (const auto& [name, value] : fieldsOf(records[i]))
            columns.try_emplace(name, records.size()).first->second[i] = value;
    const H5::Group fields = group.createGroup("fields");
    for (const auto& [name, texts] : columns)
        hdf5::writeColumn(fields, name, texts);
}

using NamedValue = std::pair<std::string, std::string>;

void writeValues(const H5::Group& group, const std::vector<NamedValue>& values) {
    writeField(group, "name", values, &NamedValue::first);
    writeField(group, "value", values, &NamedValue::second);
}

void writeLayer(const H5::Group& group, const Layer& layer, const OpenRecording& recording, const Log& log) {
    setAttribute(group, "name", layer.name);
    setAttribute(group, "source_kind", nameOf(layer.source.kind));
    setAttribute(group, "source_id", layer.source.id);
    setAttribute(group, "source_version", Index{layer.source.version});
    setAttribute(group, "started_from", startedFromText(layer.source));
    setAttribute(group, "blinding", nameOf(layer.source.blinding));
    const H5::Group parameters = group.createGroup("parameters");
    for (const auto& [name, value] : layer.source.parameters)
        setAttribute(parameters, name, value);

    writeBeats(group.createGroup("beats"), layer.beats.all());
    for (const RecordKind kind : recordKinds)
        writeRecords(group.createGroup(groupOf(kind)), layer.records(kind));
    const Values source = valuesOf(layer.source);
    writeValues(group.createGroup("source"), {source.begin(), source.end()});
    const H5::Group possible = group.createGroup("possible_beats");
    writeField(possible, "peak", layer.possibleBeats, &PossibleBeat::position);
    writeField(possible, "probability", layer.possibleBeats,
               [](const PossibleBeat& beat) { return double{beat.probability}; });
    const H5::Group coverage = group.createGroup("coverage");
    for (const Statistic& statistic : coverageOf(layer, recording.signal(), recording.gaps, log).statistics())
        setAttribute(coverage, statistic.name, statistic.value.value_or(missingValue));
    const H5::Group rate = group.createGroup("rate");
    writeField(rate, "time_s", layer.rate, &RatePoint::timeS);
    writeField(rate, "bpm", layer.rate, &RatePoint::bpm);
}

void writeStatistics(const H5::Group& group, const std::vector<ComparisonResult>& rows) {
    writeField(group, "reference", rows, &ComparisonResult::reference);
    writeField(group, "test", rows, &ComparisonResult::test);
    writeField(group, "point", rows,
               [](const ComparisonResult& row) { return std::string(nameOf(row.options.point)); });
    writeField(group, "preset", rows,
               [](const ComparisonResult& row) { return std::string(nameOf(row.options.preset)); });
    for (const auto& entry : switchColumns)
        writeField(group, entry.first, rows,
                   [&](const ComparisonResult& row) { return Index{row.options.*entry.second}; });
    for (const Statistic& statistic : comparisonStatistics()) {
        const auto value = [&](const ComparisonResult& row) {
            return valueOf(row.values, statistic.name).value_or(missingValue);
        };
        if (statistic.unit == Unit::Count)
            writeField(group, statistic.name, rows,
                       [&](const ComparisonResult& row) { return static_cast<Index>(value(row)); });
        else
            writeField(group, statistic.name, rows, value);
    }
}

/// What each entry removed or added, a row an item, after a column that says which entry.
template <typename Item, typename Write>
void writeChanges(const H5::Group& group, const Log& log, std::vector<Item> Change::* side, Write write) {
    std::vector<Index> entries;
    std::vector<Item> items;
    for (const auto& entry : log) {
        items.insert(items.end(), (entry->change.*side).begin(), (entry->change.*side).end());
        entries.resize(items.size(), entry->number);
    }
    hdf5::writeColumn(group, "entry", entries);
    write(group, items);
    if constexpr (std::is_same_v<Item, Record>)
        writeField(group, "kind", items, kindOf);
}

void writeLog(const H5::Group& group, const ReferenceSet& set) {
    LogChain chain(set.recording->signalHash);
    chain.extend(set.log);
    writeField(group, "time_utc", set.log, &LogEntry::timeUtc);
    writeField(group, "rater", set.log, &LogEntry::rater);
    writeField(group, "layer", set.log, &LogEntry::layer);
    writeField(group, "action", set.log, [](const auto& entry) { return std::string(nameOf(entry->action)); });
    writeField(group, "description", set.log, [](const auto& entry) { return editText(entry->change.edit); });
    writeField(group, "start", set.log, [](const auto& entry) { return entry->change.extent().begin; });
    writeField(group, "end", set.log, [](const auto& entry) { return entry->change.extent().end; });
    writeField(group, "hash", set.log, [&](const auto& entry) { return chain.after(entry->number); });
    writeField(group, "started_from", set.log, [](const auto& entry) { return startedFromText(*entry); });
    writeField(group, "hash_version", set.log, [](const auto& entry) { return Index{entry->hashVersion}; });
    std::vector<Index> owners;
    std::vector<NamedValue> values;
    for (const auto& entry : set.log) {
        std::ranges::copy(entryValues(*entry), std::back_inserter(values));
        owners.resize(values.size(), entry->number);
    }
    const H5::Group valueRows = group.createGroup("values");
    hdf5::writeColumn(valueRows, "entry", owners);
    writeValues(valueRows, values);
    writeChanges(group.createGroup("removed_beats"), set.log, &Change::removedBeats, writeBeats);
    writeChanges(group.createGroup("added_beats"), set.log, &Change::addedBeats, writeBeats);
    writeChanges(group.createGroup("removed_intervals"), set.log, &Change::removedRecords, writeRecords);
    writeChanges(group.createGroup("added_intervals"), set.log, &Change::addedRecords, writeRecords);
}

void writeCertificate(const H5::Group& group, const ReferenceSet& set) {
    const Evidence evidence = evidenceFrom(set.recording, set.layers);
    const Certificate certificate = certificateOf(set.layers.front(), evidence, set.log);
    setAttribute(group, "proposals_from", evidence.quality.name);
    setAttribute(group, "layer", set.layers.front().name);
    setAttribute(group, "points", nameOf(certificate.coverage.points));
    setAttribute(group, "text", joined(certificateText(certificate).lines(), "\n"));
    for (const Statistic& statistic : certificate.statistics())
        setAttribute(group, statistic.name, statistic.value.value_or(missingValue));
}

void writeAll(const H5::Group& file, const ReferenceSet& set, const Disclosure& disclosure) {
    setAttribute(file, "format", referenceSetFormatName);
    setAttribute(file, "format_version", Index{referenceSetFormatVersion});
    setAttribute(file, "written_by", std::string("Plethora ") + programVersion());
    setAttribute(file, "created_utc", utcNow());
    setAttribute(file, "index_base", Index{0});
    setAttribute(file, "reference_layer", groupName(set.layers.front().name));
    writeSignal(file, *set.recording, disclosure);
    const H5::Group layers = file.createGroup("layers");
    std::set<std::string> raters;
    for (const Layer& layer : set.layers) {
        writeLayer(layers.createGroup(groupName(layer.name)), layer, *set.recording, set.log);
        if (layer.source.kind == SourceKind::Rater)
            raters.insert(layer.source.id);
    }
    hdf5::writeColumn(file, "raters", std::vector(raters.begin(), raters.end()));
    writeStatistics(file.createGroup("statistics"), set.statistics);
    writeLog(file.createGroup("log"), set);
    writeCertificate(file.createGroup("certificate"), set);
    hashTree(file, "", [](const H5::Group& group, const std::string& path, const std::string& hash) {
        if (carriesHash(path))
            setAttribute(group, treeHashName, hash);
    });
}

} // namespace

void writeReferenceSet(const Path& path, const ReferenceSet& set, const Disclosure& disclosure) {
    ReferenceSet told;
    try {
        told = disclosed(set, disclosure);
    } catch (const std::invalid_argument& fault) {
        throw FileError(path, std::string("it was not written: ") + fault.what());
    }
    if (!disclosure.signal) // these read the signal, so nobody could check them
        std::erase_if(told.statistics,
                      [](const ComparisonResult& row) { return row.options.preset == Preset::Ecg; });
    hdf5::writeFile(path, [&](const H5::Group& root) { writeAll(root, told, disclosure); });
}

} // namespace plethora
