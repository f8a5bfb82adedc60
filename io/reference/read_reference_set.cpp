#include "core/review/certificate.h"
#include "core/review/coverage.h"
#include "core/signal/sources.h"
#include "core/text/text.h"
#include "io/base/hash.h"
#include "io/base/limits.h"
#include "io/hdf5/hdf5.h"
#include "io/reference/stored_set.h"
#include "io/reference/tree_hash.h"
#include "io/store/entry_values.h"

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

std::vector<std::string> textColumn(const H5::Group& group, const std::string& name, std::size_t length) {
    std::vector<std::string> texts = hdf5::readTexts(group, name);
    if (texts.size() != length)
        throw std::invalid_argument("the column " + name + " has the wrong length");
    return texts;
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

std::vector<Beat> readBeats(const H5::Group& group, Index samples) {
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
    return beats;
}

/// Of one kind; with none given, a column says which.
std::vector<Record> readRecords(const H5::Group& group, std::optional<RecordKind> kind, Index samples) {
    const std::vector<std::string> labels = hdf5::readTexts(group, "label");
    const std::vector<double> starts = column(group, "start", labels.size());
    const std::vector<double> ends = column(group, "end", labels.size());
    const std::vector<double> origins = column(group, "origin", labels.size());
    const std::vector<double> kinds = kind ? std::vector<double>() : column(group, "kind", labels.size());
    const bool hasFields = group.nameExists("fields"); // from version 3 on
    std::vector<Values> fields(labels.size());
    for (const std::string& name :
         hasFields ? hdf5::childNames(group.openGroup("fields")) : std::vector<std::string>()) {
        const std::vector<std::string> texts = textColumn(group, "fields/" + name, labels.size());
        for (std::size_t i = 0; i < texts.size(); ++i)
            fields[i][name] = texts[i];
    }
    std::vector<Record> records;
    for (std::size_t i = 0; i < labels.size(); ++i) {
        const Index begin = positionIn({0, samples}, starts[i]);
        const Span span{begin, positionIn({begin + 1, samples + 1}, ends[i])};
        const RecordKind own = kind ? *kind : fromCode<RecordKind>(kinds[i]);
        const auto origin = fromCode<Origin>(origins[i]);
        records.push_back(hasFields ? recordFrom(own, span, origin, fields[i])
                                    : recordFromLabel(own, span, origin, labels[i]));
    }
    return records;
}

Source readSource(const H5::Group& layer) {
    if (layer.nameExists("source")) { // from version 3 on
        const std::vector<std::string> names = hdf5::readTexts(layer, "source/name");
        const std::vector<std::string> texts = textColumn(layer, "source/value", names.size());
        Values values;
        for (std::size_t i = 0; i < names.size(); ++i)
            values[names[i]] = texts[i];
        return sourceFrom(values);
    }
    Source source{fromName<SourceKind>(textAttribute(layer, "source_kind")).value_or(SourceKind::File),
                  textAttribute(layer, "source_id"), static_cast<int>(numberAttribute(layer, "source_version"))};
    if (const std::string sentence = textAttribute(layer, "started_from"); !sentence.empty())
        source.startedFrom = {{SourceKind::Described, sentence}};
    if (layer.attrExists("blinding"))
        source.blinding = enumNamed<Blinding>(textAttribute(layer, "blinding"));
    const H5::Group parameters = layer.openGroup("parameters");
    for (const std::string& name : hdf5::attributeNames(parameters))
        source.parameters[name] = numberAttribute(parameters, name);
    return source;
}

Layer readLayer(const H5::Group& group, Index samples) {
    Layer layer{textAttribute(group, "name"), readSource(group),
                BeatList(readBeats(group.openGroup("beats"), samples))};
    for (const RecordKind kind : recordKinds)
        if (group.nameExists(groupOf(kind)))
            for (const Record& record : readRecords(group.openGroup(groupOf(kind)), kind, samples))
                layer.insert(record);
    if (group.nameExists("possible_beats")) {
        const std::vector<double> peaks = hdf5::readNumbers(group, "possible_beats/peak");
        const std::vector<double> probabilities = column(group, "possible_beats/probability", peaks.size());
        for (std::size_t i = 0; i < peaks.size(); ++i)
            layer.possibleBeats.push_back(
                {positionIn({0, samples}, peaks[i]), static_cast<float>(probabilities[i])});
    }
    const std::vector<double> times = hdf5::readNumbers(group, "rate/time_s");
    const std::vector<double> rates = column(group, "rate/bpm", times.size());
    for (std::size_t i = 0; i < times.size(); ++i)
        layer.rate.push_back({times[i], rates[i]});
    return layer;
}

void readEntryValues(const H5::Group& log, std::vector<LogEntry>& entries) {
    const std::vector<double> recipes = column(log, "hash_version", entries.size());
    const std::vector<double> owners = hdf5::readNumbers(log, "values/entry");
    const std::vector<std::string> names = textColumn(log, "values/name", owners.size());
    const std::vector<std::string> texts = textColumn(log, "values/value", owners.size());
    std::vector<Values> values(entries.size());
    for (std::size_t i = 0; i < owners.size(); ++i)
        values[positionIn({0, std::ssize(entries)}, owners[i] - 1)][names[i]] = texts[i];
    for (std::size_t i = 0; i < entries.size(); ++i) {
        setEntryValues(entries[i], values[i]);
        entries[i].hashVersion = recipes[i] == sentenceHashVersion ? sentenceHashVersion : currentHashVersion;
    }
}

void readLog(const H5::Group& group, StoredSet& set) {
    set.logHashes = hdf5::readTexts(group, "hash");
    const std::size_t count = set.logHashes.size();
    std::map<std::string, std::vector<std::string>> texts;
    for (const char* name : {"time_utc", "rater", "layer", "action", "started_from", "description"})
        texts[name] = textColumn(group, name, count);
    std::vector<LogEntry> entries;
    entries.reserve(count);
    for (std::size_t i = 0; i < count; ++i)
        entries.push_back({static_cast<Index>(i + 1), texts["time_utc"][i], texts["rater"][i], texts["layer"][i],
                           enumNamed<LogAction>(texts["action"][i])});
    if (set.version >= 3)
        readEntryValues(group, entries);
    for (std::size_t i = 0; i < count && set.version < 3; ++i)
        setEntrySentences(entries[i], texts["description"][i], texts["started_from"][i]);
    const auto deal = [&](const H5::Group& rows, const auto& items, auto side) {
        const std::vector<double> numbers = column(rows, "entry", items.size());
        for (std::size_t i = 0; i < items.size(); ++i)
            (entries[positionIn({0, std::ssize(entries)}, numbers[i] - 1)].change.*side).push_back(items[i]);
    };
    for (const bool added : {false, true}) {
        const H5::Group beats = group.openGroup(added ? "added_beats" : "removed_beats");
        deal(beats, readBeats(beats, set.signal.length()), added ? &Change::addedBeats : &Change::removedBeats);
        const H5::Group rows = group.openGroup(added ? "added_intervals" : "removed_intervals");
        deal(rows, readRecords(rows, std::nullopt, set.signal.length()),
             added ? &Change::addedRecords : &Change::removedRecords);
    }
    for (LogEntry& entry : entries)
        set.log.push_back(std::make_shared<const LogEntry>(std::move(entry)));
}

std::optional<double> defined(double value) {
    return std::isnan(value) ? std::nullopt : std::optional(value);
}

std::vector<ComparisonResult> readStatistics(const H5::Group& group) {
    const std::vector<std::string> references = hdf5::readTexts(group, "reference");
    const std::size_t count = references.size();
    const std::vector<std::string> tests = textColumn(group, "test", count);
    const std::vector<std::string> points = textColumn(group, "point", count);
    const auto presets =
        group.nameExists("preset") ? textColumn(group, "preset", count) : std::vector<std::string>(count, "none");
    const std::vector<double> tolerances = column(group, "tolerance_ms", count);
    std::vector<ComparisonResult> rows;
    for (std::size_t i = 0; i < count; ++i) {
        if (!(tolerances[i] >= 0 && tolerances[i] <= CompareOptions::largestToleranceMs))
            throw std::invalid_argument("a tolerance is out of range");
        rows.push_back({references[i],
                        tests[i],
                        {.point = enumNamed<PointKind>(points[i]),
                         .toleranceMs = tolerances[i],
                         .preset = enumNamed<Preset>(presets[i]),
                         .centresLag = false}});
    }
    const auto eachValue = [&](const std::string& name, const auto& take) {
        const auto values = group.nameExists(name) ? column(group, name, count) : std::vector<double>();
        for (std::size_t i = 0; i < values.size(); ++i)
            take(rows[i], values[i]);
    };
    for (const auto& entry : switchColumns)
        eachValue(entry.first,
                  [&](ComparisonResult& row, double value) { row.options.*entry.second = value != 0; });
    for (const Statistic& statistic : comparisonStatistics())
        eachValue(statistic.name, [&](ComparisonResult& row, double value) {
            row.values.emplace_back(statistic).value = defined(value);
        });
    return rows;
}

void readSignal(const Path& path, const H5::Group& root, StoredSet& set) {
    const H5::DataSet stored = root.openDataSet("signal");
    set.signal = {textAttribute(stored, "channel"), textAttribute(stored, "unit"),
                  numberAttribute(stored, "rate_hz"), inMemory(hdf5::readNumbers(root, "signal"))};
    if (!(set.signal.rateHz > 1e-3 && set.signal.rateHz <= highestRateHz))
        throw std::invalid_argument("its rate cannot be right");
    set.inverted = numberAttribute(stored, "inverted") != 0;
    set.signalHash = textAttribute(stored, "sha256");
    set.sourceHash = textAttribute(stored, "source_sha256");
    set.hasSignal = set.version == 1 || set.signal.length() > 0;
    if (set.hasSignal) {
        set.gaps = findGaps(set.signal);
        return;
    }
    requireSamples(path, numberAttribute(stored, "samples"));
    set.signal.source = pieced(positionIn({1, mostSamples + 1}, numberAttribute(stored, "samples")), {});
    const std::vector<double> starts = hdf5::readNumbers(root, "gaps/start");
    const std::vector<double> ends = column(root, "gaps/end", starts.size());
    std::vector<Span> gaps(starts.size());
    for (std::size_t i = 0; i < starts.size(); ++i)
        gaps[i] = {positionIn(set.signal.whole(), starts[i]), positionIn(set.signal.whole().shifted(1), ends[i])};
    set.gaps = SpanSet(std::move(gaps));
}

void findAlteredGroups(const H5::Group& root, StoredSet& set) {
    hashTree(root, "", [&](const H5::Group& group, const std::string& path, const std::string& hash) {
        const auto isWithin = [&](const std::string& inner) { return inner.starts_with(path + "/"); };
        if (carriesHash(path) && (!group.attrExists(treeHashName) || textAttribute(group, treeHashName) != hash) &&
            std::ranges::none_of(set.alteredGroups, isWithin))
            set.alteredGroups.push_back(path);
    });
}

StoredSet readAll(const Path& path, const H5::Group& root) {
    const double version = numberAttribute(root, "format_version");
    if (version > referenceSetFormatVersion)
        throw FileError(path, "it is a reference set of format version " + numberText(version) +
                                  ", which needs a newer Plethora");
    StoredSet set;
    set.version = version == 1 && !root.attrExists(treeHashName) ? 1 : version < 3 ? 2 : 3;
    readSignal(path, root, set);
    const H5::Group layers = root.openGroup("layers");
    std::vector<std::string> names = hdf5::childNames(layers);
    const std::string reference = textAttribute(root, "reference_layer");
    std::ranges::stable_partition(names, [&](const std::string& name) { return name == reference; });
    for (const std::string& name : names) {
        const H5::Group group = layers.openGroup(name);
        try {
            set.layers.push_back(readLayer(group, set.signal.length()));
        } catch (const std::invalid_argument& fault) {
            throw std::invalid_argument("in the layer " + name + ", " + fault.what());
        }
        for (Statistic& statistic : set.version > 1 ? Coverage().statistics() : Statistics()) {
            statistic.value = defined(numberAttribute(group.openGroup("coverage"), statistic.name));
            set.coverage[set.layers.back().name].push_back(statistic);
        }
    }
    set.statistics = readStatistics(root.openGroup("statistics"));
    for (ComparisonResult& row : set.statistics)
        row.options.hasEarlierPresets = set.version < 3 && row.options.preset != Preset::None;
    if (set.version == 1)
        return set;
    readLog(root.openGroup("log"), set);
    for (Statistic& statistic : root.nameExists("certificate") ? Certificate().statistics() : Statistics()) {
        statistic.value = defined(numberAttribute(root.openGroup("certificate"), statistic.name));
        set.certificate.push_back(statistic);
    }
    if (!set.certificate.empty())
        set.certificateQuality = textAttribute(root.openGroup("certificate"), "proposals_from");
    const H5::Group patient = root.openGroup("patient");
    for (const std::string& name : hdf5::attributeNames(patient))
        set.patientFields[name] = textAttribute(patient, name);
    set.resampling = textAttribute(root.openGroup("import"), "resampling");
    findAlteredGroups(root, set);
    return set;
}

} // namespace

std::optional<StoredSet> readStoredSet(const Path& path) {
    std::optional<StoredSet> set;
    hdf5::withLibrary(path, hdf5::damagedCause, [&] {
        const H5::Group root = hdf5::openForReading(path).openGroup("/");
        try {
            if (root.attrExists("format") && textAttribute(root, "format") == referenceSetFormatName)
                set = readAll(path, root);
        } catch (const std::invalid_argument& fault) {
            throw FileError(path, std::string("it is a damaged reference set (") + fault.what() + ")");
        }
    });
    return set;
}

} // namespace plethora
