#include "io/reference/reference_set.h"

#include "core/base/parallel.h"

namespace plethora {

namespace {

struct WantedRow {
    const Layer* reference;
    const Layer* test;
    CompareOptions options;
};

void addRows(ReferenceSet& set, std::vector<WantedRow> rows) {
    std::erase_if(rows, [&](const WantedRow& wanted) {
        return std::ranges::any_of(set.statistics, [&](const ComparisonResult& row) {
            return row.reference == wanted.reference->name && row.test == wanted.test->name &&
                   row.options == wanted.options;
        });
    });
    std::vector<ComparisonResult> results(rows.size());
    parallelFor(std::ssize(rows), [&](Index i) {
        results[i] = Comparison(*rows[i].reference, *rows[i].test, set.recording->signal(), set.recording->gaps,
                                rows[i].options)
                         .statistics();
    });
    std::ranges::move(results, std::back_inserter(set.statistics));
}

} // namespace

void addStatistics(ReferenceSet& set, const std::string& reference, const std::string& test,
                   const CompareOptions& options) {
    const auto first = std::ranges::find(set.layers, reference, &Layer::name);
    const auto second = std::ranges::find(set.layers, test, &Layer::name);
    if (first != set.layers.end() && second != set.layers.end())
        addRows(set, {{&*first, &*second, options}});
}

void addStatistics(ReferenceSet& set, const CompareOptions& options) {
    std::vector<WantedRow> rows;
    CompareOptions forKind = options;
    for (auto reference = set.layers.begin(); reference != set.layers.end(); ++reference) {
        for (auto test = reference + 1; test != set.layers.end(); ++test) {
            const bool areRaters =
                reference->source.kind == SourceKind::Rater && test->source.kind == SourceKind::Rater;
            if (reference != set.layers.begin() && !areRaters)
                continue;
            for (const PointKind kind : pointKinds) {
                forKind.point = kind;
                if (!reference->beats.positions(kind).empty() && !test->beats.positions(kind).empty())
                    rows.push_back({&*reference, &*test, forKind});
            }
        }
    }
    addRows(set, std::move(rows));
}

Pseudonyms pseudonymsFor(const ReferenceSet& set, const Disclosure& disclosure) {
    if (!disclosure.replacesNames())
        return Pseudonyms({});
    Log log = set.recording->recording.setLog;
    log.insert(log.end(), set.log.begin(), set.log.end());
    std::vector<Layer> layers = set.layers;
    std::ranges::copy(set.recording->recording.setLayers, std::back_inserter(layers));
    return Pseudonyms(numberedNames(ratersOf(layers, log), disclosure.names));
}

ReferenceSet disclosed(ReferenceSet set, const Disclosure& disclosure) {
    if (const Recording& source = set.recording->recording; !source.alteration.empty())
        throw FileError(toPath(source.name), "it was changed after it was written (" + source.alteration +
                                                 "), so nothing is exported from it");
    const Pseudonyms rename = pseudonymsFor(set, disclosure);
    Log whole = set.recording->recording.setLog;
    for (const auto& entry : set.log) {
        LogEntry later = *entry;
        later.number = std::ssize(whole) + 1;
        whole.push_back(later.number == entry->number ? entry : std::make_shared<const LogEntry>(std::move(later)));
    }
    set.log = std::move(whole);
    if (!disclosure.replacesNames())
        return set;
    const auto recording = std::make_shared<OpenRecording>(*set.recording);
    recording->recording.name = rename(recording->recording.name);
    set.recording = recording;
    std::map<std::string, std::string> names;
    for (auto layer = set.layers.begin(); layer != set.layers.end(); ++layer) {
        const std::string before = layer->name;
        *layer = rename(*layer);
        names[before] = layer->name;
        if (std::ranges::count(set.layers.begin(), layer, layer->name, &Layer::name) > 0)
            throw std::invalid_argument("two layers would be named " + layer->name);
    }
    for (ComparisonResult& row : set.statistics) {
        row.reference = names.at(row.reference);
        row.test = names.at(row.test);
    }
    set.log = rename(set.log);
    return set;
}

} // namespace plethora
