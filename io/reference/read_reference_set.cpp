#include "core/review/coverage.h"
#include "core/signal/sources.h"
#include "core/text/text.h"
#include "io/hash.h"
#include "io/hdf5/hdf5.h"
#include "io/limits.h"
#include "io/recordings/readers.h"
#include "io/reference/stored_set.h"
#include "io/reference/tree_hash.h"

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
Enum named(const std::string& name) {
    const auto value = fromName<Enum>(name);
    if (!value)
        throw std::invalid_argument("it has the unknown name " + name);
    return *value;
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
    return intervals;
}

Layer readLayer(const H5::Group& group, Index samples) {
    Layer layer{textAttribute(group, "name"),
                {fromName<SourceKind>(textAttribute(group, "source_kind")).value_or(SourceKind::File),
                 textAttribute(group, "source_id"),
                 static_cast<int>(numberAttribute(group, "source_version")),
                 {},
                 textAttribute(group, "started_from")},
                BeatList(readBeats(group.openGroup("beats"), samples))};
    if (group.attrExists("blinding"))
        layer.source.blinding = named<Blinding>(textAttribute(group, "blinding"));
    for (const IntervalKind kind : intervalKinds) {
        if (group.nameExists(groupOf(kind)))
            layer.ofKind(kind) = readIntervals(group.openGroup(groupOf(kind)), kind, samples);
        std::ranges::sort(layer.ofKind(kind));
    }
    const H5::Group parameters = group.openGroup("parameters");
    for (const std::string& name : hdf5::attributeNames(parameters))
        layer.source.parameters[name] = numberAttribute(parameters, name);
    const std::vector<double> times = hdf5::readNumbers(group, "rate/time_s");
    const std::vector<double> rates = column(group, "rate/bpm", times.size());
    for (std::size_t i = 0; i < times.size(); ++i)
        layer.rate.push_back({times[i], rates[i]});
    return layer;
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
        entries.push_back({static_cast<Index>(i + 1),
                           texts["time_utc"][i],
                           texts["rater"][i],
                           texts["layer"][i],
                           named<LogAction>(texts["action"][i]),
                           texts["started_from"][i],
                           {texts["description"][i]}});
    const auto deal = [&](const H5::Group& rows, const auto& items, auto side) {
        const std::vector<double> numbers = column(rows, "entry", items.size());
        for (std::size_t i = 0; i < items.size(); ++i)
            (entries[positionIn({0, std::ssize(entries)}, numbers[i] - 1)].change.*side).push_back(items[i]);
    };
    for (const bool added : {false, true}) {
        const H5::Group beats = group.openGroup(added ? "added_beats" : "removed_beats");
        deal(beats, readBeats(beats, set.signal.length()), added ? &Change::addedBeats : &Change::removedBeats);
        const H5::Group rows = group.openGroup(added ? "added_intervals" : "removed_intervals");
        std::vector<Interval> intervals = readIntervals(rows, {}, set.signal.length());
        const std::vector<double> kinds = column(rows, "kind", intervals.size());
        for (std::size_t i = 0; i < kinds.size(); ++i)
            intervals[i].kind = fromCode<IntervalKind>(kinds[i]);
        deal(rows, intervals, added ? &Change::addedIntervals : &Change::removedIntervals);
    }
    for (LogEntry& entry : entries)
        set.log.push_back(std::make_shared<const LogEntry>(std::move(entry)));
}

std::optional<double> defined(double value) {
    return std::isnan(value) ? std::nullopt : std::optional(value);
}

std::vector<Statistics> readStatistics(const H5::Group& group) {
    const std::vector<std::string> references = hdf5::readTexts(group, "reference");
    const std::size_t count = references.size();
    const std::vector<std::string> tests = textColumn(group, "test", count);
    const std::vector<std::string> points = textColumn(group, "point", count);
    const auto presets =
        group.nameExists("preset") ? textColumn(group, "preset", count) : std::vector<std::string>(count, "none");
    const std::vector<double> tolerances = column(group, "tolerance_ms", count);
    std::vector<Statistics> rows;
    for (std::size_t i = 0; i < count; ++i) {
        if (!(tolerances[i] >= 0 && tolerances[i] <= CompareOptions::largestToleranceMs))
            throw std::invalid_argument("a tolerance is out of range");
        rows.push_back({references[i],
                        tests[i],
                        {.point = named<PointKind>(points[i]),
                         .toleranceMs = tolerances[i],
                         .preset = named<Preset>(presets[i])}});
    }
    const auto eachValue = [&](const std::string& name, const auto& take) {
        const auto values = group.nameExists(name) ? column(group, name, count) : std::vector<double>();
        for (std::size_t i = 0; i < values.size(); ++i)
            take(rows[i], values[i]);
    };
    for (const auto& entry : switchColumns)
        eachValue(entry.first, [&](Statistics& row, double value) { row.options.*entry.second = value != 0; });
    for (const Figure& figure : figureList())
        eachValue(figure.name,
                  [&](Statistics& row, double value) { row.figures.emplace_back(figure).value = defined(value); });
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
    set.version = version == 1 && !root.attrExists(treeHashName) ? 1 : 2;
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
        for (Figure& figure : set.version > 1 ? Coverage().figures() : Figures()) {
            figure.value = defined(numberAttribute(group.openGroup("coverage"), figure.name));
            set.coverage[set.layers.back().name].push_back(figure);
        }
    }
    set.statistics = readStatistics(root.openGroup("statistics"));
    if (set.version == 1)
        return set;
    readLog(root.openGroup("log"), set);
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

std::optional<Recording> readReferenceSet(const Path& path) {
    auto set = readStoredSet(path);
    if (!set)
        return std::nullopt;
    if (set->hasSignal && hashOf(set->signal) != set->signalHash)
        throw FileError(path, "it is a damaged reference set (the signal does not match its hash)");
    Recording recording;
    recording.channels = {set->signal};
    recording.frozenLayers = std::move(set->layers);
    recording.patientFields = std::move(set->patientFields);
    recording.resampling = set->resampling;
    if (set->alteredGroups.empty())
        recording.frozenLog = std::move(set->log);
    else
        recording.warnings.emplace_back("This set was changed after it was written; plethora verify says where.");
    if (!set->hasSignal) {
        recording.absentSignal = {set->sourceHash, set->gaps};
        recording.warnings.emplace_back("This set was written without its signal.");
    }
    return recording;
}

} // namespace plethora
